import { hasValue, highWord, isBoxed, scaleOf } from "./double";
import { withoutFloat } from "./double-conversions";
import { hasFraction } from "./double-rounding";
import { bits, erase, ifDoubles } from "./intrinsics";
import { RoundToFloor, StringToFloat } from "./natives";
import { decimalEnd, digitAt, isMinusAt, radixOfInteger, skipDigits, startOfInteger } from "./number-syntax";
import { isDouble, isNumber, unboxFloat } from "./values";

// The members of Number. Where `nameFloat` exists, it serves any call that has a float argument.

export function isNaNFloat(value: float): boolean {
  return value !== value;
}

export function isFiniteFloat(value: float): boolean {
  return value - value === 0;
}

export function isIntegerFloat(value: float): boolean {
  return isFiniteFloat(value) && (Math.abs(value) >= 8388608 || RoundToFloor(value) === value);
}

export function isNaN<T>(value: T): boolean {
  return value !== value;
}

export function isFinite<T>(value: T): boolean {
  const tagged = erase(value);
  if (isDouble(tagged)) return ifDoubles(hasValue(bits<double>(tagged)), false);
  return isNumber(tagged) && isFiniteFloat(unboxFloat(tagged));
}

export function isInteger<T>(value: T): boolean {
  const tagged = erase(value);
  if (isDouble(tagged)) return ifDoubles(hasValue(bits<double>(tagged)) && !hasFraction(bits<double>(tagged)), false);
  return isNumber(tagged) && isIntegerFloat(unboxFloat(tagged));
}

export function isSafeInteger<T>(value: T): boolean {
  const exact = withoutFloat(erase(value));
  return isInteger(value) && (!isBoxed(exact) || scaleOf(highWord(exact)) < 53);
}

// These two serve where the result goes straight into 32 bits. `double-parse.ts` has the exact ones.

/** `parseInt(source, base) | 0`. */
export function parseInt(source: string, base = 0): number {
  const text = source.trimStart();
  const radix = radixOfInteger(text, base);
  const start = startOfInteger(text, radix);
  const end = skipDigits(text, start, radix);
  let value = 0;
  for (let index = start; index < end; index++) value = value * radix + digitAt(text, index);
  return isMinusAt(text, 0) ? -value : value;
}

export function parseFloat(source: string): float {
  const text = source.trimStart();
  const number = text.slice(0, decimalEnd(text));
  if (number.endsWith("y")) return number.startsWith("-") ? -Infinity : Infinity;
  return number === "" ? NaN : StringToFloat(number);
}
