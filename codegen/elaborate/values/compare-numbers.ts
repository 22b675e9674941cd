import { calculate } from "../../ir/arithmetic.ts";
import type { Comparison } from "../../ir/ir.ts";
import { binary, bool, float, not } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { has } from "../../types/queries.ts";
import { booleanType, doubleOf, floatType, membersOf } from "../../types/type.ts";
import { callForDoubles } from "../core/doubles.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { floatFormOf, isRealFloat, numberIn } from "./number-forms.ts";
import { kindOfWork } from "./number-work.ts";
import { erase, represent } from "./represent.ts";

const tests: Record<Comparison, string> = {
  "==": "isEqual",
  "!=": "isEqual",
  "<": "isLess",
  "<=": "isAtMost",
  ">": "isGreater",
  ">=": "isAtLeast",
};

/** A fraction such as `0.1` is a float where it is compared with what may be one. */
export function besideFloats(value: Expr, { type }: Expr): Expr {
  const yields = value.type.kind === "double" && value.type.yields;
  return (yields && membersOf(type).some(isRealFloat) && !has(type, "double") && floatFormOf(value)?.()) || value;
}

export function compareNumbers(scope: Scope, operator: Comparison, first: Expr, second: Expr): Expr {
  if (first.type.kind === "int" && second.type.kind === "int") return binary(operator, first, second);
  const operands = [besideFloats(first, second), besideFloats(second, first)];
  const work = kindOfWork(operands, true);
  if (work === "float" || work === "tentative")
    return binary(operator, represent(scope, operands[0], floatType), represent(scope, operands[1], floatType));
  const [a, b] = operands.map(numberIn);
  if (a !== undefined && b !== undefined) return bool(calculate(operator, true, a, b) === 1);
  if (operands.every(({ type }) => type.kind === "int" || type.kind === "union")) {
    const tagged = operands.map((value) => erase(scope, value));
    return binary(operator, callRuntime(scope, "values.compareNumbers", tagged), float(0));
  }
  const doubles = operands.map((value) => represent(scope, value, doubleOf(undefined)));
  const result = callForDoubles(scope, `double-arithmetic.${tests[operator]}`, doubles, booleanType);
  return operator === "!=" ? not(result) : result;
}
