/** @include sourcemod */

import type { Any, Cell, Format, FormatArg, Handle, PluginFunction, Ref } from "../../lib/sourcemod/interop";
import type { Bytes } from "./intrinsics";

/** @leaf */
export declare function ThrowError(format: Format, ...args: FormatArg[]): never;
/** @leaf */
export declare function ThrowNativeError(error: number, format: Format, ...args: FormatArg[]): number;
export declare function PrintToServer(format: Format, ...args: FormatArg[]): void;
export declare function LogError(format: Format, ...args: FormatArg[]): void;

/**
 * No native: the writer loads the address of the caller's frame.
 * @leaf
 */
export declare function ts__frameAddress(): number;

/** @leaf */
export declare function strlen(text: Bytes): number;
/** @leaf */
export declare function strcopy(destination: Bytes, size: number, source: Bytes): number;
/** @leaf */
export declare function FormatEx(buffer: Bytes, size: number, format: Bytes, ...args: FormatArg[]): number;
/** @leaf */
export declare function strcmp(left: Bytes, right: Bytes, caseSensitive: boolean): number;
/** @leaf */
export declare function StrContains(text: Bytes, part: Bytes, caseSensitive: boolean): number;
/** @leaf */
export declare function StringToFloat(text: string): float;

/** @leaf */
export declare function RoundToFloor(value: float): number;
/** @leaf */
export declare function SquareRoot(value: float): float;
/** @leaf */
export declare function Pow(value: float, exponent: float): float;
/** @leaf */
export declare function Exponential(value: float): float;
/** @leaf */
export declare function Logarithm(value: float, base: float): float;
/** @leaf */
export declare function Sine(value: float): float;
/** @leaf */
export declare function Cosine(value: float): float;
/** @leaf */
export declare function Tangent(value: float): float;
/** @leaf */
export declare function ArcSine(value: float): float;
/** @leaf */
export declare function ArcCosine(value: float): float;
/** @leaf */
export declare function ArcTangent(value: float): float;
/** @leaf */
export declare function ArcTangent2(y: float, x: float): float;
/** @leaf */
export declare function GetURandomInt(): number;

/** @leaf */
export declare function GetTickedTime(): float;
export declare enum Action {
  Plugin_Stop = 4,
}
/** @leaf */
export declare function CreateTimer(
  seconds: float,
  callback: (timer: Handle) => Action,
  data?: Cell,
  flags?: number,
): Handle;
/** @leaf */
export declare function CloseHandle(handle: Handle): void;
/** @leaf */
export declare function RequestFrame(callback: () => void, data?: Cell): void;
/** @leaf */
export declare function Call_StartFunction(plugin: Handle | null, callback: PluginFunction): void;
export declare function Call_Finish(result?: Ref<Any>): number;

export declare class FrameIterator {
  /** @leaf */
  constructor();
  /** @leaf */
  Next(): boolean;
  /** @leaf */
  readonly LineNumber: number;
  /** @leaf */
  GetFunctionName(buffer: Bytes, size: number): void;
  /** @leaf */
  GetFilePath(buffer: Bytes, size: number): void;
  /**
   * @leaf
   * @native CloseHandle
   */
  close(): void;
}
