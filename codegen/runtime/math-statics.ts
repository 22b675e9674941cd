import { rangeError } from "./faults";
import { bits } from "./intrinsics";
import * as natives from "./natives";

// The members of Math in 32 bits: `name` for integers and `nameFloat` for floats. `math-doubles.ts` has them all.

export { powerFloat as powFloat } from "./arithmetic";

export function abs(value: number): number {
  return value < 0 ? -value : value;
}

export function absFloat(value: float): float {
  return bits<float>(bits<number>(value) & 0x7fffffff);
}

export function sign(value: number): number {
  return value > 0 ? 1 : value < 0 ? -1 : 0;
}

export function signFloat(value: float): float {
  return value > 0 ? 1 : value < 0 ? -1 : value;
}

export function min(a: number, b: number): number {
  return a < b ? a : b;
}

export function max(a: number, b: number): number {
  return a > b ? a : b;
}

export function minFloat(a: float, b: float): float {
  return a < b || a !== a || (a === b && bits<number>(a) < 0) ? a : b;
}

export function maxFloat(a: float, b: float): float {
  return a > b || a !== a || (a === b && bits<number>(a) >= 0) ? a : b;
}

export function minOf<T extends float>(values: T[]): T {
  if (values.length === 0) rangeError("Math.min needs at least one value");
  return values.reduce((a, b) => Math.min(a, b) as T);
}

export function maxOf<T extends float>(values: T[]): T {
  if (values.length === 0) rangeError("Math.max needs at least one value");
  return values.reduce((a, b) => Math.max(a, b) as T);
}

export function imul(a: number, b: number): number {
  return a * b;
}

/** A float's exponent is the place of the leading bit. The bit after that is cleared, so that nothing rounds up. */
export function clz32(value: number): number {
  if (value <= 0) return value === 0 ? 32 : 0;
  const leading: float = value & ~(value >> 1);
  return 158 - (bits<number>(leading) >> 23);
}

export function froundFloat(value: float): float {
  return value;
}

export function randomFloat(): float {
  return (natives.GetURandomInt() & 0xffffff) / 0x1000000;
}

export function sqrtFloat(value: float): float {
  return value >= 0 ? natives.SquareRoot(value) : NaN;
}

export function hypotOf(sides: float[]): float {
  let sum: float = 0;
  for (const side of sides) sum += side * side;
  return sqrtFloat(sum);
}

/** SourceMod raises an error where JavaScript has an answer. */
function logarithm(value: float, base: float): float {
  return value > 0 ? natives.Logarithm(value, base) : value === 0 ? -Infinity : NaN;
}

/** A quotient of two logarithms can just miss the whole number that an exact power should give. */
function exactLogarithm(value: float, base: float): float {
  const result = logarithm(value, base);
  return Number.isFinite(result) && base ** Math.round(result) === value ? Math.round(result) : result;
}

export const logFloat = (value: float): float => exactLogarithm(value, Math.E);
export const log2Float = (value: float): float => exactLogarithm(value, 2);
export const log10Float = (value: float): float => exactLogarithm(value, 10);
export const expFloat = (value: float): float => natives.Exponential(value);
export const sinFloat = (value: float): float => natives.Sine(value);
export const cosFloat = (value: float): float => natives.Cosine(value);
export const tanFloat = (value: float): float => natives.Tangent(value);
export const asinFloat = (value: float): float => natives.ArcSine(value);
export const acosFloat = (value: float): float => natives.ArcCosine(value);
export const atanFloat = (value: float): float => natives.ArcTangent(value);
export const atan2Float = (y: float, x: float): float => natives.ArcTangent2(y, x);
