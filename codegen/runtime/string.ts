import { newArray, relativeIndex } from "./array-store";
import { rangeError } from "./faults";
import { heapFull } from "./heap";
import { storeByte } from "./intrinsics";
import { StrContains } from "./natives";
import { append, byteAt, bytesOf, checkIndex, copyRange, newText } from "./text";
import { codeAt } from "./utf8";

// The methods of String. Each takes the string first.

const toTheEnd = 0x3fffffff;

function clamp(index: number, length: number): number {
  return index < 0 ? 0 : index > length ? length : index;
}

/** @inlineInLoops */
export function charCodeAt(self: string, index: number): number {
  checkIndex(self, index);
  return byteAt(self, index);
}

export function charAt(self: string, index: number): string {
  return index < 0 || index >= self.length ? "" : copyRange(self, index, index + 1);
}

export function at(self: string, index: number): string | undefined {
  return charAt(self, index < 0 ? index + self.length : index) || undefined;
}

export function slice(self: string, start = 0, end = toTheEnd): string {
  return copyRange(self, relativeIndex(start, self.length), relativeIndex(end, self.length));
}

export function substring(self: string, start: number, end = toTheEnd): string {
  const from = clamp(start, self.length);
  const to = clamp(end, self.length);
  return from < to ? copyRange(self, from, to) : copyRange(self, to, from);
}

export function substr(self: string, start: number, length = toTheEnd): string {
  const from = relativeIndex(start, self.length);
  return copyRange(self, from, from + clamp(length, self.length - from));
}

export function codePointAt(self: string, index: number): number | undefined {
  return index < 0 || index >= self.length ? undefined : codeAt(self, index);
}

export function indexOf(self: string, part: string, position = 0): number {
  const start = clamp(position, self.length);
  if (part.length === 0) return start;
  const found = StrContains(bytesOf(self) + start, bytesOf(part), true);
  return found < 0 ? -1 : start + found;
}

function standsAt(self: string, part: string, start: number): boolean {
  if (start < 0 || start + part.length > self.length) return false;
  for (let index = 0; index < part.length; index++)
    if (byteAt(self, start + index) !== byteAt(part, index)) return false;
  return true;
}

export function lastIndexOf(self: string, part: string, position = toTheEnd): number {
  let start = clamp(position, self.length);
  while (start >= 0 && !standsAt(self, part, start)) start--;
  return start;
}

export function includes(self: string, part: string, position = 0): boolean {
  return indexOf(self, part, position) >= 0;
}

export function startsWith(self: string, part: string, position = 0): boolean {
  return standsAt(self, part, clamp(position, self.length));
}

export function endsWith(self: string, part: string, end = toTheEnd): boolean {
  return standsAt(self, part, clamp(end, self.length) - part.length);
}

function shiftLetters(self: string, first: number, shift: number): string {
  const text = newText(self.length);
  for (let index = 0; index < self.length; index++) {
    const byte = byteAt(self, index);
    storeByte(bytesOf(text) + index, byte >= first && byte < first + 26 ? byte + shift : byte);
  }
  return text;
}

export function toUpperCase(self: string): string {
  return shiftLetters(self, 97, -32);
}

export function toLowerCase(self: string): string {
  return shiftLetters(self, 65, 32);
}

/** The length in bytes of the white space character at `index`, or 0. */
function spaceAt(self: string, index: number): number {
  const byte = byteAt(self, index);
  if (byte < 0x80) return byte === 32 || (byte >= 9 && byte <= 13) ? 1 : 0;
  if (byte === 0xc2) return byteAt(self, index + 1) === 0xa0 ? 2 : 0;
  if ((byte & 0xf0) !== 0xe0 || index + 3 > self.length) return 0;
  const code = ((byte & 0xf) << 12) | ((byteAt(self, index + 1) & 0x3f) << 6) | (byteAt(self, index + 2) & 0x3f);
  const isGeneral = (code >= 0x2000 && code <= 0x200a) || code === 0x2028 || code === 0x2029 || code === 0x202f;
  return isGeneral || code === 0x1680 || code === 0x205f || code === 0x3000 || code === 0xfeff ? 3 : 0;
}

export function trimStart(self: string): string {
  let start = 0;
  while (spaceAt(self, start) > 0) start += spaceAt(self, start);
  return copyRange(self, start, self.length);
}

export function trimEnd(self: string): string {
  let end = self.length;
  for (let start = end - 1; start >= 0 && end - start <= 3; start--) {
    if (spaceAt(self, start) === end - start) end = start;
  }
  return copyRange(self, 0, end);
}

export function trim(self: string): string {
  return trimEnd(trimStart(self));
}

export function repeat(self: string, count: number): string {
  if (count < 0) rangeError("Invalid count value: %d", count);
  if (self.length === 0) return self;
  if (count > Math.trunc(toTheEnd / self.length)) heapFull();
  const text = newText(self.length * count);
  let position = bytesOf(text);
  for (let turn = 0; turn < count; turn++) position = append(position, self);
  return text;
}

function padding(length: number, filler: string): string {
  if (length <= 0 || filler.length === 0) return "";
  const text = newText(length);
  for (let index = 0; index < length; index++) storeByte(bytesOf(text) + index, byteAt(filler, index % filler.length));
  return text;
}

export function padStart(self: string, length: number, filler = " "): string {
  return length <= self.length ? self : padding(length - self.length, filler) + self;
}

export function padEnd(self: string, length: number, filler = " "): string {
  return length <= self.length ? self : self + padding(length - self.length, filler);
}

export function split(self: string, separator: string, limit = -1): string[] {
  const parts = newArray<string>(0);
  let start = 0;
  if (separator.length === 0) {
    while (start < self.length && start !== limit) parts.push(self[start++]);
    return parts;
  }
  while (parts.length !== limit) {
    const end = indexOf(self, separator, start);
    parts.push(copyRange(self, start, end < 0 ? self.length : end));
    if (end < 0) break;
    start = end + separator.length;
  }
  return parts;
}

export function concat(self: string, ...others: string[]): string {
  return self + others.join("");
}

export function toString(self: string): string {
  return self;
}

export { trimEnd as trimRight, trimStart as trimLeft };
export { localeCompare } from "./string-collate";
export { replace, replaceAll } from "./string-replace";
