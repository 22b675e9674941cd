import { byteAt } from "./text";

// Where the parts of a number lie in a text.

export function digitAt(text: string, index: number): number {
  const byte = byteAt(text, index);
  if (byte >= 48 && byte <= 57) return byte - 48;
  return (byte | 32) >= 97 && (byte | 32) <= 122 ? (byte | 32) - 87 : 99;
}

export function skipDigits(text: string, start: number, radix: number): number {
  let end = start;
  while (digitAt(text, end) < radix) end++;
  return end;
}

export function skipSign(text: string, index: number): number {
  return byteAt(text, index) === 43 || byteAt(text, index) === 45 ? index + 1 : index;
}

export function isMinusAt(text: string, index: number): boolean {
  return byteAt(text, index) === 45;
}

/** The radix that a `0x`, `0o` or `0b` gives, or else 10. */
export function radixAt(text: string, index: number): number {
  const letter = byteAt(text, index) === 48 ? byteAt(text, index + 1) | 32 : 0;
  return letter === 120 ? 16 : letter === 111 ? 8 : letter === 98 ? 2 : 10;
}

/** Where the decimal number at the start of `text` ends, or 0 if there is none. */
export function decimalEnd(text: string): number {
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

/** The radix in which `parseInt` reads the text, or 0 if there is no such radix. */
export function radixOfInteger(text: string, base: number): number {
  if (base === 0) return radixAt(text, skipSign(text, 0)) === 16 ? 16 : 10;
  return base < 2 || base > 36 ? 0 : base;
}

export function startOfInteger(text: string, radix: number): number {
  const start = skipSign(text, 0);
  return radix === 16 && radixAt(text, start) === 16 ? start + 2 : start;
}
