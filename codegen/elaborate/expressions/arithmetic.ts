import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import type { BinaryOperator } from "../../ir/ir.ts";
import { binary, conditional, float, int, withHeld } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { describeType, has, hasFields, isNumeric, withoutNullish } from "../../types/queries.ts";
import { floatType, intType, membersOf, stringType } from "../../types/type.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { concatenate } from "../values/concatenate.ts";
import { retype } from "../values/convert.ts";
import { erase, represent, toFloat } from "../values/represent.ts";
import { isPrimitive, toText } from "../values/text.ts";

export type Rounding = "trunc" | "floor" | "ceil" | "round" | "wrap";

/** The integers behind each `a / b`, so that rounding the quotient can be exact. */
const quotients = new WeakMap<Expr, [Expr, Expr]>();
/** The pieces of each `a + b` on strings, so that a longer sum still allocates once. */
const sums = new WeakMap<Expr, Expr[]>();

/** An operand as a plain integer or float. */
export function numeric(scope: Scope, value: Expr, at: ts.Node): Expr {
  const type = withoutNullish(value.type);
  if (!isNumeric(type)) refuse(at, refusals.mixedOperands("Arithmetic", describeType(value.type), "number"));
  return represent(scope, value, has(type, "float") ? floatType : intType);
}

function integerDivision(scope: Scope, operator: "/" | "%", left: Expr, right: Expr): Expr {
  const isSafe = right.kind === "constant" && right.value !== -1 && right.value !== 0;
  return isSafe
    ? binary(operator, left, right)
    : callRuntime(scope, `arithmetic.${operator === "/" ? "divide" : "remainder"}`, [left, right]);
}

export function toInteger(scope: Scope, how: Rounding, value: Expr, at: ts.Node): Expr {
  const operands = quotients.get(value);
  if (operands) {
    return how === "trunc" || how === "wrap"
      ? integerDivision(scope, "/", ...operands)
      : callRuntime(scope, `arithmetic.${how}Divide`, operands);
  }
  if (value.type.kind === "int" || (how !== "wrap" && isNumeric(value.type) && !has(value.type, "float"))) return value;
  if (value.type.kind !== "union") return callRuntime(scope, `arithmetic.${how}`, [numeric(scope, value, at)]);
  if (!isNumeric(withoutNullish(value.type))) return numeric(scope, value, at);
  return withHeld(scope.func, [value], (held) =>
    conditional(
      callRuntime(scope, "values.isInteger", [erase(scope, held)]),
      represent(scope, held, intType),
      toInteger(scope, how, represent(scope, held, floatType), at),
    ),
  );
}

export function negate(scope: Scope, written: Expr, at: ts.Node): Expr {
  const operand = numeric(scope, written, at);
  if (operand.kind === "constant") return (operand.type.kind === "float" ? float : int)(-Number(operand.value));
  return { kind: "unary", type: operand.type, operator: "-", operand };
}

export function arithmetic(scope: Scope, operator: string, first: Expr, second: Expr, at: ts.Node): Expr {
  const isText = (value: Expr): boolean => withoutNullish(value.type).kind === "string";
  if (operator === "+" && (isText(first) || isText(second))) {
    // Unlike a template, a sum asks an object for its valueOf first.
    if (
      [first, second].some(({ type }) =>
        membersOf(type).some((part) => hasFields(part) && part.fields().has("valueOf")),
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
  if (["&", "|", "^", "<<", ">>", ">>>"].includes(operator)) {
    return binary(
      operator as BinaryOperator,
      toInteger(scope, "wrap", first, at),
      toInteger(scope, "wrap", second, at),
    );
  }

  const operands = [numeric(scope, first, at), numeric(scope, second, at)];
  const [left, right] = operands;
  const floats = operands.map((value) => (value.type.kind === "float" ? value : toFloat(value)));
  const isInteger = left.type.kind === "int" && right.type.kind === "int";
  if (operator === "**") {
    const isWhole = isInteger && !(right.kind === "constant" && Number(right.value) < 0);
    return callRuntime(scope, `arithmetic.${isWhole ? "power" : "powerFloat"}`, isWhole ? operands : floats);
  }
  if (operator === "%")
    return isInteger
      ? integerDivision(scope, "%", left, right)
      : callRuntime(scope, "arithmetic.remainderFloat", floats);
  if (isInteger && operator !== "/") return binary(operator as BinaryOperator, left, right);
  const result = binary(operator as BinaryOperator, floats[0], floats[1]);
  if (isInteger) quotients.set(result, [left, right]);
  return result;
}
