import { rangeError } from "./faults";
import { bits } from "./intrinsics";
import * as natives from "./natives";

// The members of Math. Where `nameFloat` exists, it serves any call that has a float argument.

export const PI = 3.14159265359;
export const E = 2.718281828459;
export const LN2 = 0.69314718056;
export const LN10 = 2.302585092994;
export const SQRT2 = 1.414213562373;

export { power as pow, powerFloat as powFloat } from "./arithmetic";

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

export function clz32(value: number): number {
  let zeros = 32;
  for (let rest = value; rest !== 0; rest >>>= 1) zeros--;
  return zeros;
}

export function fround(value: float): float {
  return value;
}

export function random(): float {
  return (natives.GetURandomInt() & 0xffffff) / 0x1000000;
}

export function sqrt(value: float): float {
  return value >= 0 ? natives.SquareRoot(value) : NaN;
}

export function hypot(...sides: float[]): float {
  return sqrt(sides.reduce((sum, side) => sum + side * side, 0.0));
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

export const log = (value: float): float => exactLogarithm(value, E);
export const log2 = (value: float): float => exactLogarithm(value, 2);
export const log10 = (value: float): float => exactLogarithm(value, 10);
export const exp = (value: float): float => natives.Exponential(value);
export const sin = (value: float): float => natives.Sine(value);
export const cos = (value: float): float => natives.Cosine(value);
export const tan = (value: float): float => natives.Tangent(value);
export const asin = (value: float): float => natives.ArcSine(value);
export const acos = (value: float): float => natives.ArcCosine(value);
export const atan = (value: float): float => natives.ArcTangent(value);
export const atan2 = (y: float, x: float): float => natives.ArcTangent2(y, x);
