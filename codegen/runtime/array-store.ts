import { rangeError, typeError } from "./faults";
import { allocate, heapFull } from "./heap";
import { bits, isTagged, load, setting, store, unlessHole } from "./intrinsics";
import * as layout from "./layout";
import { capacityOf, grow, storeShape } from "./stores";

// An array is a length and a store.

const arrayCells = layout.storeAt + 1;

/** @movesOnly */
export function makeRoomFor<T>(array: T[], length: number): void {
  while (capacityOf(array) < length) grow(array, storeShape<T>());
}

/**
 * The array and its first store are two objects from one allocation.
 * @outline
 */
function makeArray(length: number, shape: number): unknown {
  if (length === 0) {
    const empty = allocate(layout.arrayShape, arrayCells);
    store(empty, layout.lengthAt, 0);
    store(empty, layout.storeAt, shape - layout.emptyStoreBias);
    return empty;
  }
  if (length > setting("heapEnd") || length < 0) heapFull();
  const array = allocate(layout.arrayShape, arrayCells + layout.storeHeader + length);
  const first = bits<number>(array) + arrayCells;
  store(array, layout.lengthAt, length);
  store(array, layout.storeAt, first);
  store(first, layout.shapeAt, shape);
  store(first, layout.markAt, 0);
  store(first, layout.capacityAt, length);
  if (shape === layout.taggedStoreShape)
    for (let cell = first + length; cell > first; cell--) store(cell, layout.storeHeader - 1, 0);
  return array;
}

/**
 * An array whose elements are still to be written.
 * @movesOnly
 */
export function newArray<T>(length: number): T[] {
  return bits<T[]>(makeArray(length, storeShape<T>()));
}

/** @movesOnly */
export function emptyWithRoom<T>(capacity: number): T[] {
  const array = newArray<T>(capacity);
  store(array, layout.lengthAt, 0);
  return array;
}

/** @movesOnly */
export function peek<T>(array: readonly T[], index: number): T {
  return unlessHole(load<T>(load<number>(array, layout.storeAt) + index, layout.storeHeader));
}

export function cellAt(array: unknown, index: number): number {
  return load<number>(load<number>(array, layout.storeAt) + index, layout.storeHeader);
}

/** @outline */
export function emptyElement(): never {
  typeError("An element of the array has not been given a value");
}

/** @movesOnly */
export function poke<T>(array: T[], index: number, value: T): void {
  store(load<number>(array, layout.storeAt) + index, layout.storeHeader, value);
}

/** The heap index of the first element, for a native. */
export function cellsOf<T>(array: readonly T[]): number {
  return load<number>(array, layout.storeAt) + layout.storeHeader;
}

export function storeOf<T>(array: readonly T[]): unknown {
  return load<unknown>(array, layout.storeAt);
}

/**
 * The last argument is passed first, and a failed check still has the index at hand.
 * @outline
 */
export function outOfBounds(length: number, index: number): never {
  rangeError("Index %d is outside an array of length %d", index, length);
}

/** @inline @movesOnly */
export function element<T>(array: readonly T[], index: number): T {
  if (index < 0 || index >= array.length) outOfBounds(array.length, index);
  return peek(array, index);
}

/** @inline @movesOnly */
export function setElement<T>(array: T[], index: number, value: T): void {
  if (index < 0 || index >= array.length) appendAt(array, index, value);
  else poke(array, index, value);
}

/**
 * Like `setElement`, but it leaves holes before an index that lies further on.
 * @movesOnly
 */
export function setAnywhere<T>(array: T[], index: number, value: T, hole: T): void {
  while (array.length < index) pushOne(array, hole);
  setElement(array, index, value);
}

/** @outline */
function appendAt<T>(array: T[], index: number, value: T): void {
  if (index !== array.length) outOfBounds(array.length, index);
  pushOne(array, value);
}

/**
 * An element of a flat array that lies past its `size` fixed ones.
 * @outline
 */
export function readBeyond<T>(extra: T[] | undefined, size: number, index: number): T {
  const length = size + (extra ? extra.length : 0);
  if (index < 0 || index >= length) outOfBounds(length, index);
  return peek(bits<T[]>(extra), index - size);
}

export function hasBeyond<T>(extra: T[] | undefined, size: number, index: number): boolean {
  return extra !== undefined && index >= size && index - size < extra.length;
}

/** @outline */
export function writeBeyond<T>(extra: T[] | undefined, size: number, index: number, value: T): T[] | undefined {
  const array = extra ?? newArray<T>(0);
  if (index < 0 || index > size + array.length) outOfBounds(size + array.length, index);
  setElement(array, index - size, value);
  return array;
}

/** @inlineInLoops @movesOnly */
export function pushOne<T>(array: T[], value: T): number {
  if (capacityOf(array) === array.length) grow(array, storeShape<T>());
  const length = array.length + 1;
  store(array, layout.lengthAt, length);
  poke(array, length - 1, value);
  return length;
}

/** @movesOnly */
export function truncate<T>(array: T[], length: number): void {
  if (length < 0 || length > array.length)
    rangeError("An array of length %d cannot be cut to %d", array.length, length);
  if (isTagged<T>()) {
    const first = load<number>(array, layout.storeAt);
    const end = first + array.length;
    for (let cell = first + length; cell < end; cell++) store(cell, layout.storeHeader, 0);
  }
  store(array, layout.lengthAt, length);
}

/**
 * Drops the last element, which has this index.
 * @inline
 */
export function cutAt<T>(array: T[], index: number): void {
  store(array, layout.lengthAt, index);
  if (isTagged<T>()) poke(bits<number[]>(array), index, 0);
}

export function padWithZeros<T>(array: T[], length: number): void {
  while (array.length < length) pushOne(bits<number[]>(array), 0);
}

export function requireLength<T>(array: T[], length: number): void {
  if (array.length < length) outOfBounds(array.length, length - 1);
}

/** An index as `slice` reads it: from the end if negative, and never outside. */
export function relativeIndex(index: number, length: number): number {
  if (index < 0) return index + length < 0 ? 0 : index + length;
  return index > length ? length : index;
}

/** @movesOnly */
export function filled<T>(length: number, value: T): T[] {
  if (length < 0) rangeError("Invalid array length");
  const array = newArray<T>(length);
  for (let index = 0; index < length; index++) poke(array, index, value);
  return array;
}
