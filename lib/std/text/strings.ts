import { replaced } from "./replace";

const NONE = 0;
const TAB = 9;
const LINE_BREAK = 10;
const SPACE = 32;
const DELETE = 127;

/** The place of the first control byte other than `kept`, or -1. */
function controlIn(text: string, kept: number): number {
  for (let i = 0; i < text.length; i++) {
    const byte = text.charCodeAt(i);
    if (byte < SPACE ? byte !== kept : byte === DELETE) return i;
  }
  return -1;
}

/** Each turn takes out all bytes of one kind. */
function withoutControls(text: string, kept: number): string {
  let result = text;
  for (let at = controlIn(result, kept); at >= 0; at = controlIn(result, kept)) {
    const byte = result.charCodeAt(at);
    result = replaced(result, result[at], byte === LINE_BREAK || byte === TAB ? " " : "");
  }
  return result;
}

/** Drops control bytes, which chat reads as colours. Tabs and line breaks become spaces. */
export function printable(text: string): string {
  return withoutControls(text, NONE);
}

/** As `printable`, but line breaks stay. */
export function printableLines(text: string): string {
  return withoutControls(text, LINE_BREAK);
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
