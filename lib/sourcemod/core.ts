/** @include sourcemod */

import { type Any, type Cell, type Fixed, type Format, type FormatArg, Handle, type Ref, type Size } from "./interop";

export enum Action {
  Plugin_Continue = 0,
  Plugin_Changed = 1,
  Plugin_Handled = 3,
  Plugin_Stop = 4,
}

export enum Identity {
  Identity_Core = 0,
  Identity_Extension = 1,
  Identity_Plugin = 2,
}

export enum PluginStatus {
  Plugin_Running = 0,
  Plugin_Paused = 1,
  Plugin_Error = 2,
  Plugin_Loaded = 3,
  Plugin_Failed = 4,
  Plugin_Created = 5,
  Plugin_Uncompiled = 6,
  Plugin_BadLoad = 7,
  Plugin_Evicted = 8,
}

export enum FeatureType {
  FeatureType_Native = 0,
  FeatureType_Capability = 1,
}

export enum FeatureStatus {
  FeatureStatus_Available = 0,
  FeatureStatus_Unavailable = 1,
  FeatureStatus_Unknown = 2,
}

export enum NumberType {
  NumberType_Int8 = 0,
  NumberType_Int16 = 1,
  NumberType_Int32 = 2,
}

export enum Address {
  Address_Null = 0,
}

/** @forward */
export declare function OnAllPluginsLoaded(handler: () => void): void;

/** @forward */
export declare function OnPluginEnd(handler: () => void): void;

/** @forward */
export declare function OnPluginPauseChange(handler: (pause: boolean) => void): void;

/** @forward */
export declare function OnGameFrame(handler: () => void): void;

/** @forward */
export declare function OnMapInit(handler: (mapName: string) => void): void;

/**
 * Also called just after a late load.
 * @forward
 */
export declare function OnMapStart(handler: () => void): void;

/** @forward */
export declare function OnMapEnd(handler: () => void): void;

/** @forward */
export declare function OnAutoConfigsBuffered(handler: () => void): void;

/**
 * Once a map, after server.cfg and the plugins' own configs.
 * @forward
 */
export declare function OnConfigsExecuted(handler: () => void): void;

/** @forward */
export declare function OnLibraryAdded(handler: (name: string) => void): void;

/** @forward */
export declare function OnLibraryRemoved(handler: (name: string) => void): void;

/** @forward */
export declare function OnNotifyPluginUnloaded(handler: (plugin: Handle) => void): void;

export declare function CloseHandle(hndl: Handle | null): void;

/** @leaf */
export declare function CloneHandle(hndl: Handle, plugin?: Handle | null): Handle;
/** @leaf */
export declare function GetMyHandle(): Handle;
/** @leaf */
export declare function GetPluginIterator(): Handle;
/** @leaf */
export declare function MorePlugins(iter: Handle): boolean;
/** @leaf */
export declare function ReadPlugin(iter: Handle): Handle | null;
/** @leaf */
export declare function GetPluginStatus(plugin: Handle | null): PluginStatus;
/** @leaf */
export declare function GetPluginFilename(plugin: Handle | null, buffer: Ref<string>, maxlength: Size): void;

/** Stops the plugin for good. It does not return. */
export declare function SetFailState(format: Format, ...args: FormatArg[]): void;

/**
 * Ends the current callback. It does not return.
 * @leaf
 */
export declare function ThrowError(format: Format, ...args: FormatArg[]): void;

/** @leaf */
export declare function LogStackTrace(format: Format, ...args: FormatArg[]): void;

/**
 * Seconds since 1970.
 * @leaf
 */
export declare function GetTime(bigStamp?: Fixed<number, 2>): number;

/**
 * As C's strftime. A null format means `sm_datetime_format`.
 * @default stamp -1
 * @leaf
 */
export declare function FormatTime(buffer: Ref<string>, maxlength: Size, format: string | null, stamp?: number): void;

/** @leaf */
export declare function ParseTime(dateTime: string, format: string): number;
/** @leaf */
export declare function GetSysTickCount(): number;

/**
 * @default autoCreate true
 * @default folder "sourcemod"
 * @leaf
 */
export declare function AutoExecConfig(autoCreate?: boolean, name?: string, folder?: string): void;

export declare function RegPluginLibrary(name: string): void;

/** @leaf */
export declare function LibraryExists(name: string): boolean;

/**
 * 1 means loaded and working.
 * @leaf
 */
export declare function GetExtensionFileStatus(name: string, error?: Ref<string>, maxlength?: Size): number;

/** @leaf */
export declare function GetFeatureStatus(type: FeatureType, name: string): FeatureStatus;
/** @leaf */
export declare function LoadFromAddress(addr: Address, size: NumberType): Any;

/**
 * @default updateMemAccess true
 * @leaf
 */
export declare function StoreToAddress(addr: Address, data: Cell, size: NumberType, updateMemAccess?: boolean): void;

export declare class GameData extends Handle {
  private readonly __GameData: never;
  constructor(file: string);
  /** @leaf */
  GetOffset(key: string): number;
  /** @leaf */
  GetKeyValue(key: string, buffer: Ref<string>, maxlen: Size): boolean;
  /** @leaf */
  GetAddress(name: string): Address;
  /** @leaf */
  GetMemSig(name: string): Address;
}

export declare function LoadGameConfigFile(file: string): GameData | null;
