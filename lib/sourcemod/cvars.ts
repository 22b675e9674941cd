/** @include sourcemod */

import { type Any, type Cell, Handle, type Ref, type Size } from "./interop";

export enum ConVarBounds {
  ConVarBound_Upper = 0,
  ConVarBound_Lower = 1,
}

export enum ConVarQueryResult {
  ConVarQuery_Cancelled = -1,
  ConVarQuery_Okay = 0,
  ConVarQuery_NotFound = 1,
  ConVarQuery_NotValid = 2,
  ConVarQuery_Protected = 3,
}

export enum QueryCookie {
  QUERYCOOKIE_FAILED = 0,
}

export type ConVarChanged = (convar: ConVar, oldValue: string, newValue: string) => void;

export type ConVarQueryFinished = (
  cookie: QueryCookie,
  client: number,
  result: ConVarQueryResult,
  cvarName: string,
  cvarValue: string,
  value: Any,
) => void;

export declare class ConVar extends Handle {
  private readonly __ConVar: never;
  /** @leaf */
  get BoolValue(): boolean;
  set BoolValue(value: boolean);
  /** @leaf */
  get IntValue(): number;
  set IntValue(value: number);
  /** @leaf */
  get FloatValue(): float;
  set FloatValue(value: float);
  /** @leaf */
  Flags: number;
  SetBool(value: boolean, replicate?: boolean, notify?: boolean): void;
  SetInt(value: number, replicate?: boolean, notify?: boolean): void;
  SetFloat(value: float, replicate?: boolean, notify?: boolean): void;
  /** @leaf */
  GetString(value: Ref<string>, maxlength: Size): void;
  SetString(value: string, replicate?: boolean, notify?: boolean): void;
  RestoreDefault(replicate?: boolean, notify?: boolean): void;
  /** @leaf */
  GetDefault(value: Ref<string>, maxlength: Size): number;
  /** @leaf */
  GetBounds(type: ConVarBounds, value: Ref<float>): boolean;
  /** @leaf */
  SetBounds(type: ConVarBounds, set: boolean, value?: float): void;
  /** @leaf */
  GetName(name: Ref<string>, maxlength: Size): void;
  /** @leaf */
  GetDescription(buffer: Ref<string>, maxlength: Size): void;
  /**
   * Shows one human a value without changing the server's.
   * @leaf
   */
  ReplicateToClient(client: number, value: string): boolean;
  /** @leaf */
  AddChangeHook(callback: ConVarChanged): void;
  /** @leaf */
  RemoveChangeHook(callback: ConVarChanged): void;
  /** @leaf */
  readonly Plugin: Handle | null;
}

/** Gives the existing cvar, unchanged, if there is one of that name. */
export declare function CreateConVar(
  name: string,
  defaultValue: string,
  description?: string,
  flags?: number,
  hasMin?: boolean,
  min?: float,
  hasMax?: boolean,
  max?: float,
): ConVar;

/** @leaf */
export declare function FindConVar(name: string): ConVar | null;
/** @leaf */
export declare function QueryClientConVar(
  client: number,
  cvarName: string,
  callback: ConVarQueryFinished,
  value?: Cell,
): QueryCookie;
