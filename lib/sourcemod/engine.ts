/** @include sourcemod */

import type { Format, FormatArg, Handle, Ref, Size, Vector } from "./interop";

export enum EngineVersion {
  Engine_Unknown = 0,
  Engine_Original = 1,
  Engine_SourceSDK2006 = 2,
  Engine_SourceSDK2007 = 3,
  Engine_Left4Dead = 4,
  Engine_DarkMessiah = 5,
  Engine_Left4Dead2 = 7,
  Engine_AlienSwarm = 8,
  Engine_BloodyGoodTime = 9,
  Engine_EYE = 10,
  Engine_Portal2 = 11,
  Engine_CSGO = 12,
  Engine_CSS = 13,
  Engine_DOTA = 14,
  Engine_HL2DM = 15,
  Engine_DODS = 16,
  Engine_TF2 = 17,
  Engine_NuclearDawn = 18,
  Engine_SDK2013 = 19,
  Engine_Blade = 20,
  Engine_Insurgency = 21,
  Engine_Contagion = 22,
  Engine_BlackMesa = 23,
  Engine_DOI = 24,
  Engine_PVKII = 26,
  Engine_MCV = 27,
}

/** @leaf */
export declare function GetEngineVersion(): EngineVersion;
/** @leaf */
export declare function IsDedicatedServer(): boolean;

/**
 * Real seconds, which run on while the game is paused.
 * @leaf
 */
export declare function GetEngineTime(): float;

/**
 * Stands still in a pause, and starts again with each map.
 * @leaf
 */
export declare function GetGameTime(): float;

/** @leaf */
export declare function GetGameTickCount(): number;
/** @leaf */
export declare function GetGameFrameTime(): float;
/** @leaf */
export declare function GetGameFolderName(buffer: Ref<string>, maxlength: Size): number;
/** @leaf */
export declare function GetCurrentMap(buffer: Ref<string>, maxlength: Size): number;
/** @leaf */
export declare function GetMapDisplayName(map: string, displayName: Ref<string>, maxlen: Size): boolean;
/** @leaf */
export declare function IsMapValid(map: string): boolean;

export declare function ForceChangeLevel(map: string, reason: string): void;

/** @leaf */
export declare function GetRandomInt(nmin: number, nmax: number): number;

/**
 * @default fMax 1.0
 * @leaf
 */
export declare function GetRandomFloat(fMin?: float, fMax?: float): float;

/** @leaf */
export declare function PrecacheModel(model: string, preload?: boolean): number;
/** @leaf */
export declare function PrecacheGeneric(generic: string, preload?: boolean): number;
/** @leaf */
export declare function PrecacheSound(sound: string, preload?: boolean): boolean;
/** @leaf */
export declare function IsModelPrecached(model: string): boolean;

export declare function PrintToChat(client: number, format: Format, ...args: FormatArg[]): void;

export declare function PrintCenterText(client: number, format: Format, ...args: FormatArg[]): void;

export declare function PrintHintText(client: number, format: Format, ...args: FormatArg[]): void;

/** @default show true */
export declare function ShowVGUIPanel(client: number, name: string, Kv?: Handle | null, show?: boolean): void;

/** @leaf */
export declare function CreateHudSynchronizer(): Handle | null;

/**
 * @default fxTime 6.0
 * @default fadeIn 0.1
 * @default fadeOut 0.2
 * @leaf
 */
export declare function SetHudTextParams(
  x: float,
  y: float,
  holdTime: float,
  r: number,
  g: number,
  b: number,
  a: number,
  effect?: number,
  fxTime?: float,
  fadeIn?: float,
  fadeOut?: float,
): void;

export declare function ShowSyncHudText(client: number, sync: Handle, format: Format, ...args: FormatArg[]): number;

export declare function ShowHudText(client: number, channel: number, format: Format, ...args: FormatArg[]): number;

/** @leaf */
export declare function GetVectorLength(vec: Readonly<Vector>, squared?: boolean): float;
/** @leaf */
export declare function GetVectorDistance(vec1: Readonly<Vector>, vec2: Readonly<Vector>, squared?: boolean): float;
/** @leaf */
export declare function NormalizeVector(vec: Readonly<Vector>, result: Vector): float;
/** @leaf */
export declare function GetVectorAngles(vec: Readonly<Vector>, angle: Vector): void;
