/** @include sourcemod */

import { type Any, type Cell, type FunctionId, Handle, type PluginFunction, type Ref, type Size } from "./interop";

/** Values in SourceMod's own memory, read back in the order in which they were written. */
export declare class DataPack extends Handle {
  private readonly __DataPack: never;
  constructor();
  /** @leaf */
  WriteCell(cell: Cell, insert?: boolean): void;
  /** @leaf */
  WriteFloat(val: float, insert?: boolean): void;
  /** @leaf */
  WriteString(str: string, insert?: boolean): void;
  /** @leaf */
  ReadCell(): Any;
  /** @leaf */
  ReadFloat(): float;
  /** @leaf */
  ReadString(buffer: Ref<string>, maxlen: Size): void;
  /** @leaf */
  Reset(clear?: boolean): void;
  /** @leaf */
  IsReadable(unused?: number): boolean;
  /** @leaf */
  WriteFunction(fktptr: PluginFunction | FunctionId | null, insert?: boolean): void;
  /** @leaf */
  WriteCellArray(array: readonly Any[], count: Size, insert?: boolean): void;
  /** @leaf */
  WriteFloatArray(array: readonly float[], count: Size, insert?: boolean): void;
  /** @leaf */
  ReadFunction(): FunctionId | null;
  /** @leaf */
  ReadCellArray(buffer: Any[], count: Size): void;
  /** @leaf */
  ReadFloatArray(buffer: float[], count: Size): void;
  /** @leaf */
  Position: DataPackPos;
}

export enum DataPackPos {}
