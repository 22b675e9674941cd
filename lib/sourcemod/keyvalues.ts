/** @include sourcemod */

import { type Fixed, Handle, type Ref, type Size, type Vector } from "./interop";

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
  /** @leaf */
  SetUInt64(key: string | null, value: Readonly<Fixed<number, 2>>): void;
  /** @leaf */
  SetColor(key: string | null, r: number, g: number, b: number, a?: number): void;
  /** @leaf */
  GetColor(key: string | null, r: Ref<number>, g: Ref<number>, b: Ref<number>, a: Ref<number>): void;
  /** @leaf */
  GetUInt64(key: string | null, value: Fixed<number, 2>, defvalue?: Fixed<number, 2>): void;
  /** @leaf */
  JumpToKeySymbol(id: number): boolean;
  /** @leaf */
  FindKeyById(id: number, name: Ref<string>, maxlength: Size): boolean;
  /** @leaf */
  GetNameSymbol(key: string, id: Ref<number>): boolean;
  /** @leaf */
  GetSectionSymbol(id: Ref<number>): boolean;
  /** @stock KeyValues_SetColor4 */
  SetColor4(key: string, color: Readonly<Fixed<number, 4>>): void;
  /** @stock KeyValues_GetColor4 */
  GetColor4(key: string, color: Fixed<number, 4>): void;
}

function KeyValues_SetColor4(tree: KeyValues, key: string, [r, g, b, a]: readonly number[]): void {
  tree.SetColor(key, r, g, b, a);
}

function KeyValues_GetColor4(tree: KeyValues, key: string, color: number[]): void {
  const parts = [{ value: 0 }, { value: 0 }, { value: 0 }, { value: 0 }];
  tree.GetColor(key, parts[0], parts[1], parts[2], parts[3]);
  for (let index = 0; index < 4; index++) color[index] = parts[index].value;
}
