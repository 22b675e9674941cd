/** @include sourcemod */

import { Handle, type Ref, type Size } from "./interop";

export declare class EntityLumpEntry extends Handle {
  private readonly __EntityLumpEntry: never;
  protected constructor();
  /** @leaf */
  Get(index: number, keybuf?: Ref<string>, keylen?: Size, valbuf?: Ref<string>, vallen?: Size): void;
  /** @leaf */
  Update(index: number, key?: string | null, value?: string | null): void;
  /** @leaf */
  Insert(index: number, key: string, value: string): void;
  /** @leaf */
  Erase(index: number): void;
  /** @leaf */
  Append(key: string, value: string): void;
  /**
   * @default start -1
   * @leaf
   */
  FindKey(key: string, start?: number): number;
  /** @leaf */
  readonly Length: number;
  /**
   * The next place of the key after `start`, or -1. `buffer` gets its value.
   * @stock EntityLumpEntry_GetNextKey
   */
  GetNextKey(key: string, buffer: Ref<string>, maxlen: Size, start?: number): number;
}

export declare class EntityLump {
  private readonly __EntityLump: never;
  protected constructor();
  /** @leaf */
  static Get(index: number): EntityLumpEntry;
  /** @leaf */
  static Erase(index: number): void;
  /** @leaf */
  static Insert(index: number): void;
  /** @leaf */
  static Append(): number;
  /** @leaf */
  static Length(): number;
}

function EntityLumpEntry_GetNextKey(
  entry: EntityLumpEntry,
  key: string,
  buffer: Ref<string>,
  maxlen: Size,
  start = -1,
): number {
  const index = entry.FindKey(key, start);
  buffer.value = "";
  if (index !== -1) entry.Get(index, undefined, 0, buffer, maxlen);
  return index;
}
