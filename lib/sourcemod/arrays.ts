/** @include sourcemod */

import { type Any, type Cell, Handle, type Ref, type Size } from "./interop";
import type { SortFuncADTArray, SortOrder, SortType } from "./sorting";

export declare class ArrayList extends Handle {
  private readonly __ArrayList: never;
  /** @default blocksize 1 */
  constructor(blocksize?: number, startsize?: number);
  /** @leaf */
  Clear(): void;
  Clone(): ArrayList;
  /** @leaf */
  Resize(newsize: number): void;
  /** @leaf */
  Push(value: Cell): number;
  /** @leaf */
  PushString(value: string): number;
  /** @leaf */
  PushArray(values: readonly Any[], size: Size): number;
  /** @leaf */
  Get(index: number, block?: number, asChar?: boolean): Any;
  /** @leaf */
  GetString(index: number, buffer: Ref<string>, maxlength: Size, block?: number): number;
  /** @leaf */
  GetArray(index: number, buffer: Any[], size: Size, block?: number): number;
  /** @leaf */
  Set(index: number, value: Cell, block?: number, asChar?: boolean): void;
  /**
   * @default size -1
   * @leaf
   */
  SetString(index: number, value: string, size?: number, block?: number): number;
  /** @leaf */
  SetArray(index: number, values: readonly Any[], size: Size, block?: number): number;
  /** @leaf */
  ShiftUp(index: number): void;
  /** @leaf */
  Erase(index: number): void;
  /** @leaf */
  SwapAt(index1: number, index2: number): void;
  /** @leaf */
  FindString(item: string, block?: number): number;
  /** @leaf */
  FindValue(item: Cell, block?: number): number;
  /** @leaf */
  Sort(order: SortOrder, type: SortType): void;
  SortCustom(sortfunc: SortFuncADTArray, hndl?: Handle | null): void;
  /** @leaf */
  readonly Length: number;
  /** @leaf */
  readonly BlockSize: number;
}

/** @default blocksize 1 */
export declare function CreateArray(blocksize?: number, startsize?: number): ArrayList;

/** @leaf */
export declare function ClearArray(array: Handle): void;

export declare function CloneArray(array: Handle): Handle;

/** @leaf */
export declare function ResizeArray(array: Handle, newsize: number): void;
/** @leaf */
export declare function GetArraySize(array: Handle): number;
/** @leaf */
export declare function PushArrayCell(array: Handle, value: Cell): number;
/** @leaf */
export declare function PushArrayString(array: Handle, value: string): number;
/** @leaf */
export declare function PushArrayArray(array: Handle, values: readonly Any[], size: Size): number;
/** @leaf */
export declare function GetArrayCell(array: Handle, index: number, block?: number, asChar?: boolean): Any;
/** @leaf */
export declare function GetArrayString(
  array: Handle,
  index: number,
  buffer: Ref<string>,
  maxlength: Size,
  block?: number,
): number;
/** @leaf */
export declare function GetArrayArray(array: Handle, index: number, buffer: Any[], size: Size, block?: number): number;
/** @leaf */
export declare function SetArrayCell(array: Handle, index: number, value: Cell, block?: number, asChar?: boolean): void;

/**
 * @default size -1
 * @leaf
 */
export declare function SetArrayString(
  array: Handle,
  index: number,
  value: string,
  size?: number,
  block?: number,
): number;

/** @leaf */
export declare function SetArrayArray(
  array: Handle,
  index: number,
  values: readonly Any[],
  size: Size,
  block?: number,
): number;
/** @leaf */
export declare function ShiftArrayUp(array: Handle, index: number): void;
/** @leaf */
export declare function RemoveFromArray(array: Handle, index: number): void;
/** @leaf */
export declare function SwapArrayItems(array: Handle, index1: number, index2: number): void;
/** @leaf */
export declare function FindStringInArray(array: Handle, item: string, block?: number): number;
/** @leaf */
export declare function FindValueInArray(array: Handle, item: Cell, block?: number): number;
/** @leaf */
export declare function GetArrayBlockSize(array: Handle): number;
