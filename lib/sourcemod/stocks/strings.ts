// A character is a byte, as `charCodeAt` gives it. A size counts the byte that ends the text.

import type { Ref, Size } from "../interop";
import { IsCharLower, IsCharUpper } from "../string-functions";
import { FormatEx, strcmp } from "../strings";

const caseDistance = 32;

export function StrEqual(str1: string, str2: string, caseSensitive = true): boolean {
  return caseSensitive ? str1 === str2 : strcmp(str1, str2, false) === 0;
}

export function CharToUpper(chr: number): number {
  return IsCharLower(chr) ? chr - caseDistance : chr;
}

export function CharToLower(chr: number): number {
  return IsCharUpper(chr) ? chr + caseDistance : chr;
}

/** The first place of the character, or with `reverse` the last. -1 if it is not there. */
export function FindCharInString(str: string, c: number, reverse = false): number {
  if (c < 1 || c > 255) return -1;
  return reverse ? str.lastIndexOf(String.fromCharCode(c)) : str.indexOf(String.fromCharCode(c));
}

/** Appends as much as fits, and returns how many bytes that was. */
export function StrCat(buffer: Ref<string>, maxlength: Size, source: string): number {
  const room = maxlength - buffer.value.length;
  const fitting = { value: "" };
  if (room > 0) FormatEx(fitting, room, "%s", source);
  buffer.value += fitting.value;
  return fitting.value.length;
}

function cut(text: string, size: number): string {
  return text.slice(0, Math.max(size - 1, 0));
}

function cutBetweenCharacters(text: string, size: number): string {
  while (size > 1 && size <= text.length && (text.charCodeAt(size - 1) & 0xc0) === 0x80) size--;
  return cut(text, size);
}

/** Puts up to `maxStrings` pieces into `buffers`, and returns how many. The last may keep what is left over. */
export function ExplodeString(
  text: string,
  split: string,
  buffers: string[],
  maxStrings: Size,
  maxStringLength: number,
  copyRemainder = false,
): number {
  if (split === "" || maxStrings < 1) return 0;
  const pieces = text.split(split);
  if (copyRemainder && pieces.length > maxStrings) pieces.push(pieces.splice(maxStrings - 1).join(split));
  const count = Math.min(pieces.length, maxStrings);
  for (let index = 0; index < count; index++) {
    const piece = pieces[index];
    buffers[index] =
      index < pieces.length - 1 ? cutBetweenCharacters(piece, maxStringLength) : cut(piece, maxStringLength);
  }
  return count;
}

/** Returns the length of the result. */
export function ImplodeStrings(
  strings: readonly string[],
  numStrings: Size,
  join: string,
  buffer: Ref<string>,
  maxLength: Size,
): number {
  if (numStrings < 1) return 0;
  buffer.value = cut(strings.slice(0, numStrings).join(join), maxLength);
  return buffer.value.length;
}
