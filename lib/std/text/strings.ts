import { replaced } from "./replace";

const TAB = 9;
const LINE_BREAK = 10;
const SPACE = 32;
const DELETE = 127;

function withoutControls(text: string, keepsLines: boolean): string {
  let result = text;
  for (let i = 0; i < result.length; i++) {
    const byte = result.charCodeAt(i);
    if ((byte >= SPACE && byte !== DELETE) || (keepsLines && byte === LINE_BREAK)) continue;
    // This takes out all of its kind, and another byte moves up to this place.
    result = replaced(result, result.slice(i, i + 1), byte === LINE_BREAK || byte === TAB ? " " : "");
    i--;
  }
  return result;
}

/** Drops control bytes, which chat reads as colours. Tabs and line breaks become spaces. */
export function printable(text: string): string {
  return withoutControls(text, false);
}

/** As `printable`, but line breaks stay. */
export function printableLines(text: string): string {
  return withoutControls(text, true);
}

/** The longest start of `text` that fits in `bytes` and does not end inside a character. */
export function truncate(text: string, bytes: number): string {
  if (text.length <= bytes) return text;
  let end = bytes;
  while (end > 0 && (text.charCodeAt(end) & 0xc0) === 0x80) end--;
  return text.slice(0, end);
}

/** Whether `text` is one or more of 0 to 9 and nothing else. */
export function isDigits(text: string): boolean {
  for (let i = 0; i < text.length; i++) {
    const byte = text.charCodeAt(i);
    if (byte < 48 || byte > 57) return false;
  }
  return text !== "";
}

function withoutSign(text: string): string {
  return text.startsWith("-") || text.startsWith("+") ? text.slice(1) : text;
}

/** Reads a whole decimal number. Unlike `parseInt` it refuses trailing junk and what does not fit in 32 bits. */
export function parseInteger(text: string): number | undefined {
  const digits = withoutSign(text);
  if (!isDigits(digits)) return undefined;
  let value = 0;
  for (let i = 0; i < digits.length; i++) {
    const digit = digits.charCodeAt(i) - 48;
    if (value > Math.trunc((0x7fffffff - digit) / 10)) return undefined;
    value = value * 10 + digit;
  }
  return text.startsWith("-") ? -value : value;
}

/** Reads a number such as `-1.5`, `2` or `.5`, and refuses anything else. */
export function parseDecimal(text: string): float | undefined {
  return isDigits(withoutSign(text).replace(".", "")) ? parseFloat(text) : undefined;
}
