import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { hold, when } from "../../tree/build.ts";
import type { Expr, Stmt } from "../../tree/tree.ts";
import { filterMembers, isCollection } from "../../types/queries.ts";
import { join } from "../../types/relations.ts";
import { membersOf, type CollectionType, type Type } from "../../types/type.ts";
import type { Scope } from "../core/scope.ts";
import { arrayFromParts } from "../expressions/array-literal.ts";
import { expression } from "../expressions/expression.ts";
import { arrayIteration, iterationOver } from "../statements/iteration.ts";
import { type Iteration, toValue } from "../values/arrays.ts";
import { assume } from "../values/convert.ts";
import { isArray } from "../values/tests.ts";

export const isList = (type: Type): boolean => isCollection(type, "Array");

/** `array.flat()`, where an element may be an array or not. */
export function flatten(scope: Scope, array: Expr, hint: Type | undefined, at: ts.Node): Expr {
  const [mixed] = (array.type as CollectionType).args;
  if (mixed.kind === "unknown") refuse(at, refusals.arrayLayout("unknown", "an array"));
  const lists = filterMembers(mixed, isList);
  const others = filterMembers(mixed, (member) => !isList(member));
  const loop: Iteration["loop"] = (body) =>
    arrayIteration(scope, array).loop((item) => {
      const setup: Stmt[] = [];
      const held = hold(scope.func, toValue(scope, item, at), setup);
      const nested = lists.kind === "never" ? [] : iterationOver(scope, assume(scope, held, lists), at).loop(body);
      const single = others.kind === "never" ? [] : body(assume(scope, held, others));
      return [...setup, when(isArray(scope, held), nested, single)];
    });
  const element = join([others, ...membersOf(lists).map((list) => (list as CollectionType).args[0])]);
  return arrayFromParts(scope, [{ element, loop }], hint, at);
}

/** `array.flat(depth)`. Each level has a type of its own, so the depth must be known. */
export function flattenTo(
  scope: Scope,
  array: Expr,
  written: ts.Expression | undefined,
  hint: Type | undefined,
  at: ts.Node,
): Expr {
  const given = written && expression(scope, written);
  if (given && given.kind !== "constant") refuse(written, refusals.notConstant("The depth of flat"));
  let flat = array;
  for (let depth = Number(given?.value ?? 1); depth >= 1; depth--) {
    flat = flatten(scope, flat, depth < 2 ? hint : undefined, at);
    if (!membersOf((flat.type as CollectionType).args[0]).some(isList)) break;
  }
  return flat === array ? arrayFromParts(scope, [arrayIteration(scope, array)], hint, at) : flat;
}
