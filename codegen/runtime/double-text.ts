import {
  exponent,
  hasMinus,
  hasValue,
  high,
  highWord,
  integerIn,
  isBoxed,
  isNotANumber,
  isZero,
  low,
  scaleOf,
  shiftRight,
  unpack,
} from "./double";
import { shortestDigits, type Digits } from "./double-digits";
import { carried, divideLimb } from "./double-division";
import { hasFraction } from "./double-rounding";

export function withPoint(digits: string, point: number): string {
  if (point <= 0) return `0.${"0".repeat(-point)}${digits}`;
  return point >= digits.length ? digits.padEnd(point, "0") : `${digits.slice(0, point)}.${digits.slice(point)}`;
}

export function withExponent({ digits, scale }: Digits): string {
  return `${withPoint(digits, 1)}e${scale < 0 ? "" : "+"}${scale}`;
}

/** With no exponent, if the first digit's is from -6 to below `limit`. */
export function plainOrWithExponent(number: Digits, limit: number): string {
  return number.scale < -6 || number.scale >= limit ? withExponent(number) : withPoint(number.digits, number.scale + 1);
}

export function withSign(value: double, magnitude: string): string {
  return hasMinus(value) && !isZero(value) ? `-${magnitude}` : magnitude;
}

/** A whole number below 2^53, such as a time in milliseconds, needs every digit, so none are searched for. */
function wholeText(value: double): string {
  unpack(value);
  shiftRight(-exponent);
  let upper = high;
  let lower = low;
  let tail = "";
  while (upper !== 0) {
    upper = divideLimb(0, upper, 100_000);
    lower = divideLimb(carried, lower, 100_000);
    tail = `${100_000 + carried}`.slice(1) + tail;
  }
  return `${lower}${tail}`;
}

export function doubleToText(value: double): string {
  if (!isBoxed(value)) return `${integerIn(value)}`;
  if (isNotANumber(value)) return "NaN";
  if (!isZero(value) && scaleOf(highWord(value)) < 53 && !hasFraction(value)) return withSign(value, wholeText(value));
  return withSign(value, hasValue(value) ? plainOrWithExponent(shortestDigits(value), 21) : "Infinity");
}

/** The console, unlike a template, shows the sign of zero. */
export function showDouble(value: double): string {
  return isBoxed(value) && isZero(value) ? "-0" : doubleToText(value);
}
