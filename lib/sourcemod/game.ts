/** @include sourcemod */

import type { AuthIdType } from "./clients";
import type { Fixed, Handle, Ref, Size, Vector } from "./interop";

export const SOURCE_SDK_UNKNOWN = 0;
export const SOURCE_SDK_ORIGINAL = 10;
export const SOURCE_SDK_DARKMESSIAH = 15;
export const SOURCE_SDK_EPISODE1 = 20;
export const SOURCE_SDK_EPISODE2 = 30;
export const SOURCE_SDK_BLOODYGOODTIME = 32;
export const SOURCE_SDK_EYE = 33;
export const SOURCE_SDK_CSS = 34;
export const SOURCE_SDK_EPISODE2VALVE = 35;
export const SOURCE_SDK_LEFT4DEAD = 40;
export const SOURCE_SDK_LEFT4DEAD2 = 50;
export const SOURCE_SDK_ALIENSWARM = 60;
export const SOURCE_SDK_CSGO = 80;
export const SOURCE_SDK_DOTA = 90;

export const MOTDPANEL_TYPE_TEXT = 0;
export const MOTDPANEL_TYPE_INDEX = 1;
export const MOTDPANEL_TYPE_URL = 2;
export const MOTDPANEL_TYPE_FILE = 3;

export enum DialogType {
  DialogType_Msg = 0,
  DialogType_Menu = 1,
  DialogType_Text = 2,
  DialogType_Entry = 3,
  DialogType_AskConnect = 4,
}

export enum FindMapResult {
  FindMap_Found = 0,
  FindMap_NotFound = 1,
  FindMap_FuzzyMatch = 2,
  FindMap_NonCanonical = 3,
  FindMap_PossiblyAvailable = 4,
}

export declare function SetRandomSeed(seed: number): void;

export declare function FindMap(map: string, foundmap: Ref<string>, maxlen: Size): FindMapResult;

export declare function GetGameDescription(buffer: Ref<string>, maxlength: Size, original?: boolean): number;

export declare function PrecacheSentenceFile(file: string, preload?: boolean): number;

export declare function PrecacheDecal(decal: string, preload?: boolean): number;

/** @leaf */
export declare function IsDecalPrecached(decal: string): boolean;
/** @leaf */
export declare function IsGenericPrecached(generic: string): boolean;

export declare function CreateDialog(client: number, kv: Handle, type: DialogType): void;

/**
 * @default fxTime 6.0
 * @default fadeIn 0.1
 * @default fadeOut 0.2
 */
export declare function SetHudTextParamsEx(
  x: float,
  y: float,
  holdTime: float,
  color1: Fixed<number, 4>,
  color2: Fixed<number, 4>,
  effect?: number,
  fxTime?: float,
  fadeIn?: float,
  fadeOut?: float,
): void;

export declare function ClearSyncHud(client: number, sync: Handle): void;

export declare function MakeCompatEntRef(ref: number): number;

export enum ClientRangeType {
  RangeType_Visibility = 0,
  RangeType_Audibility = 1,
}

/** @leaf */
export declare function GetClientsInRange(
  origin: Readonly<Vector>,
  rangeType: ClientRangeType,
  clients: number[],
  size: Size,
): number;
/** @leaf */
export declare function GetServerAuthId(authType: AuthIdType, auth: Ref<string>, maxlen: Size): void;
/** @leaf */
export declare function GetServerSteamAccountId(): number;
