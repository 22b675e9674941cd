import { cellsOf, cutAt, makeRoomFor, newArray, peek, poke, pushOne, relativeIndex, truncate } from "./array-store";
import { bits, isHole, keep, load } from "./intrinsics";
import { strcopy } from "./natives";
import { bytesOf, newText } from "./text";

// The methods of Array. Each takes the array first.

const toTheEnd = 0x3fffffff;

/** @movesOnly */
export function at<T>(self: T[], index: number): T | undefined {
  const position = index < 0 ? index + self.length : index;
  return position >= 0 && position < self.length ? peek(self, position) : undefined;
}

/** @movesOnly */
export function push<T>(self: T[], ...items: T[]): number {
  for (const item of items) pushOne(self, item);
  return self.length;
}

/** @movesOnly */
export function pop<T>(self: T[]): T | undefined {
  const { length } = self;
  if (length === 0) return undefined;
  const last = peek(self, length - 1);
  cutAt(self, length - 1);
  return last;
}

/** @movesOnly */
export function shift<T>(self: T[]): T | undefined {
  if (self.length === 0) return undefined;
  const first = peek(self, 0);
  for (let index = 1; index < self.length; index++) poke(self, index - 1, peek(self, index));
  cutAt(self, self.length - 1);
  return first;
}

/** @movesOnly */
export function unshift<T>(self: T[], ...items: T[]): number {
  splice(self, 0, 0, ...items);
  return self.length;
}

/** @movesOnly */
export function slice<T>(self: T[], start = 0, end = toTheEnd): T[] {
  const from = relativeIndex(start, self.length);
  const copy = newArray<T>(Math.max(0, relativeIndex(end, self.length) - from));
  for (let index = 0; index < copy.length; index++) poke(copy, index, peek(self, from + index));
  return copy;
}

/** @movesOnly */
export function splice<T>(self: T[], start: number, count = toTheEnd, ...items: T[]): T[] {
  const from = relativeIndex(start, self.length);
  const end = from + Math.max(0, Math.min(count, self.length - from));
  const removed = slice(self, from, end);
  const tail = slice(self, end);
  // If the heap is full, the array stays as it was.
  makeRoomFor(self, from + items.length + tail.length);
  truncate(self, from);
  for (const item of items) pushOne(self, item);
  for (const item of tail) pushOne(self, item);
  return removed;
}

/** @movesOnly */
export function fill<T>(self: T[], value: T, start = 0, end = toTheEnd): T[] {
  const stop = relativeIndex(end, self.length);
  for (let index = relativeIndex(start, self.length); index < stop; index++) poke(self, index, value);
  return self;
}

/** @movesOnly */
export function reverse<T>(self: T[]): T[] {
  for (let low = 0, high = self.length - 1; low < high; low++, high--) {
    const item = peek(self, low);
    poke(self, low, peek(self, high));
    poke(self, high, item);
  }
  return self;
}

export function toReversed<T>(self: T[]): T[] {
  return reverse(slice(self));
}

export function indexOf<T>(self: T[], value: T, start = 0): number {
  for (let index = relativeIndex(start, self.length); index < self.length; index++) {
    if (peek(self, index) === value) return index;
  }
  return -1;
}

export function lastIndexOf<T>(self: T[], value: T, start = toTheEnd): number {
  for (let index = start < 0 ? start + self.length : Math.min(start, self.length - 1); index >= 0; index--) {
    if (peek(self, index) === value) return index;
  }
  return -1;
}

export function includes<T>(self: T[], value: T, start = 0): boolean {
  // Unlike indexOf, this finds NaN.
  if (typeof value === "number" && value !== value) return self.slice(start).some((item) => item !== item);
  return indexOf(self, value, start) >= 0;
}

function joinTexts(texts: string[], separator: string): string {
  if (texts.length === 0) return "";
  const first = cellsOf(texts);
  const end = first + texts.length;
  let length = separator.length * (texts.length - 1);
  for (let cell = first; cell < end; cell++) length += load<string>(cell, 0).length;
  const joined = newText(length);
  const isSeparated = separator.length > 0;
  let position = bytesOf(joined);
  // The sizes are known to fit, so none is worked out again.
  length++;
  for (let cell = first; ;) {
    position += strcopy(position, length, bytesOf(load<string>(cell, 0)));
    if (++cell === end) break;
    if (isSeparated) position += strcopy(position, length, bytesOf(separator));
  }
  keep(texts);
  return joined;
}

/** @inline */
function textOf<T>(item: T): string {
  return item === undefined || item === null ? "" : `${item}`;
}

export function join<T>(self: T[], separator = ","): string {
  let ready = 0;
  while (ready < self.length && !isHole(self, ready) && typeof peek(self, ready) === "string") ready++;
  if (ready === self.length) return joinTexts(bits<string[]>(self), separator);
  const texts = newArray<string>(self.length);
  for (let index = 0; index < texts.length; index++) {
    // An element's toString may change the array.
    if (index >= self.length) return joinTexts(fill(texts, "", index), separator);
    poke(texts, index, isHole(self, index) ? "" : textOf(peek(self, index)));
  }
  return joinTexts(texts, separator);
}

export function toString<T>(self: T[]): string {
  return join(self);
}

export * from "./array-callbacks";
export * from "./array-copies";
export * from "./array-sort";
