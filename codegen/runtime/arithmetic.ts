import { rangeError } from "./faults";
import { bits, uncheckedDivide, uncheckedRemainder } from "./intrinsics";
import { Pow, RoundToFloor } from "./natives";

// What the operators need beyond single instructions.

const smallestInteger = 1 << 31;

// The VM raises an error on the smallest integer divided by -1, where we promise to wrap. Nor can its
// error on a zero be caught.

/** @outline */
function dividedByZero(): never {
  rangeError("Divide by zero");
}

/** @inline */
export function divide(a: number, b: number): number {
  if (b <= 0) {
    if (b === -1) return -a;
    if (b === 0) dividedByZero();
  }
  return uncheckedDivide(a, b);
}

/** @inline */
export function remainder(a: number, b: number): number {
  if (b <= 0) {
    if (b === -1) return 0;
    if (b === 0) dividedByZero();
  }
  return uncheckedRemainder(a, b);
}

export function floorDivide(a: number, b: number): number {
  const quotient = Math.trunc(a / b);
  return (a ^ b) < 0 && quotient * b !== a ? quotient - 1 : quotient;
}

export function ceilDivide(a: number, b: number): number {
  const quotient = Math.trunc(a / b);
  return (a ^ b) >= 0 && quotient * b !== a ? quotient + 1 : quotient;
}

export function roundDivide(a: number, b: number): number {
  const floor = floorDivide(a, b);
  const rest = a - floor * b;
  return (b > 0 ? rest >= b - rest : rest <= b - rest) ? floor + 1 : floor;
}

export function powerFloat(base: float, exponent: float): float {
  const isUndefined = exponent !== exponent || (Math.abs(base) === 1 && !Number.isFinite(exponent));
  return isUndefined ? NaN : Pow(base, exponent);
}

/** Exact, by long division: each subtraction is of two floats within a factor of two. */
export function remainderFloat(a: float, b: float): float {
  if (!Number.isFinite(a) || !b) return NaN;
  const divisor = Math.abs(b);
  let rest = Math.abs(a);
  if (rest < divisor) return a;
  let step = divisor;
  while (step * 2 <= rest) step *= 2;
  for (; step >= divisor; step /= 2) if (rest >= step) rest -= step;
  return a < 0 ? -rest : rest;
}

/** The low 32 bits of the whole part, as JavaScript's bit operators take them. */
export function wrap(value: float): number {
  const shift = ((bits<number>(value) >> 23) & 0xff) - 150;
  const mantissa = (bits<number>(value) & 0x7fffff) | 0x800000;
  const magnitude = shift >= 32 || shift <= -24 ? 0 : shift >= 0 ? mantissa << shift : mantissa >> -shift;
  return value < 0 ? -magnitude : magnitude;
}

/** @outline */
function wrapLarge(value: float): number {
  if (!Number.isFinite(value)) rangeError("NaN and Infinity cannot be rounded to an integer");
  return wrap(value);
}

export function floor(value: float): number {
  const result = RoundToFloor(value);
  return result === smallestInteger ? wrapLarge(value) : result;
}

export function ceil(value: float): number {
  return -floor(-value);
}

export function trunc(value: float): number {
  return value < 0 ? ceil(value) : floor(value);
}

export function round(value: float): number {
  const below = floor(value);
  return Math.abs(value) < 8388608 && value - below >= 0.5 ? below + 1 : below;
}
