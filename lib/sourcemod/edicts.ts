/** @include sourcemod */

import type { Address } from "./core";
import type { Ref, Size, Vector } from "./interop";

export const FL_EDICT_CHANGED = 1 << 0;
export const FL_EDICT_FREE = 1 << 1;
export const FL_EDICT_FULL = 1 << 2;
export const FL_EDICT_FULLCHECK = 0;
export const FL_EDICT_ALWAYS = 1 << 3;
export const FL_EDICT_DONTSEND = 1 << 4;
export const FL_EDICT_PVSCHECK = 1 << 5;
export const FL_EDICT_PENDING_DORMANT_CHECK = 1 << 6;
export const FL_EDICT_DIRTY_PVS_INFORMATION = 1 << 7;
export const FL_FULL_EDICT_CHANGED = 1 << 8;

/** @leaf */
export declare function IsEntNetworkable(entity: number): boolean;

export declare function CreateEdict(): number;

/** @leaf */
export declare function GetEdictFlags(edict: number): number;

export declare function SetEdictFlags(edict: number, flags: number): void;

/** @leaf */
export declare function GetEntDataVector(entity: number, offset: number, vec: Vector): void;
/** @leaf */
export declare function SetEntDataVector(
  entity: number,
  offset: number,
  vec: Readonly<Vector>,
  changeState?: boolean,
): void;
/** @leaf */
export declare function GetEntDataString(entity: number, offset: number, buffer: Ref<string>, maxlen: Size): number;
/** @leaf */
export declare function SetEntDataString(
  entity: number,
  offset: number,
  buffer: string,
  maxlen: number,
  changeState?: boolean,
): number;

export declare function LoadEntityFromHandleAddress(addr: Address): number;

export declare function StoreEntityToHandleAddress(addr: Address, entity: number): void;
