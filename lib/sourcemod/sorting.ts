/** @include sourcemod */

import { GetURandomInt } from "./floats";
import type { Handle, Size } from "./interop";
import { strcmp } from "./strings";

export enum SortOrder {
  Sort_Ascending = 0,
  Sort_Descending = 1,
  Sort_Random = 2,
}

export enum SortType {
  Sort_Integer = 0,
  Sort_Float = 1,
  Sort_String = 2,
}

/** @leaf */
export declare function SortIntegers(array: number[], array_size: Size, order?: SortOrder): void;
/** @leaf */
export declare function SortFloats(array: float[], array_size: Size, order?: SortOrder): void;
/** @leaf */
export declare function SortADTArray(array: Handle, order: SortOrder, type: SortType): void;

export type SortFuncADTArray = (index1: number, index2: number, array: Handle, hndl: Handle) => number;

export declare function SortADTArrayCustom(array: Handle, sortfunc: SortFuncADTArray, hndl?: Handle | null): void;

// The natives behind the rest need arrays laid out as spcomp lays them out, so they are written here. Unlike a
// native's callback, `sortfunc` may be any closure.

export type SortFunc1D = (elem1: number, elem2: number, array: readonly number[], hndl: Handle | null) => number;

export type SortFunc2D<Row> = (elem1: Row, elem2: Row, array: readonly Row[], hndl: Handle | null) => number;

function sortStart<T>(array: T[], count: number, compare: (a: T, b: T) => number): void {
  const sorted = array.slice(0, count).sort(compare);
  for (let index = 0; index < sorted.length; index++) array[index] = sorted[index];
}

export function SortStrings(array: string[], array_size: Size, order: SortOrder = SortOrder.Sort_Ascending): void {
  if (order !== SortOrder.Sort_Random) {
    const direction = order === SortOrder.Sort_Ascending ? 1 : -1;
    return sortStart(array, array_size, (a, b) => direction * strcmp(a, b));
  }
  for (let last = array_size - 1; last > 0; last--) {
    const other = GetURandomInt() % (last + 1);
    [array[last], array[other]] = [array[other], array[last]];
  }
}

export function SortCustom1D(
  array: number[],
  array_size: Size,
  sortfunc: SortFunc1D,
  hndl: Handle | null = null,
): void {
  sortStart(array, array_size, (a, b) => sortfunc(a, b, array, hndl));
}

export function SortCustom2D<Row>(
  array: Row[],
  array_size: Size,
  sortfunc: SortFunc2D<Row>,
  hndl: Handle | null = null,
): void {
  sortStart(array, array_size, (a, b) => sortfunc(a, b, array, hndl));
}
