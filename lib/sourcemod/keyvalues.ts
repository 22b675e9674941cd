/** @include sourcemod */

import { Handle, type Ref, type Size, type Vector } from "./interop";

export enum KvDataTypes {
  KvData_None = 0,
  KvData_String = 1,
  KvData_Int = 2,
  KvData_Float = 3,
  KvData_Ptr = 4,
  KvData_WString = 5,
  KvData_Color = 6,
  KvData_UInt64 = 7,
  KvData_NUMTYPES = 8,
}

export declare class KeyValues extends Handle {
  private readonly __KeyValues: never;
  constructor(name: string, firstKey?: string, firstValue?: string);
  /** @leaf */
  ImportFromFile(file: string): boolean;
  /**
   * @default resourceName "StringToKeyValues"
   * @leaf
   */
  ImportFromString(buffer: string, resourceName?: string): boolean;
  /** @leaf */
  Import(other: KeyValues): void;
  /** @leaf */
  ExportToFile(file: string): boolean;
  /** @leaf */
  ExportToString(buffer: Ref<string>, maxlength: Size): number;
  /** @leaf */
  readonly ExportLength: number;
  /**
   * A null key means the current one.
   * @leaf
   */
  GetString(key: string | null, value: Ref<string>, maxlength: Size, defvalue?: string): void;
  /** @leaf */
  SetString(key: string, value: string): void;
  /** @leaf */
  GetNum(key: string | null, defvalue?: number): number;
  /** @leaf */
  SetNum(key: string, value: number): void;
  /** @leaf */
  GetFloat(key: string | null, defvalue?: float): float;
  /** @leaf */
  SetFloat(key: string, value: float): void;
  /** @leaf */
  GetVector(key: string, vec: Vector, defvalue?: Readonly<Vector>): void;
  /** @leaf */
  SetVector(key: string, vec: Readonly<Vector>): void;
  /** @leaf */
  GetDataType(key: string | null): KvDataTypes;
  /** @leaf */
  JumpToKey(key: string, create?: boolean): boolean;
  /**
   * @default keyOnly true
   * @leaf
   */
  GotoFirstSubKey(keyOnly?: boolean): boolean;
  /**
   * @default keyOnly true
   * @leaf
   */
  GotoNextKey(keyOnly?: boolean): boolean;
  /** @leaf */
  SavePosition(): boolean;
  /** @leaf */
  GoBack(): boolean;
  /**
   * @default clearHistory true
   * @leaf
   */
  Rewind(clearHistory?: boolean): void;
  /** @leaf */
  DeleteKey(key: string): boolean;
  /** @leaf */
  DeleteThis(): number;
  /** @leaf */
  GetSectionName(section: Ref<string>, maxlength: Size): boolean;
  /** @leaf */
  SetSectionName(section: string): void;
  /** @leaf */
  SetEscapeSequences(useEscapes: boolean): void;
  /** @leaf */
  NodesInStack(): number;
}
