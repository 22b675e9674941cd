import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { isUnreachable } from "../../frontend/syntax.ts";
import type { Comparison } from "../../ir/ir.ts";
import { after, binary, bool, conditional, evaluate, int, or, sequence, text, withHeld } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { describeType, filterMembers, has, isNumber, isNumeric } from "../../types/queries.ts";
import { membersOf, type Type } from "../../types/type.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { compareNumbers } from "./compare-numbers.ts";
import { assume, retype } from "./convert.ts";
import { guardedReads } from "./guarded.ts";
import { asInt } from "./represent.ts";
import { isAbsent, isTypeOf } from "./tests.ts";
import { unnarrowed } from "./unnarrowed.ts";

const isTextOrNumber = ({ type }: Expr): boolean => has(type, "string") && membersOf(type).some(isNumber);
const isMixed = ({ type }: Expr): boolean => type.kind === "union" && !isNumeric(type);
const mayBeMissing = ({ type }: Expr): boolean => type.kind === "union" && has(type, "undefined");
const whenThere = ({ type }: Expr): Type => filterMembers(type, ({ kind }) => kind !== "undefined");

/** `<`, `<=`, `>` and `>=`. */
export function compare(scope: Scope, operator: Comparison, left: Expr, right: Expr, at: ts.Node): Expr {
  // Nothing is less or more than an element that is not there.
  const [first, second] = [left, right].map((side) =>
    side.type.kind === "union" ? undefined : guardedReads.get(unnarrowed(side)),
  );
  // What is found has yet to be narrowed as its side was.
  const like = (side: Expr, found: Expr): Expr => (isMixed(found) ? retype(scope, found, side.type) : found);
  if (first)
    return first(
      (found) => compare(scope, operator, like(left, found), right, at),
      after(unnarrowed(right), bool(false)),
    );
  if (second)
    return withHeld(scope.func, [left], (held) =>
      second((found) => compare(scope, operator, held, like(right, found), at), bool(false)),
    );
  if (isNumeric(left.type) && isNumeric(right.type)) return compareNumbers(scope, operator, left, right);
  if (left.type.kind === "boolean" && right.type.kind === "boolean") return binary(operator, asInt(left), asInt(right));
  if (left.type.kind === "string" && right.type.kind === "string") {
    return binary(operator, callRuntime(scope, "text.compareText", [left, right]), int(0));
  }
  // In a generic function, `a[key] < b[key]` has the types of all the fields. Two of different kinds are a TypeError.
  if (scope.bindings.size > 0 && [left, right].every(isTextOrNumber))
    return withHeld(scope.func, [left, right], (a, b) => {
      const among = (keep: (member: Type) => boolean): Expr => {
        const [one, other] = [a, b].map((side) => retype(scope, side, filterMembers(side.type, keep)));
        return compare(scope, operator, one, other, at);
      };
      return conditional(
        isTypeOf(scope, a, "string"),
        among(({ kind }) => kind === "string"),
        among(isNumber),
      );
    });
  // The result of `list[i] &&= x` may be such an element too.
  if ([left, right].some(mayBeMissing))
    return withHeld(scope.func, [left, right], (a, b) => {
      const [one, other] = [a, b].map((side) => (mayBeMissing(side) ? assume(scope, side, whenThere(side)) : side));
      const isMissing = or(isAbsent(scope, a, ["undefined"]), isAbsent(scope, b, ["undefined"]));
      return conditional(isMissing, bool(false), compare(scope, operator, one, other, at));
    });
  if (isUnreachable(at)) return after(left, after(right, bool(false)));
  const refusal = refusals.mixedOperands(operator, describeType(left.type), describeType(right.type));
  // A default such as `(a: T, b: T) => a < b` is compiled for every `T`, also those whose callers replace it.
  if (scope.bindings.size === 0 || !ts.findAncestor(at, ts.isParameter)) refuse(at, refusal);
  return sequence([evaluate(callRuntime(scope, "faults.typeError", [text(refusal.reason)]))], bool(false));
}
