/** @include sourcemod */

import type { Fixed, Handle, Ref, Size, Vector } from "./interop";
import type { KeyValues, KvDataTypes } from "./keyvalues";

export declare function CreateKeyValues(name: string, firstKey?: string, firstValue?: string): KeyValues;

/** @leaf */
export declare function KvSetString(kv: Handle, key: string | null, value: string): void;
/** @leaf */
export declare function KvSetNum(kv: Handle, key: string | null, value: number): void;
/** @leaf */
export declare function KvSetUInt64(kv: Handle, key: string | null, value: Readonly<Fixed<number, 2>>): void;
/** @leaf */
export declare function KvSetFloat(kv: Handle, key: string | null, value: float): void;
/** @leaf */
export declare function KvSetColor(kv: Handle, key: string | null, r: number, g: number, b: number, a?: number): void;
/** @leaf */
export declare function KvSetVector(kv: Handle, key: string | null, vec: Readonly<Vector>): void;
/** @leaf */
export declare function KvGetString(
  kv: Handle,
  key: string | null,
  value: Ref<string>,
  maxlength: Size,
  defvalue?: string,
): void;
/** @leaf */
export declare function KvGetNum(kv: Handle, key: string | null, defvalue?: number): number;
/** @leaf */
export declare function KvGetFloat(kv: Handle, key: string | null, defvalue?: float): float;
/** @leaf */
export declare function KvGetColor(
  kv: Handle,
  key: string | null,
  r: Ref<number>,
  g: Ref<number>,
  b: Ref<number>,
  a: Ref<number>,
): void;
/** @leaf */
export declare function KvGetUInt64(
  kv: Handle,
  key: string | null,
  value: Fixed<number, 2>,
  defvalue?: Fixed<number, 2>,
): void;
/** @leaf */
export declare function KvGetVector(kv: Handle, key: string | null, vec: Vector, defvalue?: Readonly<Vector>): void;
/** @leaf */
export declare function KvJumpToKey(kv: Handle, key: string, create?: boolean): boolean;
/** @leaf */
export declare function KvJumpToKeySymbol(kv: Handle, id: number): boolean;

/**
 * @default keyOnly true
 * @leaf
 */
export declare function KvGotoFirstSubKey(kv: Handle, keyOnly?: boolean): boolean;

/**
 * @default keyOnly true
 * @leaf
 */
export declare function KvGotoNextKey(kv: Handle, keyOnly?: boolean): boolean;

/** @leaf */
export declare function KvSavePosition(kv: Handle): boolean;
/** @leaf */
export declare function KvDeleteKey(kv: Handle, key: string): boolean;
/** @leaf */
export declare function KvDeleteThis(kv: Handle): number;
/** @leaf */
export declare function KvGoBack(kv: Handle): boolean;
/** @leaf */
export declare function KvRewind(kv: Handle): void;
/** @leaf */
export declare function KvGetSectionName(kv: Handle, section: Ref<string>, maxlength: Size): boolean;
/** @leaf */
export declare function KvSetSectionName(kv: Handle, section: string): void;
/** @leaf */
export declare function KvGetDataType(kv: Handle, key: string | null): KvDataTypes;
/** @leaf */
export declare function KeyValuesToFile(kv: Handle, file: string): boolean;
/** @leaf */
export declare function FileToKeyValues(kv: Handle, file: string): boolean;

/**
 * @default resourceName "StringToKeyValues"
 * @leaf
 */
export declare function StringToKeyValues(kv: Handle, buffer: string, resourceName?: string): boolean;

/** @leaf */
export declare function KvSetEscapeSequences(kv: Handle, useEscapes: boolean): void;
/** @leaf */
export declare function KvNodesInStack(kv: Handle): number;
/** @leaf */
export declare function KvCopySubkeys(origin: Handle, dest: Handle): void;
/** @leaf */
export declare function KvFindKeyById(kv: Handle, id: number, name: Ref<string>, maxlength: Size): boolean;
/** @leaf */
export declare function KvGetNameSymbol(kv: Handle, key: string, id: Ref<number>): boolean;
/** @leaf */
export declare function KvGetSectionSymbol(kv: Handle, id: Ref<number>): boolean;
