import { checkDepth, checkSize } from "./json-limits";
import { byteAt, sequenceAt } from "./text";

// Checks a JSON text whole before anything is read from it. A string ends in NUL, which no rule accepts.

export enum Byte {
  Quote = 34,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Point = 46,
  Zero = 48,
  Nine = 57,
  Colon = 58,
  OpenList = 91,
  Backslash = 92,
  CloseList = 93,
  E = 101,
  False = 102,
  Null = 110,
  True = 116,
  U = 117,
  OpenObject = 123,
  CloseObject = 125,
}

/** @outline */
function unexpected(text: string, at: number): never {
  if (at >= text.length) throw new SyntaxError("Unexpected end of JSON input");
  let [line, column] = [1, 1];
  for (let index = 0; index < at; index++) {
    if (byteAt(text, index) === 10) [line, column] = [line + 1, 1];
    else if ((byteAt(text, index) & 0xc0) !== 0x80) column++;
  }
  const found = byteAt(text, at) < 32 ? "control character" : `'${sequenceAt(text, at)}'`;
  throw new SyntaxError(`Unexpected ${found} in JSON at line ${line}, column ${column}`);
}

export function skipSpace(text: string, start: number): number {
  for (let at = start; ; at++) {
    const byte = byteAt(text, at);
    if (byte > 32 || (byte !== 32 && byte !== 10 && byte !== 13 && byte !== 9)) return at;
  }
}

export function isDigit(byte: number): boolean {
  return byte >= Byte.Zero && byte <= Byte.Nine;
}

/** The value of a hexadecimal digit, or -1. */
export function hexDigit(byte: number): number {
  if (isDigit(byte)) return byte - Byte.Zero;
  return (byte | 32) >= 97 && (byte | 32) <= 102 ? (byte | 32) - 87 : -1;
}

// Each of these takes the start of what it checks, and gives its end.

function checkDigits(text: string, start: number): number {
  let at = start;
  while (isDigit(byteAt(text, at))) at++;
  return at > start ? at : unexpected(text, at);
}

export function checkNumber(text: string, start: number): number {
  let at = byteAt(text, start) === Byte.Minus ? start + 1 : start;
  at = byteAt(text, at) === Byte.Zero ? at + 1 : checkDigits(text, at);
  if (byteAt(text, at) === Byte.Point) at = checkDigits(text, at + 1);
  if ((byteAt(text, at) | 32) !== Byte.E) return at;
  const sign = byteAt(text, at + 1);
  return checkDigits(text, sign === Byte.Plus || sign === Byte.Minus ? at + 2 : at + 1);
}

function checkEscape(text: string, letter: number): number {
  if (byteAt(text, letter) !== Byte.U)
    return letter < text.length && '"\\/bfnrt'.includes(text[letter]) ? letter + 1 : unexpected(text, letter);
  for (let at = letter + 1; at < letter + 5; at++) if (hexDigit(byteAt(text, at)) < 0) unexpected(text, at);
  return letter + 5;
}

function checkText(text: string, start: number): number {
  if (byteAt(text, start) !== Byte.Quote) unexpected(text, start);
  for (let at = start + 1; ;) {
    const byte = byteAt(text, at);
    if (byte === Byte.Quote) return at + 1;
    if (byte < 32) unexpected(text, at);
    at = byte === Byte.Backslash ? checkEscape(text, at + 1) : at + 1;
  }
}

function checkWord(text: string, start: number, word: string): number {
  for (let index = 0; index < word.length; index++)
    if (byteAt(text, start + index) !== byteAt(word, index)) unexpected(text, start + index);
  return start + word.length;
}

function checkContainer(text: string, start: number, close: Byte, depth: number): number {
  checkDepth(depth);
  let at = skipSpace(text, start + 1);
  if (byteAt(text, at) === close) return at + 1;
  for (;;) {
    if (close === Byte.CloseObject) at = skipSpace(text, checkWord(text, skipSpace(text, checkText(text, at)), ":"));
    at = skipSpace(text, checkValue(text, at, depth));
    if (byteAt(text, at) === close) return at + 1;
    at = skipSpace(text, checkWord(text, at, ","));
  }
}

function checkValue(text: string, at: number, depth: number): number {
  switch (byteAt(text, at)) {
    case Byte.OpenObject:
      return checkContainer(text, at, Byte.CloseObject, depth + 1);
    case Byte.OpenList:
      return checkContainer(text, at, Byte.CloseList, depth + 1);
    case Byte.Quote:
      return checkText(text, at);
    case Byte.True:
      return checkWord(text, at, "true");
    case Byte.False:
      return checkWord(text, at, "false");
    case Byte.Null:
      return checkWord(text, at, "null");
    default:
      return checkNumber(text, at);
  }
}

/** Where the outermost value starts. Editors on Windows put a byte order mark before it. */
export function rootOf(text: string): number {
  return skipSpace(text, text.startsWith("\ufeff") ? 3 : 0);
}

/** Gives the place of the outermost value, or throws. */
export function check(text: string): number {
  checkSize(text.length);
  const end = skipSpace(text, checkValue(text, rootOf(text), 0));
  return end < text.length ? unexpected(text, end) : rootOf(text);
}
