import { RoundToFloor, StringToFloat } from "./natives";
import { byteAt } from "./text";

// The members of Number. Where `nameFloat` exists, it serves any call that has a float argument.

export const POSITIVE_INFINITY = Infinity;
export const NEGATIVE_INFINITY = -Infinity;
const notANumber = NaN;
export { notANumber as NaN };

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
  return typeof value === "number" && isFiniteFloat(value);
}

export function isInteger<T>(value: T): boolean {
  return typeof value === "number" && isIntegerFloat(value);
}

function digitAt(text: string, index: number): number {
  const byte = byteAt(text, index);
  if (byte >= 48 && byte <= 57) return byte - 48;
  return (byte | 32) >= 97 && (byte | 32) <= 122 ? (byte | 32) - 87 : 99;
}

function skipDigits(text: string, start: number, radix: number): number {
  let end = start;
  while (digitAt(text, end) < radix) end++;
  return end;
}

function skipSign(text: string, index: number): number {
  return byteAt(text, index) === 43 || byteAt(text, index) === 45 ? index + 1 : index;
}

function hasPrefix(text: string, index: number, letter: number): boolean {
  return byteAt(text, index) === 48 && (byteAt(text, index + 1) | 32) === letter;
}

/** The compiler knows that the float here is only ever NaN. */
export function parseInt(source: string, base = 0): number | float {
  const text = source.trimStart();
  let start = skipSign(text, 0);
  const isHex = (base === 0 || base === 16) && hasPrefix(text, start, 120);
  const radix = isHex ? 16 : base || 10;
  if (isHex) start += 2;
  const end = radix < 2 || radix > 36 ? start : skipDigits(text, start, radix);
  if (end === start) return NaN;
  let value = 0;
  for (let index = start; index < end; index++) value = value * radix + digitAt(text, index);
  return byteAt(text, 0) === 45 ? -value : value;
}

/** Where the decimal number at the start of `text` ends, or 0 if there is none. */
function decimalEnd(text: string): number {
  const start = skipSign(text, 0);
  if (text.startsWith("Infinity", start)) return start + 8;
  let end = skipDigits(text, start, 10);
  const hasPoint = byteAt(text, end) === 46;
  if (hasPoint) end = skipDigits(text, end + 1, 10);
  if (end === (hasPoint ? start + 1 : start)) return 0;
  if ((byteAt(text, end) | 32) !== 101) return end;
  const exponent = skipSign(text, end + 1);
  return digitAt(text, exponent) < 10 ? skipDigits(text, exponent, 10) : end;
}

export function parseFloat(source: string): float {
  const text = source.trimStart();
  const number = text.slice(0, decimalEnd(text));
  if (number.endsWith("y")) return number.startsWith("-") ? -Infinity : Infinity;
  return number === "" ? NaN : StringToFloat(number);
}

/** `Number(text)`: an exact integer where the text is one. */
export function fromText(source: string): number | float {
  const text = source.trim();
  if (text === "") return 0;
  const radix = hasPrefix(text, 0, 120) ? 16 : hasPrefix(text, 0, 111) ? 8 : hasPrefix(text, 0, 98) ? 2 : 10;
  if (radix !== 10) {
    if (skipDigits(text, 2, radix) < text.length) return NaN;
    return Number.parseInt(text.slice(2), radix);
  }
  if (decimalEnd(text) < text.length) return NaN;
  const value = parseFloat(text);
  const isWhole = skipDigits(text, skipSign(text, 0), 10) === text.length;
  if (isWhole && Math.abs(value) <= 2147483648.0) {
    const whole = Number.parseInt(text);
    if (whole < 0 === value < 0) return whole;
  }
  return value;
}
