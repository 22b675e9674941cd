/** @include sourcemod */

import type { Any, Cell, Format, FormatArg, FunctionId, Handle, Ref, Size } from "./interop";

export type NativeCall = ((plugin: Handle, numParams: number) => Cell) | ((plugin: Handle, numParams: number) => void);

export declare function CreateNative(name: string, func: NativeCall): void;

export declare function ThrowNativeError(error: number, fmt: Format, ...args: FormatArg[]): number;

/** @leaf */
export declare function GetNativeStringLength(param: number, length: Ref<number>): number;
/** @leaf */
export declare function GetNativeString(
  param: number,
  buffer: Ref<string>,
  maxlength: Size,
  bytes?: Ref<number>,
): number;

/**
 * @default utf8 true
 * @leaf
 */
export declare function SetNativeString(
  param: number,
  source: string,
  maxlength: number,
  utf8?: boolean,
  bytes?: Ref<number>,
): number;

/** @leaf */
export declare function GetNativeCell(param: number): Any;
/** @leaf */
export declare function GetNativeFunction(param: number): FunctionId | null;
/** @leaf */
export declare function GetNativeCellRef(param: number): Any;
/** @leaf */
export declare function SetNativeCellRef(param: number, value: Cell): void;
/** @leaf */
export declare function GetNativeArray(param: number, local: Any[], size: Size): number;
/** @leaf */
export declare function SetNativeArray(param: number, local: readonly Any[], size: Size): number;
/** @leaf */
export declare function IsNativeParamNullVector(param: number): boolean;
/** @leaf */
export declare function IsNativeParamNullString(param: number): boolean;

/** @size out_string out_len */
export declare function FormatNativeString(
  out_param: number,
  fmt_param: number,
  vararg_param: number,
  out_len: Size,
  written?: Ref<number>,
  out_string?: Ref<string>,
  fmt_string?: string,
): number;
