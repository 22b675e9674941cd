import { and, binary, conditional, int, not, undefinedValue, withHeld } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { undefinedType, unionOf, type Type } from "../../types/type.ts";
import { isHole } from "../checks/holes.ts";
import type { Scope } from "../core/scope.ts";
import { represent } from "./represent.ts";

/** Reads something that may not be there, into one of two results of the same type. */
export type GuardedRead = (there: (value: Expr) => Expr, missing: Expr) => Expr;

/** The read behind a value that may be `undefined`, so that a test of it needs no tag. */
export const guardedReads = new WeakMap<Expr, GuardedRead>();

export function orUndefined(scope: Scope, element: Type, read: GuardedRead): Expr {
  const type = unionOf([element, undefinedType]);
  const value = read((found) => represent(scope, found, type), represent(scope, undefinedValue, type));
  guardedReads.set(value, read);
  return value;
}

/** An element of an array or a string. `peek` may take it for granted that it is there. */
export function guardedElement(
  scope: Scope,
  operands: [list: Expr, index: Expr],
  lengthOf: (list: Expr) => Expr,
  peek: (list: Expr, index: Expr) => Expr,
): GuardedRead {
  return (there, missing) =>
    withHeld(scope.func, operands, (list, index) => {
      const isInside = and(binary(">=", index, int(0)), binary("<", index, lengthOf(list)));
      const isThere = list.type.kind === "string" ? isInside : and(isInside, not(isHole(scope, list, index)));
      return conditional(isThere, there(peek(list, index)), missing);
    });
}
