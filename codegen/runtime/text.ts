import { rangeError } from "./faults";
import { allocate, claimRoom, findRoom, heapFull, shrink } from "./heap";
import { bits, keep, loadByte, setting, store, storeByte, type Bytes } from "./intrinsics";
import { hashAt, lengthAt, stringHeader, stringShape } from "./layout";
import { strcmp, strcopy, strlen } from "./natives";

export function cellsForText(length: number): number {
  return stringHeader + 1 + (length >> 2);
}

export function bytesOf(text: string): Bytes {
  return (bits<number>(text) + stringHeader) << 2;
}

/** Bytes outside the heap's objects, in the form that a native's `%s` takes. They have no length. */
export function textAt(bytes: Bytes): string {
  return bits<string>((bytes >> 2) - stringHeader);
}

/**
 * A string whose bytes are still to be written.
 * @outline
 */
export function newText(length: number): string {
  if (length >>> 2 > setting("heapEnd")) heapFull();
  const text = bits<string>(allocate(stringShape, cellsForText(length)));
  store(text, lengthAt, length);
  store(text, hashAt, 0);
  storeByte(bytesOf(text) + length, 0);
  return text;
}

/** Writes `part` at `position`, and returns the position after it. */
export function append(position: Bytes, part: string): Bytes {
  return position + strcopy(position, part.length + 1, bytesOf(part));
}

/**
 * Room for up to `size` bytes. Nothing may be allocated until `closeText` has made it a string.
 * @inline
 */
export function openText(size: number): number {
  return findRoom(cellsForText(size));
}

/** @inline */
export function closeText(start: number, length: number): string {
  claimRoom(start, stringShape, cellsForText(length));
  store(start, lengthAt, length);
  store(start, hashAt, 0);
  return bits<string>(start);
}

/** The bytes from `start` up to `end`, which are both inside the string. */
export function copyRange(text: string, start: number, end: number): string {
  if (end <= start) return "";
  if (end - start === text.length) return text;
  const part = newText(end - start);
  strcopy(bytesOf(part), end - start + 1, bytesOf(text) + start);
  keep(text);
  return part;
}

/** @outline */
export function textEquals(left: string, right: string): boolean {
  return bits<number>(left) === bits<number>(right) || (left.length === right.length && compareText(left, right) === 0);
}

export function compareText(left: string, right: string): number {
  return strcmp(bytesOf(left), bytesOf(right), true);
}

export function byteAt(text: string, index: number): number {
  return loadByte(bytesOf(text) + index) & 0xff;
}

/** @outline */
function outsideText(text: string, index: number): never {
  rangeError("Index %d is outside a string of length %d", index, text.length);
}

/** @inline */
export function checkIndex(text: string, index: number): void {
  if (index < 0 || index >= text.length) outsideText(text, index);
}

export function characterAt(text: string, index: number): string {
  checkIndex(text, index);
  return copyRange(text, index, index + 1);
}

/** The whole UTF-8 sequence that starts at `index`. */
export function sequenceAt(text: string, index: number): string {
  let end = index + 1;
  if (byteAt(text, index) >= 0xc0) while ((byteAt(text, end) & 0xc0) === 0x80) end++;
  return copyRange(text, index, end);
}

export function integerToText(value: number): string {
  let length = value <= 0 ? 1 : 0;
  for (let rest = value; rest !== 0; rest = Math.trunc(rest / 10)) length++;
  const text = newText(length);
  let position = bytesOf(text) + length;
  let rest = value;
  do {
    const digit = rest % 10;
    storeByte(--position, digit < 0 ? 48 - digit : 48 + digit);
    rest = Math.trunc(rest / 10);
  } while (rest !== 0);
  if (value < 0) storeByte(position - 1, 45);
  return text;
}

/** Room for a native to write `size` bytes, starting out as `content`. */
export function openBuffer(content: string, size: number): string {
  if (size < 0) rangeError("A buffer cannot have the size %d", size);
  const buffer = newText(size);
  if (content.length === 0) storeByte(bytesOf(buffer), 0);
  else strcopy(bytesOf(buffer), size, bytesOf(content));
  return buffer;
}

/** Cuts a buffer down to what the native wrote. */
export function closeBuffer(buffer: string): string {
  const length = strlen(bytesOf(buffer));
  shrink(buffer, cellsForText(buffer.length), cellsForText(length));
  store(buffer, lengthAt, length);
  return buffer;
}
