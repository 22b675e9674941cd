/** @include sourcemod */

// The natives behind a plugin's exported API.

import type { Any, Cell, Handle, PluginFunction, Ref, Size } from "../../lib/sourcemod/interop";
import { rangeError } from "./faults";

/** @leaf */
export declare function RegPluginLibrary(name: string): void;
/** @leaf */
export declare function MarkNativeAsOptional(name: string): void;
/** @leaf */
export declare function CreateNative(name: string, callback: PluginFunction): void;

/** @leaf */
export declare function GetNativeCell(position: number): Any;
/** @leaf */
export declare function GetNativeCellRef(position: number): Any;
/** @leaf */
export declare function SetNativeCellRef(position: number, value: Cell): void;
/** @leaf */
declare function GetNativeStringLength(position: number, length: Ref<number>): number;
/** @leaf */
declare function GetNativeString(position: number, buffer: Ref<string>, size: Size, written?: Ref<number>): number;
/** @leaf */
declare function SetNativeString(
  position: number,
  text: string,
  size: number,
  utf8: boolean,
  written?: Ref<number>,
): number;

export function readNativeText(position: number): string {
  const length = { value: 0 };
  const text = { value: "" };
  GetNativeStringLength(position, length);
  GetNativeString(position, text, length.value + 1);
  return text.value;
}

export function writeNativeText(position: number, text: string, size: number): void {
  SetNativeString(position, text, size, true);
}

/** @leaf */
declare function GetNativeArray(position: number, cells: Any[], size: Size): number;
/** @leaf */
declare function SetNativeArray(position: number, cells: readonly Any[], size: Size): number;

export function readNativeCells(position: number, size: number): number[] {
  const cells: number[] = [];
  if (size < 0) rangeError("An array cannot have the size %d", size);
  if (size > 0) GetNativeArray(position, cells, size);
  return cells;
}

export function writeNativeCells(position: number, cells: number[]): void {
  if (cells.length > 0) SetNativeArray(position, cells, cells.length);
}

declare enum ExecType {}
declare enum ParamType {}
/** @leaf */
export declare function CreateGlobalForward(name: string, kind: ExecType, ...params: ParamType[]): Handle;
/** @leaf */
export declare function Call_StartForward(forward: Handle): void;
/** @leaf */
export declare function Call_PushCell(value: Cell): void;
/** @leaf */
export declare function Call_PushFloat(value: float): void;
/** @leaf */
export declare function Call_PushString(value: string): void;
/** @leaf */
export declare function Call_PushCellRef(value: Ref<Any>): void;
/** @leaf */
export declare function Call_PushFloatRef(value: Ref<float>): void;
