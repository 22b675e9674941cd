/** @include sourcemod */

import type { Handle, Ref, Size } from "./interop";

export declare function SetNextMap(map: string): boolean;

/** @leaf */
export declare function GetNextMap(map: Ref<string>, maxlen: Size): boolean;
/** @leaf */
export declare function GetMapHistorySize(): number;
/** @leaf */
export declare function GetMapHistory(
  item: number,
  map: Ref<string>,
  mapLen: Size,
  reason: Ref<string>,
  reasonLen: Size,
  startTime: Ref<number>,
): void;

export const MAPLIST_FLAG_MAPSFOLDER = 1 << 0;
export const MAPLIST_FLAG_CLEARARRAY = 1 << 1;
export const MAPLIST_FLAG_NO_DEFAULT = 1 << 2;

/**
 * @default serial -1
 * @default str "default"
 * @default flags 2
 */
export declare function ReadMapList(
  array?: Handle | null,
  serial?: Ref<number>,
  str?: string,
  flags?: number,
): Handle | null;

export declare function SetMapListCompatBind(name: string, file: string): void;
