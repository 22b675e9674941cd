import type { Expr } from "../../tree/tree.ts";
import { cellTypeOf, isCollection, isNullish } from "../../types/queries.ts";
import { membersOf, type Type } from "../../types/type.ts";
import { isOfRuntimeClass } from "../checks/membership.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { erase } from "./represent.ts";
import { isAbsent, isArray, isTypeOf } from "./tests.ts";
import { isPrimitive } from "./text.ts";

type Matcher = (member: Type) => boolean;

const isList: Matcher = (member) => isCollection(member, "Array");
const isTable: Matcher = (member) => isCollection(member, "Map") || isCollection(member, "Set");
const hasTags: Matcher = (member) => isCollection(member, "Array") && cellTypeOf(member.args[0]) === "tagged";

/** A test that holds for some members of a held value's union and not for the others, if the heap can tell any apart. */
export function distinction(scope: Scope, value: Expr): { test: Expr; matches: Matcher } | undefined {
  const members = membersOf(value.type);
  const divides = (matches: Matcher): boolean => members.some(matches) && !members.every(matches);
  const absent = members.find(isNullish);
  if (absent) return { test: isAbsent(scope, value, [absent.kind]), matches: (member) => member === absent };
  for (const name of ["string", "boolean", "function"]) {
    const matches: Matcher = ({ kind }) => kind === name;
    if (divides(matches)) return { test: isTypeOf(scope, value, name), matches };
  }
  if (divides(isPrimitive)) return { test: isTypeOf(scope, value, "number"), matches: isPrimitive };
  if (divides(isList)) return { test: isArray(scope, value), matches: isList };
  if (divides(isTable)) return { test: isOfRuntimeClass(scope, value, "table", "Table"), matches: isTable };
  if (!divides(hasTags)) return undefined;
  return { test: callRuntime(scope, "array-layout.hasTags", [erase(scope, value)]), matches: hasTags };
}
