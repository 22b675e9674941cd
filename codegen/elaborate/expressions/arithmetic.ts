import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { withHeld } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { describeType, hasFields, withoutNullish } from "../../types/queries.ts";
import { membersOf, stringType } from "../../types/type.ts";
import type { Scope } from "../core/scope.ts";
import { concatenate } from "../values/concatenate.ts";
import { retype } from "../values/convert.ts";
import { isPrimitive, toText } from "../values/text.ts";
import { numberOperation } from "./number-operators.ts";

/** The pieces of each `a + b` on strings, so that a longer sum still allocates once. */
const sums = new WeakMap<Expr, Expr[]>();

export function arithmetic(scope: Scope, operator: string, first: Expr, second: Expr, at: ts.Node): Expr {
  const isText = (value: Expr): boolean => withoutNullish(value.type).kind === "string";
  if (operator === "+" && (isText(first) || isText(second))) {
    // Unlike a template, a sum asks any object but a Date for its valueOf first.
    if (
      [first, second].some(({ type }) =>
        membersOf(type).some(
          (part) => hasFields(part) && part.fields().has("valueOf") && describeType(part) !== "Date",
        ),
      )
    )
      refuse(at, refusals.mixedOperands("+", describeType(first.type), describeType(second.type)));
    // Both sides are evaluated before an object gives its text.
    if (!isPrimitive(first.type) && second.kind !== "constant") {
      return withHeld(scope.func, [first, second], (...held) =>
        concatenate(
          scope,
          held.map((value) => toText(scope, value, at)),
        ),
      );
    }
    const [head, tail] = [first, second].map((value) => toText(scope, value, at));
    const pieces = [...(sums.get(head) ?? [head]), tail];
    const sum = { ...retype(scope, concatenate(scope, pieces), stringType) };
    sums.set(sum, pieces);
    return sum;
  }
  return numberOperation(scope, operator, [first, second], at);
}
