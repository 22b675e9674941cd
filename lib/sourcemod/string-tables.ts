/**
 * @include sdktools
 * @extension SDKTools sdktools.ext
 */

import type { Ref, Size } from "./interop";

export const INVALID_STRING_TABLE = -1;
export const INVALID_STRING_INDEX = -1;

/** @leaf */
export declare function GetNumStringTables(): number;
/** @leaf */
export declare function GetStringTableNumStrings(tableidx: number): number;
/** @leaf */
export declare function GetStringTableMaxStrings(tableidx: number): number;
/** @leaf */
export declare function GetStringTableName(tableidx: number, name: Ref<string>, maxlength: Size): number;
/** @leaf */
export declare function ReadStringTable(tableidx: number, stringidx: number, str: Ref<string>, maxlength: Size): number;
/** @leaf */
export declare function GetStringTableDataLength(tableidx: number, stringidx: number): number;
/** @leaf */
export declare function GetStringTableData(
  tableidx: number,
  stringidx: number,
  userdata: Ref<string>,
  maxlength: Size,
): number;

export declare function SetStringTableData(tableidx: number, stringidx: number, userdata: string, length: number): void;
