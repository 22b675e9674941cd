import type { ts } from "ts-morph";
import type { Tag } from "../../ir/signature.ts";
import { after, binary, cast, conditional, float, int, undefinedValue, withHeld } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { cellTypeOf, has, isCollection, isNullish, isNumeric, isVoid, withoutNullish } from "../../types/queries.ts";
import { floatType, membersOf, type Type } from "../../types/type.ts";
import { conform } from "../checks/conform.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { convert, retype } from "../values/convert.ts";
import { asInt, erase, represent } from "../values/represent.ts";
import { rawTypeOf } from "../values/storage.ts";
import { isAbsent } from "../values/tests.ts";
import { asCellType, withoutDouble } from "./doubles.ts";

/** The 32 bits that SourcePawn expects for a value. `fallback` stands in for null and undefined. */
export function toCell(scope: Scope, given: Expr, tag: Tag, at: ts.Node, fallback = 0): Expr {
  const value = withoutDouble(scope, given, tag.name, at);
  const raw = rawTypeOf(tag);
  const missing = raw === floatType ? float(fallback) : int(fallback);
  if (membersOf(value.type).every(isNullish)) return after(value, missing);
  if (cellTypeOf(value.type) === "tagged" && membersOf(value.type).some(isNullish)) {
    return withHeld(scope.func, [value], (held) =>
      conditional(
        isAbsent(scope, held),
        missing,
        toCell(scope, retype(scope, held, withoutNullish(held.type)), tag, at),
      ),
    );
  }
  if (isNumeric(value.type) && (tag.name !== "any" || !(has(value.type, "float") || has(value.type, "double"))))
    return convert(scope, value, raw, at);
  return cellTypeOf(value.type) === "tagged"
    ? callRuntime(scope, "values.toCell", [erase(scope, value)])
    : cast(value, raw);
}

/** A cell from SourcePawn as a value of `type`. */
export function fromCell(scope: Scope, cell: Expr, tag: Tag, type: Type): Expr {
  if (tag.name === "void" || isVoid(type)) return after(cell, cast(undefinedValue, type));
  // "No function" is -1 or 0, by the version of the code.
  if (tag.name === "Function")
    cell = withHeld(scope.func, [cell], (id) => conditional(binary(">", id, int(0)), id, int(0)));
  const present = withoutNullish(type);
  // A native may return any cell for true.
  if (present.kind === "boolean") return represent(scope, binary("!=", asInt(cell), int(0)), type);
  if (tag.name === "any" && present.kind === "double") return represent(scope, cast(cell, asCellType(present)), type);
  const isRaw = cellTypeOf(type) !== "tagged" && (tag.name === "any" || !isNumeric(type));
  return isRaw ? cast(cell, type) : conform(scope, cast(cell, rawTypeOf(tag)), type);
}

/** The type of the cell inside a `Ref` or an array, or else the type itself. */
export function cellOf(given: Type): Type {
  const type = withoutNullish(given);
  if (isCollection(type, "Array")) return type.args[0];
  return asCellType((type.kind === "object" && type.fields().get("value")?.type()) || type);
}
