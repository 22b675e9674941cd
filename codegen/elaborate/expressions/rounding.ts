import type { ts } from "ts-morph";
import { binary, conditional, int, withHeld } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { has, withoutNullish } from "../../types/queries.ts";
import { doubleOf, floatType, intType } from "../../types/type.ts";
import { callForDoubles } from "../core/doubles.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { boundOf, formsOf, isTentative, numberConstant, numberIn, type Forms } from "../values/number-forms.ts";
import { erase, represent } from "../values/represent.ts";
import { requireNumeric, workInDoubles } from "./number-kinds.ts";

export type Rounding = "trunc" | "floor" | "ceil" | "round";

export function integerDivision(scope: Scope, operator: "/" | "%", left: Expr, right: Expr): Expr {
  const isSafe = right.kind === "constant" && right.value !== -1 && right.value !== 0;
  return isSafe
    ? binary(operator, left, right)
    : callRuntime(scope, `arithmetic.${operator === "/" ? "divide" : "remainder"}`, [left, right]);
}

function fromIntegerOrFloat(scope: Scope, how: Rounding | "wrap", value: Expr): Expr {
  const fromFloat = (held: Expr): Expr => callRuntime(scope, `arithmetic.${how}`, [represent(scope, held, floatType)]);
  if (value.type.kind !== "union") return fromFloat(value);
  return withHeld(scope.func, [value], (held) =>
    conditional(
      callRuntime(scope, "values.isInteger", [erase(scope, held)]),
      represent(scope, held, intType),
      fromFloat(held),
    ),
  );
}

/** The low 32 bits of the whole part, as a bit operator takes them. */
export function lowBits(scope: Scope, value: Expr, at: ts.Node): Expr {
  requireNumeric([value], at);
  const known = numberIn(value);
  if (known !== undefined) return value.type.kind === "int" ? value : int(known);
  const { wrapped, quotient } = formsOf(value);
  if (wrapped) return lowBits(scope, wrapped(), at);
  if (quotient) return integerDivision(scope, "/", ...quotient());
  if (has(value.type, "float") && !has(value.type, "double")) return fromIntegerOrFloat(scope, "wrap", value);
  if (!has(value.type, "double")) return represent(scope, value, intType);
  return callForDoubles(scope, "double-conversions.wrap", [represent(scope, value, doubleOf("int"))], intType);
}

/** As a position or a count, which has no fraction. What is no float or double stays as it is. */
export function toPosition(scope: Scope, value: Expr): Expr {
  if (value.type.kind !== "double" && value.type.kind !== "float") return value;
  const known = numberIn(value);
  if (known !== undefined) return int(Math.max(-0x3fffffff, Math.min(known, 0x3fffffff)));
  return callForDoubles(scope, "double-conversions.toPosition", [represent(scope, value, doubleOf("int"))], intType);
}

/** `floor(n + x)` is `n + floor(x)`, and so on. */
function roundedSum(scope: Scope, how: Rounding, { operator, operands }: NonNullable<Forms["sum"]>): Expr {
  const given = operands.map((value) => (value.type.kind === "int" ? value : represent(scope, value, floatType)));
  return withHeld(scope.func, given, (left, right) => {
    const negated: Expr = { kind: "unary", type: right.type, operator: "-", operand: right };
    const terms = [left, operator === "-" ? negated : right];
    const total = (way: Rounding): Expr => {
      const [a, b] = terms.map((term) => (term.type.kind === "int" ? term : fromIntegerOrFloat(scope, way, term)));
      return binary("+", a, b);
    };
    if (how !== "trunc") return total(how);
    return withHeld(scope.func, [total("floor")], (below) =>
      conditional(binary("<", below, int(0)), total("ceil"), below),
    );
  });
}

/** An integer wherever the result is sure to be one, and from a float. */
export function rounded(scope: Scope, how: Rounding, value: Expr, at: ts.Node): Expr {
  requireNumeric([value], at);
  const type = withoutNullish(value.type);
  if (!has(type, "float") && !has(type, "double"))
    return value.type === type ? value : represent(scope, value, intType);
  const known = numberIn(value);
  if (known !== undefined) return numberConstant(Math[how](known), "int");
  const { sum, quotient } = formsOf(value);
  if (sum) return roundedSum(scope, how, sum);
  const operands = quotient?.();
  if (operands)
    return how === "trunc"
      ? integerDivision(scope, "/", ...operands)
      : callRuntime(scope, `arithmetic.${how}Divide`, operands);
  if (!has(type, "double") && !isTentative(type)) return fromIntegerOrFloat(scope, how, value);
  const result = workInDoubles(scope, `double-rounding.${how}`, [value], { inCell: "int" });
  return boundOf(value) < 2 ** 31 ? represent(scope, result, intType) : result;
}
