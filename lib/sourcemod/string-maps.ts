/** @include sourcemod */

import { type Any, type Cell, Handle, type Ref, type Size } from "./interop";

export declare class StringMap extends Handle {
  private readonly __StringMap: never;
  constructor();
  Clone(): StringMap;
  /**
   * @default replace true
   * @leaf
   */
  SetValue(key: string, value: Cell, replace?: boolean): boolean;
  /**
   * @default replace true
   * @leaf
   */
  SetArray(key: string, array: readonly Any[], num_items: Size, replace?: boolean): boolean;
  /**
   * @default replace true
   * @leaf
   */
  SetString(key: string, value: string, replace?: boolean): boolean;
  /** @leaf */
  GetValue(key: string, value: Ref<Any>): boolean;
  /** @leaf */
  GetArray(key: string, array: Any[], max_size: Size, size?: Ref<number>): boolean;
  /** @leaf */
  GetString(key: string, value: Ref<string>, max_size: Size, size?: Ref<number>): boolean;
  /** @leaf */
  ContainsKey(key: string): boolean;
  /** @leaf */
  Remove(key: string): boolean;
  /** @leaf */
  Clear(): void;
  Snapshot(): StringMapSnapshot;
  /** @leaf */
  readonly Size: number;
}

export declare class StringMapSnapshot extends Handle {
  private readonly __StringMapSnapshot: never;
  protected constructor();
  /** @leaf */
  KeyBufferSize(index: number): number;
  /** @leaf */
  GetKey(index: number, buffer: Ref<string>, maxlength: Size): number;
  /** @leaf */
  readonly Length: number;
}

export declare function CreateTrie(): StringMap;

/**
 * @default replace true
 * @leaf
 */
export declare function SetTrieValue(map: Handle, key: string, value: Cell, replace?: boolean): boolean;

/**
 * @default replace true
 * @leaf
 */
export declare function SetTrieArray(
  map: Handle,
  key: string,
  array: readonly Any[],
  num_items: Size,
  replace?: boolean,
): boolean;

/**
 * @default replace true
 * @leaf
 */
export declare function SetTrieString(map: Handle, key: string, value: string, replace?: boolean): boolean;

/** @leaf */
export declare function GetTrieValue(map: Handle, key: string, value: Ref<Any>): boolean;
/** @leaf */
export declare function GetTrieArray(
  map: Handle,
  key: string,
  array: Any[],
  max_size: Size,
  size?: Ref<number>,
): boolean;
/** @leaf */
export declare function GetTrieString(
  map: Handle,
  key: string,
  value: Ref<string>,
  max_size: Size,
  size?: Ref<number>,
): boolean;
/** @leaf */
export declare function RemoveFromTrie(map: Handle, key: string): boolean;
/** @leaf */
export declare function ClearTrie(map: Handle): void;
/** @leaf */
export declare function GetTrieSize(map: Handle): number;

export declare function CreateTrieSnapshot(map: Handle): Handle;

/** @leaf */
export declare function TrieSnapshotLength(snapshot: Handle): number;
/** @leaf */
export declare function TrieSnapshotKeyBufferSize(snapshot: Handle, index: number): number;
/** @leaf */
export declare function GetTrieSnapshotKey(
  snapshot: Handle,
  index: number,
  buffer: Ref<string>,
  maxlength: Size,
): number;
