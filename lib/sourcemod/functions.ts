/** @include sourcemod */

import { type Any, type Cell, Handle, type PluginFunction, type Ref } from "./interop";

export const SM_PARAM_COPYBACK = 1 << 0;
export const SM_PARAM_STRING_UTF8 = 1 << 0;
export const SM_PARAM_STRING_COPY = 1 << 1;
export const SM_PARAM_STRING_BINARY = 1 << 2;
export const SP_ERROR_NONE = 0;
export const SP_ERROR_NATIVE = 23;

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
export declare function Call_StartFunction(plugin: Handle | null, func: PluginFunction): void;
/** @leaf */
export declare function Call_PushCell(value: Cell): void;
/** @leaf */
export declare function Call_PushFloat(value: float): void;
/** @leaf */
export declare function Call_PushString(value: string): void;

export declare function Call_Finish(result?: Ref<Any>): number;

/** @leaf */
export declare function Call_Cancel(): void;
