import { fromInteger, signedInfinity, signedZero } from "./double";
import { typeError } from "./faults";
import { bitLength, divided, nearestDouble, powerOfTen, scaleUp, shifted, times, type Natural } from "./natural";
import {
  decimalEnd,
  digitAt,
  isMinusAt,
  radixAt,
  radixOfInteger,
  skipDigits,
  skipSign,
  startOfInteger,
} from "./number-syntax";
import { byteAt } from "./text";

// Text to the nearest double. The work is bounded whatever the text's length, but for one pass over it.

/** A point halfway between two doubles has fewer digits, so those that follow matter only by not being zero. */
const mostDigits = 780;
/** More than the largest double has. */
const mostLimbs = 70;

function wholeNumber(text: string, start: number, end: number, radix: number): double {
  if (end === start) return NaN;
  const isNegative = isMinusAt(text, 0);
  if (end - start <= (radix <= 10 ? 9 : 5)) {
    let small = 0;
    for (let index = start; index < end; index++) small = small * radix + digitAt(text, index);
    return small === 0 ? signedZero(isNegative) : fromInteger(isNegative ? -small : small);
  }
  const value: Natural = [];
  for (let index = start; index < end && value.length <= mostLimbs; index++)
    scaleUp(value, radix, digitAt(text, index));
  return nearestDouble(isNegative, value, 0, false);
}

export function parseInt(source: string, base = 0): double {
  const text = source.trimStart();
  const radix = radixOfInteger(text, base);
  const start = startOfInteger(text, radix);
  return wholeNumber(text, start, skipDigits(text, start, radix), radix);
}

function exponentIn(text: string, letter: number, end: number): number {
  let size = 0;
  for (let index = skipSign(text, letter + 1); index < end && size < 100_000_000; index++)
    size = size * 10 + digitAt(text, index);
  return isMinusAt(text, letter + 1) ? -size : size;
}

function decimal(text: string, end: number): double {
  const start = skipSign(text, 0);
  const point = skipDigits(text, start, 10);
  const isNegative = isMinusAt(text, 0);
  if (end === 0) return NaN;
  if (point === end) return wholeNumber(text, start, end, 10);
  if (text.startsWith("I", start)) return signedInfinity(isNegative);

  const stop = byteAt(text, point) === 46 ? skipDigits(text, point + 1, 10) : point;
  const digits: Natural = [];
  let count = 0;
  let tens = stop < end ? exponentIn(text, stop, end) : 0;
  let hasTail = false;
  for (let index = start; index < stop; index++) {
    if (index === point) continue;
    if (index > point) tens--;
    if (count < mostDigits) {
      scaleUp(digits, 10, digitAt(text, index));
      if (digits.length > 0) count++;
    } else {
      tens++;
      hasTail ||= digitAt(text, index) !== 0;
    }
  }
  if (count === 0 || count + tens < -324) return signedZero(isNegative);
  if (count + tens > 309) return signedInfinity(isNegative);
  if (tens >= 0) return nearestDouble(isNegative, times(digits, powerOfTen(tens)), 0, false);
  const divisor = powerOfTen(-tens);
  const twos = Math.max(bitLength(divisor) - bitLength(digits) + 57, 0);
  const { quotient, remainder } = divided(shifted(digits, twos), divisor);
  return nearestDouble(isNegative, quotient, -twos, hasTail || remainder.length > 0);
}

export function parseFloat(source: string): double {
  const text = source.trimStart();
  return decimal(text, decimalEnd(text));
}

/** `Number(text)`. */
export function fromText(source: string): double {
  const text = source.trim();
  if (text === "") return 0;
  const radix = radixAt(text, 0);
  if (radix !== 10) return skipDigits(text, 2, radix) < text.length ? NaN : wholeNumber(text, 2, text.length, radix);
  return decimalEnd(text) < text.length ? NaN : decimal(text, text.length);
}

export function fromUnknown(value: unknown): double {
  if (typeof value === "number") return value;
  if (typeof value === "string") return fromText(value);
  if (value === undefined) return NaN;
  if (value === null || typeof value === "boolean") return value ? 1 : 0;
  typeError("Only a primitive can be made a number once its type is unknown");
}
