import type { BinaryOperator, Comparison } from "./ir.ts";

const view = new DataView(new ArrayBuffer(8));

export function floatToBits(value: number): number {
  view.setFloat32(0, value);
  return Number.isNaN(value) ? 0x7fc00000 : view.getInt32(0);
}

export function bitsToFloat(bits: number): number {
  view.setInt32(0, bits);
  return view.getFloat32(0);
}

export function doubleToBits(value: number): bigint {
  view.setFloat64(0, value);
  return Number.isNaN(value) ? 0x7ff8n << 48n : view.getBigInt64(0);
}

export function bitsToDouble(bits: bigint): number {
  view.setBigInt64(0, bits);
  return view.getFloat64(0);
}

export const negatedComparison: Record<Comparison, Comparison> = {
  "==": "!=",
  "!=": "==",
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
};

export function isComparison(operator: BinaryOperator): operator is Comparison {
  return operator in negatedComparison;
}

const operations: Record<BinaryOperator, (a: number, b: number) => number | boolean> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

/** What the VM would compute, with comparisons as 0 or 1. Undefined where it would raise an error. */
export function calculate(operator: BinaryOperator, isFloat: boolean, a: number, b: number): number | undefined {
  const result = Number(operations[operator](a, b));
  if (isFloat) return Math.fround(result);
  if ((operator === "/" || operator === "%") && b === 0) return undefined;
  return operator === "*" ? Math.imul(a, b) : result | 0;
}
