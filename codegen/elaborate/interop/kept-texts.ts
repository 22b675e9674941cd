// A few natives go on reading a text after they have returned, when the plugin may have reused its place.
import type { Native } from "../../ir/signature.ts";
import { bool, evaluate } from "../../tree/build.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { erase } from "../values/represent.ts";
import type { Passed } from "./any-cells.ts";
import type { Marshaller } from "./marshaller.ts";

const binders = ["DBStatement.BindString", "SQL_BindParamString"];
const copyAt = 3;

/** The arguments to pass, once it is seen to that the native's text lasts as long as it is read. */
export function withTextKept(scope: Scope, marshaller: Marshaller, { name }: Native, places: Passed[]): Passed[] {
  // A string never changes, so a copy reads the same.
  if (binders.includes(name))
    return places.map((place, index) => (index === copyAt ? { ...place, value: bool(true) } : place));
  const text = name === "SetVariantString" ? places.at(0)?.value : undefined;
  if (text && text.kind !== "constant")
    marshaller.before.push(evaluate(callRuntime(scope, "variant.holdVariant", [erase(scope, text)])));
  return places;
}
