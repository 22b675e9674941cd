import { newArray } from "./array-store";
import { bits, load, store } from "./intrinsics";
import { emptyStoreBias, plainStoreShape, shapeAt, storeAt, storeHeader, taggedStoreShape } from "./layout";
import { isArray, unexpectedValue } from "./values";

// The cells of an array have tags or do not, for good. Only a `[]` of no known type leaves that to its first use.

export function leaveLayoutOpen(array: unknown): void {
  store(array, storeAt, 0);
}

/** Where a literal writes its elements. Nothing may be allocated until it has. */
export function newStoreOf(array: unknown): number {
  return load<number>(array, storeAt);
}

/** @movesOnly */
export function fillCell<T>(cells: number, index: number, value: T): void {
  store(cells + index, storeHeader, value);
}

/** Whether this is an array with that layout, which it is from now on if it had none. */
export function claimLayout(value: unknown, hasTags: boolean): boolean {
  if (!isArray(value)) return false;
  const shape = hasTags ? taggedStoreShape : plainStoreShape;
  const cells = load<number>(value, storeAt);
  if (cells === 0) store(value, storeAt, shape - emptyStoreBias);
  return cells === 0 || cells === shape - emptyStoreBias || load<number>(cells, shapeAt) === shape;
}

export function hasTags(array: unknown): boolean {
  return bits<number[]>(array).length === 0 || claimLayout(array, true);
}

/** One empty constant may stand in for arrays of both layouts. The second gets an array of its own. */
export function adopt(array: unknown, hasTags: boolean): unknown {
  if (claimLayout(array, hasTags)) return array;
  if (bits<number[]>(array).length > 0) unexpectedValue();
  return hasTags ? bits<unknown>(newArray<unknown>(0)) : bits<unknown>(newArray<number>(0));
}
