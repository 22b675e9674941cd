import { isComparison, negatedComparison } from "./arithmetic.ts";
import type { BinaryOperator, CellType, Expr, Func, Label, Meaning, Position, Stmt, Storage, Variable } from "./ir.ts";

export const constant = (value: number, type: CellType = "int", meaning?: Meaning): Expr => ({
  kind: "constant",
  type,
  value,
  meaning,
});
export const named = (meaning: Meaning): Expr => constant(meaning.value, "int", meaning);
export const field = (owner: string, name: string, value: number): Meaning => ({ kind: "field", value, name, owner });
export const read = (variable: Variable): Expr => ({ kind: "variable", variable });
export const not = (operand: Expr): Expr => ({ kind: "unary", operator: "!", operand });
export const call = (func: Func, ...args: Expr[]): Expr => ({ kind: "call", func, args });

export function binary(operator: BinaryOperator, left: Expr, right: Expr): Expr {
  return { kind: "binary", operator, isFloat: false, left, right };
}

export function offset(base: Expr, cells: number, meaning?: Meaning): Expr {
  return cells === 0 ? base : binary("+", base, constant(cells, "int", meaning));
}

export const assign = (variable: Variable, value: Expr, at: Position): Stmt => ({
  kind: "assign",
  variable,
  value,
  at,
});
export const evaluate = (value: Expr, at: Position): Stmt => ({ kind: "evaluate", value, at });
export const leave = (label: Label, at: Position): Stmt => ({ kind: "break", label, at });

export function when(test: Expr, then: Stmt[], otherwise: Stmt[], at: Position): Stmt {
  return { kind: "if", test, then, otherwise, at };
}

/** Every local has these fields, which keeps V8's reads of them quick. */
export function temporary(type: CellType, name = "temp", storage?: Storage): Variable {
  return { name, type, isGlobal: false, storage };
}

/** An expression as `base + cells`. */
export function splitOffset(expr: Expr): [base: Expr, cells: number] {
  const isSum = expr.kind === "binary" && expr.operator === "+" && !expr.isFloat;
  return isSum && expr.right.kind === "constant" ? [expr.left, expr.right.value] : [expr, 0];
}

export function negate(operand: Expr): Expr {
  if (operand.kind === "constant") return constant(Number(!operand.value), "bool");
  if (operand.kind === "unary" && operand.operator === "!") return operand.operand;
  // No float comparison has an opposite: SourceMod's interpreter, unlike its JIT, finds even NaN != NaN false.
  if (operand.kind === "binary" && isComparison(operand.operator) && !operand.isFloat) {
    return { ...operand, operator: negatedComparison[operand.operator] };
  }
  return not(operand);
}
