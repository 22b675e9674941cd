import { uncheckedDivide } from "./intrinsics";
import { RoundToFloor, ThrowError } from "./natives";

// Integer arithmetic in a build that looks for wraps. The error is an abort, so that no `catch` can hide it.

/** @outline */
function wrapped(a: number, operator: string, b: number): never {
  ThrowError("%d %s %d wraps. Declare the number as double, or write | 0 if the wrap is meant", a, operator, b);
}

export function add(a: number, b: number): number {
  const sum = a + b;
  if (((a ^ sum) & (b ^ sum)) < 0) wrapped(a, "+", b);
  return sum;
}

export function subtract(a: number, b: number): number {
  const difference = a - b;
  if (((a ^ b) & (a ^ difference)) < 0) wrapped(a, "-", b);
  return difference;
}

export function multiply(a: number, b: number): number {
  const product = a * b;
  if (a === -1 ? b === 1 << 31 : a !== 0 && uncheckedDivide(product, a) !== b) wrapped(a, "*", b);
  return product;
}

export function toFloat(whole: number): float {
  const near: float = whole;
  if (RoundToFloor(near) !== whole) ThrowError("%d is rounded by meeting a float. Declare the result as double", whole);
  return near;
}
