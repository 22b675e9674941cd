/** @include sourcemod */

import { type Any, type Cell, type FunctionId, Handle, type PluginFunction, type Ref, type Size } from "./interop";

export const SM_PARAM_COPYBACK = 1 << 0;
export const SM_PARAM_STRING_UTF8 = 1 << 0;
export const SM_PARAM_STRING_COPY = 1 << 1;
export const SM_PARAM_STRING_BINARY = 1 << 2;
export const SP_ERROR_NONE = 0;
export const SP_ERROR_NATIVE = 23;
export const SP_PARAMFLAG_BYREF = 1 << 0;
export const SP_ERROR_FILE_FORMAT = 1;
export const SP_ERROR_DECOMPRESSOR = 2;
export const SP_ERROR_HEAPLOW = 3;
export const SP_ERROR_PARAM = 4;
export const SP_ERROR_INVALID_ADDRESS = 5;
export const SP_ERROR_NOT_FOUND = 6;
export const SP_ERROR_INDEX = 7;
export const SP_ERROR_STACKLOW = 8;
export const SP_ERROR_NOTDEBUGGING = 9;
export const SP_ERROR_INVALID_INSTRUCTION = 10;
export const SP_ERROR_MEMACCESS = 11;
export const SP_ERROR_STACKMIN = 12;
export const SP_ERROR_HEAPMIN = 13;
export const SP_ERROR_DIVIDE_BY_ZERO = 14;
export const SP_ERROR_ARRAY_BOUNDS = 15;
export const SP_ERROR_INSTRUCTION_PARAM = 16;
export const SP_ERROR_STACKLEAK = 17;
export const SP_ERROR_HEAPLEAK = 18;
export const SP_ERROR_ARRAY_TOO_BIG = 19;
export const SP_ERROR_TRACKER_BOUNDS = 20;
export const SP_ERROR_INVALID_NATIVE = 21;
export const SP_ERROR_PARAMS_MAX = 22;
export const SP_ERROR_NOT_RUNNABLE = 24;
export const SP_ERROR_ABORTED = 25;

export enum ParamType {
  Param_Any = 0,
  Param_Cell = 2,
  Param_Float = 4,
  Param_String = 7,
  Param_Array = 9,
  Param_VarArgs = 10,
  Param_CellByRef = 3,
  Param_FloatByRef = 5,
}

export enum ExecType {
  ET_Ignore = 0,
  ET_Single = 1,
  ET_Event = 2,
  ET_Hook = 3,
}

export type RequestFrameCallback = (data: Any) => void;

export declare class GlobalForward extends Handle {
  private readonly __GlobalForward: never;
  constructor(name: string, type: ExecType, ...types: ParamType[]);
  /**
   * How many plugins implement it.
   * @leaf
   */
  readonly FunctionCount: number;
}

/** @leaf */
export declare function RequestFrame(callback: RequestFrameCallback, data?: Cell): void;
/** @leaf */
export declare function Call_StartForward(fwd: Handle): void;
/** @leaf */
export declare function Call_StartFunction(plugin: Handle | null, func: PluginFunction | FunctionId | null): void;
/** @leaf */
export declare function Call_PushCell(value: Cell): void;
/** @leaf */
export declare function Call_PushFloat(value: float): void;
/** @leaf */
export declare function Call_PushString(value: string): void;

export declare function Call_Finish(result?: Ref<Any>): number;

/** @leaf */
export declare function Call_Cancel(): void;

/** @leaf */
export declare function Call_PushCellRef(value: Ref<Any>): void;
/** @leaf */
export declare function Call_PushFloatRef(value: Ref<float>): void;
/** @leaf */
export declare function Call_PushArray(value: readonly Any[], size: Size): void;
/** @leaf */
export declare function Call_PushArrayEx(value: Any[], size: Size, cpflags: number): void;
/** @leaf */
export declare function Call_PushNullVector(): void;
/** @leaf */
export declare function Call_PushStringEx(value: Ref<string>, length: Size, szflags: number, cpflags: number): void;
/** @leaf */
export declare function Call_PushNullString(): void;
