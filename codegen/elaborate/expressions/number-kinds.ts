import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { double, int, tentativeFloat } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { isPlainNumber } from "../../types/number-leaves.ts";
import { describeType, has, isNumeric, withoutNullish } from "../../types/queries.ts";
import { doubleOf, floatType, intType, membersOf, type NumberType, type Type } from "../../types/type.ts";
import { callForDoubles } from "../core/doubles.ts";
import type { Scope } from "../core/scope.ts";
import { inCellOf, type Work } from "../values/number-work.ts";
import { adapted, floatFormOf, isRealFloat, withForms, type Forms } from "../values/number-forms.ts";
import { represent } from "../values/represent.ts";

export function numberLiteral(node: ts.NumericLiteral, sign: 1 | -1): Expr {
  const written = node.getText();
  const value = sign * Number(node.text);
  if (written.includes(".") || !Number.isInteger(value))
    return Number.isInteger(value) && Math.fround(value) === value ? tentativeFloat(value) : double(value, "float");
  if (Object.is(value, value | 0)) return int(value);
  // A bit mask may use all 32 bits.
  const isMask = /^0[xbo]/i.test(written) && value > 0 && value < 2 ** 32;
  return isMask ? { ...int(value), type: { ...intType, isMask } } : double(value, "int");
}

/** A value that is about to be stored as a `hint`, in the form that suits that best. */
export function suitedTo(hint: Type | undefined, value: Expr): Expr {
  if (!hint || !isPlainNumber(value.type)) return value;
  const wanted = withoutNullish(hint);
  if (isRealFloat(wanted)) return (value.type.kind !== "int" && floatFormOf(value)?.()) || value;
  return isPlainNumber(wanted) ? adapted(value, wanted) : value;
}

export function requireNumeric(values: Expr[], at: ts.Node): void {
  const other = values.find(({ type }) => !isNumeric(withoutNullish(type)));
  if (other) refuse(at, refusals.mixedOperands("Arithmetic", describeType(other.type), "number"));
}

/** The type of what is computed from these in 32 bits. It has to follow them if they turn out to be doubles. */
export function resultOf({ world }: Scope, work: Work, operands: Expr[]): NumberType {
  if (work === "float") return floatType;
  for (const { type } of operands) if (type.kind === "float" && type.site?.isElement) world.numbers.observe(type);
  const sites = operands.flatMap(({ type }) => membersOf(type).filter(isPlainNumber)).map(({ site }) => site);
  const site = sites.reduce((all, next) => world.numbers.following(all, next), undefined);
  return work === "int" ? { ...intType, site } : { ...floatType, site, isTentative: true };
}

export function asFloats(scope: Scope, operands: Expr[]): Expr[] {
  return operands.map((value) => represent(scope, value, floatType));
}

/** Calls the runtime for doubles. `inFloats` does the same work where the result is wanted as a float. */
export function workInDoubles(
  scope: Scope,
  path: string,
  operands: Expr[],
  how: { inCell?: "int" | "float"; inFloats?: (floats: Expr[]) => Expr; forms?: Forms },
): Expr {
  const { inCell = inCellOf(operands), inFloats, forms } = how;
  const type = doubleOf(inCell);
  const result = callForDoubles(
    scope,
    path,
    operands.map((value) => represent(scope, value, type)),
    type,
  );
  // What is whole is not cut to a float by meeting one.
  const isCheap = (value: Expr): boolean => !has(value.type, "double") || floatFormOf(value) !== undefined;
  const float =
    inFloats && inCell === "float" && operands.every(isCheap) && (() => inFloats(asFloats(scope, operands)));
  return withForms(result, { ...forms, float: float || undefined });
}
