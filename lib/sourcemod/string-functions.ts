/** @include sourcemod */

import type { Fixed, Format, FormatArg, Ref, Size } from "./interop";
import { FormatEx } from "./strings";

/** @leaf */
export declare function strlen(str: string): number;

/**
 * @default caseSensitive true
 * @leaf
 */
export declare function strncmp(str1: string, str2: string, num: number, caseSensitive?: boolean): number;

/** @leaf */
export declare function strcopy(dest: Ref<string>, destLen: Size, source: string): number;

/**
 * @default nBase 10
 * @leaf
 */
export declare function StringToIntEx(str: string, result: Ref<number>, nBase?: number): number;

/**
 * @default nBase 10
 * @leaf
 */
export declare function StringToInt64(str: string, result: Fixed<number, 2>, nBase?: number): number;

/** @leaf */
export declare function IntToString(num: number, str: Ref<string>, maxlength: Size): number;
/** @leaf */
export declare function Int64ToString(num: Readonly<Fixed<number, 2>>, str: Ref<string>, maxlength: Size): number;
/** @leaf */
export declare function StringToFloatEx(str: string, result: Ref<float>): number;
/** @leaf */
export declare function FloatToString(num: float, str: Ref<string>, maxlength: Size): number;
/** @leaf */
export declare function BreakString(source: string, arg: Ref<string>, argLen: Size): number;
/** @leaf */
export declare function TrimString(str: Ref<string>): number;
/** @leaf */
export declare function SplitString(source: string, split: string, part: Ref<string>, partLen: Size): number;

/**
 * @default caseSensitive true
 * @leaf
 */
export declare function ReplaceString(
  text: Ref<string>,
  maxlength: Size,
  search: string,
  replace: string,
  caseSensitive?: boolean,
): number;

/**
 * @default searchLen -1
 * @default replaceLen -1
 * @default caseSensitive true
 * @leaf
 */
export declare function ReplaceStringEx(
  text: Ref<string>,
  maxlength: Size,
  search: string,
  replace: string,
  searchLen?: number,
  replaceLen?: number,
  caseSensitive?: boolean,
): number;

/** @leaf */
export declare function GetCharBytes(source: string): number;
/** @leaf */
export declare function IsCharAlpha(chr: number): boolean;
/** @leaf */
export declare function IsCharNumeric(chr: number): boolean;
/** @leaf */
export declare function IsCharSpace(chr: number): boolean;
/** @leaf */
export declare function IsCharMB(chr: number): number;
/** @leaf */
export declare function IsCharUpper(chr: number): boolean;
/** @leaf */
export declare function IsCharLower(chr: number): boolean;
/** @leaf */
export declare function StripQuotes(text: Ref<string>): boolean;

/** SourcePawn names the values by their place among the function's own arguments. Here they are an array. */
export function VFormat(buffer: Ref<string>, maxlength: Size, format: string, args: readonly FormatArg[]): number {
  return FormatEx(buffer, maxlength, format as Format, ...args);
}
