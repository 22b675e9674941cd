/** @include sourcemod */

import type { Format, FormatArg, Ref, Size } from "./interop";

/** @leaf */
export declare function FormatEx(buffer: Ref<string>, maxlength: Size, format: Format, ...args: FormatArg[]): number;

/**
 * @default caseSensitive true
 * @leaf
 */
export declare function StrContains(str: string, substr: string, caseSensitive?: boolean): number;

/**
 * @default caseSensitive true
 * @leaf
 */
export declare function strcmp(str1: string, str2: string, caseSensitive?: boolean): number;

/**
 * @default nBase 10
 * @leaf
 */
export declare function StringToInt(str: string, nBase?: number): number;

/** @leaf */
export declare function StringToFloat(str: string): float;
