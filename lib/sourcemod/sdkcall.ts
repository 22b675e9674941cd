/**
 * @include sdktools
 * @extension SDKTools sdktools.ext
 */

import type { Address } from "./core";
import type { Any, Handle, Variadic } from "./interop";

export const VDECODE_FLAG_ALLOWNULL = 1 << 0;
export const VDECODE_FLAG_ALLOWNOTINGAME = 1 << 1;
export const VDECODE_FLAG_ALLOWWORLD = 1 << 2;
export const VDECODE_FLAG_BYREF = 1 << 3;
export const VENCODE_FLAG_COPYBACK = 1 << 0;

export enum SDKCallType {
  SDKCall_Static = 0,
  SDKCall_Entity = 1,
  SDKCall_Player = 2,
  SDKCall_GameRules = 3,
  SDKCall_EntityList = 4,
  SDKCall_Raw = 5,
  SDKCall_Server = 6,
  SDKCall_Engine = 7,
}

export enum SDKLibrary {
  SDKLibrary_Server = 0,
  SDKLibrary_Engine = 1,
}

export enum SDKFuncConfSource {
  SDKConf_Virtual = 0,
  SDKConf_Signature = 1,
  SDKConf_Address = 2,
}

export enum SDKType {
  SDKType_CBaseEntity = 0,
  SDKType_CBasePlayer = 1,
  SDKType_Vector = 2,
  SDKType_QAngle = 3,
  SDKType_PlainOldData = 4,
  SDKType_Float = 5,
  SDKType_Edict = 6,
  SDKType_String = 7,
  SDKType_Bool = 8,
}

export enum SDKPassMethod {
  SDKPass_Pointer = 0,
  SDKPass_Plain = 1,
  SDKPass_ByValue = 2,
  SDKPass_ByRef = 3,
}

/** @leaf */
export declare function StartPrepSDKCall(type: SDKCallType): void;
/** @leaf */
export declare function PrepSDKCall_SetVirtual(index: number): void;
/** @leaf */
export declare function PrepSDKCall_SetSignature(library: SDKLibrary, signature: string, bytes: number): boolean;
/** @leaf */
export declare function PrepSDKCall_SetAddress(address: Address): boolean;
/** @leaf */
export declare function PrepSDKCall_SetFromConf(gamedata: Handle, source: SDKFuncConfSource, name: string): boolean;
/** @leaf */
export declare function PrepSDKCall_SetReturnInfo(
  type: SDKType,
  pass: SDKPassMethod,
  decode?: number,
  encode?: number,
): void;
/** @leaf */
export declare function PrepSDKCall_AddParameter(
  type: SDKType,
  pass: SDKPassMethod,
  decode?: number,
  encode?: number,
): void;
/** @leaf */
export declare function EndPrepSDKCall(): Handle | null;

/**
 * Takes `this` first if the call has one, then a vector, or a buffer and its size, if it returns one, and then the
 * parameters. A float result is read with `viewAs<float>`.
 */
export declare function SDKCall(call: Handle, ...args: Variadic[]): Any;
