import {
  digitBits,
  digitMask,
  exponent,
  fromInteger,
  fromWords,
  hasMinus,
  hasValue,
  high,
  highWord,
  integerIn,
  isBoxed,
  isNotANumber,
  isZero,
  limbBits,
  limbMask,
  low,
  lowWord,
  pack,
  shiftRight,
  signBit,
  signedZero,
  unpack,
} from "./double";
import { fromFloat } from "./double-conversions";
import { bits, uncheckedDivide } from "./intrinsics";
import { smallIntegerBias } from "./layout";

// IEEE 754's comparison, sum and product, in integers.

/** A float that acts like the double wherever a zero, an infinity or NaN decides the result. */
export function standIn(value: double): float {
  if (isNotANumber(value)) return NaN;
  const size: float = !hasValue(value) ? Infinity : isZero(value) ? 0 : 1;
  return hasMinus(value) ? -size : size;
}

/** @inline */
function areSmall(a: double, b: double): boolean {
  return (bits<number>(a) & bits<number>(b)) < 0;
}

/** Negative, zero or positive as the magnitude with these parts is below, at or above the one last unpacked. */
export function beyondUnpacked(power: number, upper: number, lower: number): number {
  return power - exponent || upper - high || lower - low;
}

const unordered = 2;

function orderOfBoxes(a: double, b: double): number {
  const sign = highWord(a) < 0 ? -1 : 1;
  if ((highWord(a) ^ highWord(b)) < 0) return sign;
  if (highWord(a) !== highWord(b)) return highWord(a) < highWord(b) ? -sign : sign;
  return lowWord(a) === lowWord(b) ? 0 : (lowWord(a) ^ signBit) < (lowWord(b) ^ signBit) ? -sign : sign;
}

/** -1, 0 or 1, or `unordered` beside NaN. */
export function order(a: double, b: double): number {
  if (!isBoxed(a) && !isBoxed(b)) return integerIn(a) < integerIn(b) ? -1 : integerIn(a) > integerIn(b) ? 1 : 0;
  if (isNotANumber(a) || isNotANumber(b)) return unordered;
  // A box is never 0, so two of them are ordered by their words, and one beside 0 by its sign.
  if (isBoxed(a) && isBoxed(b)) return orderOfBoxes(a, b);
  if (isZero(b)) return isZero(a) ? 0 : hasMinus(a) ? -1 : 1;
  unpack(a);
  const power = exponent;
  const upper = high;
  const lower = low;
  const sign = high === 0 ? 0 : hasMinus(a) ? -1 : 1;
  unpack(b);
  const other = hasMinus(b) ? -1 : 1;
  return sign === other ? sign * Math.sign(beyondUnpacked(power, upper, lower)) : Math.sign(sign - other);
}

export function isEqual(a: double, b: double): boolean {
  return areSmall(a, b) ? bits<number>(a) === bits<number>(b) : order(a, b) === 0;
}

export function isLess(a: double, b: double): boolean {
  return areSmall(a, b) ? bits<number>(a) < bits<number>(b) : order(a, b) < 0;
}

export function isAtMost(a: double, b: double): boolean {
  return areSmall(a, b) ? bits<number>(a) <= bits<number>(b) : order(a, b) <= 0;
}

export const isGreater = (a: double, b: double): boolean => isLess(b, a);
export const isAtLeast = (a: double, b: double): boolean => isAtMost(b, a);

export function negate(value: double): double {
  if (isBoxed(value)) return fromWords(highWord(value) ^ signBit, lowWord(value));
  const whole = integerIn(value);
  return whole === 0 ? -0 : whole === signBit ? 2147483648 : fromInteger(-whole);
}

/** @outline */
function sum(a: double, b: double, isDifference: boolean): double {
  // Unix times are integers, but too large to be small ones.
  if (!isBoxed(a) && !isBoxed(b)) {
    const first = integerIn(a);
    const second = integerIn(b);
    const whole = isDifference ? first - second : first + second;
    if (((first ^ whole) & (isDifference ? first ^ second : second ^ whole)) >= 0) return fromInteger(whole);
  }
  if (!hasValue(a) || !hasValue(b)) return fromFloat(isDifference ? standIn(a) - standIn(b) : standIn(a) + standIn(b));
  let isNegative = hasMinus(b) !== isDifference;
  const areAlike = isNegative === hasMinus(a);
  unpack(b);
  if (high === 0) return isZero(a) ? signedZero(areAlike && isNegative) : a;
  let power = exponent;
  let upper = high;
  let lower = low;
  unpack(a);
  // The larger goes into the locals, and the smaller stays unpacked.
  if (high !== 0 && beyondUnpacked(power, upper, lower) < 0) {
    power = exponent;
    upper = high;
    lower = low;
    isNegative = hasMinus(a);
    unpack(b);
  }
  if (high !== 0) shiftRight(power - exponent);
  lower += areAlike ? low : -low;
  upper += (areAlike ? high : -high) + (lower >> limbBits);
  return (upper | lower) === 0 ? 0 : pack(isNegative, power, upper, lower & limbMask);
}

export function add(a: double, b: double): double {
  return areSmall(a, b) ? fromInteger(bits<number>(a) + bits<number>(b) + (smallIntegerBias << 1)) : sum(a, b, false);
}

export function subtract(a: double, b: double): double {
  return areSmall(a, b) ? fromInteger(bits<number>(a) - bits<number>(b)) : sum(a, b, true);
}

/**
 * Long multiplication, in digits so small that a column fits in a cell.
 * @outline
 */
function product(a: double, b: double): double {
  if (!hasValue(a) || !hasValue(b) || isZero(a) || isZero(b)) return fromFloat(standIn(a) * standIn(b));
  unpack(a);
  const power = exponent;
  const a0 = low & digitMask;
  const a1 = low >> digitBits;
  const a2 = high & digitMask;
  const a3 = high >> digitBits;
  unpack(b);
  const b0 = low & digitMask;
  const b1 = low >> digitBits;
  const b2 = high & digitMask;
  const b3 = high >> digitBits;
  const column0 = a0 * b0;
  const column1 = (column0 >> digitBits) + a0 * b1 + a1 * b0;
  const column2 = (column1 >> digitBits) + a0 * b2 + a1 * b1 + a2 * b0;
  const column3 = (column2 >> digitBits) + a0 * b3 + a1 * b2 + a2 * b1 + a3 * b0;
  const column4 = (column3 >> digitBits) + a1 * b3 + a2 * b2 + a3 * b1;
  const column5 = (column4 >> digitBits) + a2 * b3 + a3 * b2;
  const isInexact = ((column0 | column1 | column2 | column3) & digitMask) !== 0;
  const lower = ((column5 & digitMask) << digitBits) | (column4 & digitMask) | (isInexact ? 1 : 0);
  return pack(hasMinus(a) !== hasMinus(b), power + exponent + 2 * limbBits, (column5 >> digitBits) + a3 * b3, lower);
}

export function multiply(a: double, b: double): double {
  if (areSmall(a, b)) {
    const factor = bits<number>(a) + smallIntegerBias;
    const other = bits<number>(b) + smallIntegerBias;
    const whole = factor * other;
    if (whole === 0 && (factor === 0 || other === 0)) return signedZero((factor | other) < 0);
    if (uncheckedDivide(whole, factor) === other) return fromInteger(whole);
  }
  return product(a, b);
}
