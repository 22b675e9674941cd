/** @include sourcemod */

import type { Address } from "./core";
import type { Cell, Ref, Size, Vector } from "./interop";

export const INVALID_ENT_REFERENCE = -1;

export enum PropType {
  Prop_Send = 0,
  Prop_Data = 1,
}

export enum PropFieldType {
  PropField_Unsupported = 0,
  PropField_Integer = 1,
  PropField_Float = 2,
  PropField_Entity = 3,
  PropField_Vector = 4,
  PropField_String = 5,
  PropField_String_T = 6,
  PropField_Variant = 7,
}

/** @leaf */
export declare function GetMaxEntities(): number;
/** @leaf */
export declare function GetEntityCount(): number;
/** @leaf */
export declare function IsValidEntity(entity: number): boolean;
/** @leaf */
export declare function IsValidEdict(edict: number): boolean;

/**
 * A reference, unlike an index, never comes to mean another entity.
 * @leaf
 */
export declare function EntIndexToEntRef(entity: number): number;

/** @leaf */
export declare function EntRefToEntIndex(ref: number): number;

export declare function RemoveEntity(entity: number): void;

export declare function RemoveEdict(edict: number): void;

/** @leaf */
export declare function GetEdictClassname(edict: number, clsname: Ref<string>, maxlength: Size): boolean;
/** @leaf */
export declare function GetEntityNetClass(edict: number, clsname: Ref<string>, maxlength: Size): boolean;
/** @leaf */
export declare function GetEntityAddress(entity: number): Address;
/** @leaf */
export declare function GetEntityFlags(entity: number): number;
/** @leaf */
export declare function SetEntityFlags(entity: number, flags: number): void;
/** @leaf */
export declare function ChangeEdictState(edict: number, offset?: number): void;

/**
 * The offset: -1 if there is no such prop, 0 if it has none.
 * @leaf
 */
export declare function FindSendPropInfo(
  cls: string,
  prop: string,
  type?: Ref<PropFieldType>,
  num_bits?: Ref<number>,
  local_offset?: Ref<number>,
  array_size?: Ref<number>,
): number;

/**
 * The offset, or -1.
 * @leaf
 */
export declare function FindDataMapInfo(
  entity: number,
  prop: string,
  type?: Ref<PropFieldType>,
  num_bits?: Ref<number>,
  local_offset?: Ref<number>,
): number;

/**
 * @default size 4
 * @leaf
 */
export declare function GetEntData(entity: number, offset: number, size?: number): number;

/**
 * @default size 4
 * @leaf
 */
export declare function SetEntData(
  entity: number,
  offset: number,
  value: Cell,
  size?: number,
  changeState?: boolean,
): void;

/** @leaf */
export declare function GetEntDataFloat(entity: number, offset: number): float;
/** @leaf */
export declare function SetEntDataFloat(entity: number, offset: number, value: float, changeState?: boolean): void;
/** @leaf */
export declare function GetEntDataEnt2(entity: number, offset: number): number;
/** @leaf */
export declare function SetEntDataEnt2(entity: number, offset: number, other: number, changeState?: boolean): void;

/**
 * @default size 4
 * @leaf
 */
export declare function GetEntProp(
  entity: number,
  type: PropType,
  prop: string,
  size?: number,
  element?: number,
): number;

/**
 * @default size 4
 * @leaf
 */
export declare function SetEntProp(
  entity: number,
  type: PropType,
  prop: string,
  value: Cell,
  size?: number,
  element?: number,
): void;

/** @leaf */
export declare function GetEntPropFloat(entity: number, type: PropType, prop: string, element?: number): float;
/** @leaf */
export declare function SetEntPropFloat(
  entity: number,
  type: PropType,
  prop: string,
  value: float,
  element?: number,
): void;
/** @leaf */
export declare function GetEntPropEnt(entity: number, type: PropType, prop: string, element?: number): number;
/** @leaf */
export declare function SetEntPropEnt(
  entity: number,
  type: PropType,
  prop: string,
  other: number,
  element?: number,
): void;
/** @leaf */
export declare function GetEntPropVector(
  entity: number,
  type: PropType,
  prop: string,
  vec: Vector,
  element?: number,
): void;
/** @leaf */
export declare function SetEntPropVector(
  entity: number,
  type: PropType,
  prop: string,
  vec: Readonly<Vector>,
  element?: number,
): void;
/** @leaf */
export declare function GetEntPropString(
  entity: number,
  type: PropType,
  prop: string,
  buffer: Ref<string>,
  maxlen: Size,
  element?: number,
): number;
/** @leaf */
export declare function SetEntPropString(
  entity: number,
  type: PropType,
  prop: string,
  buffer: string,
  element?: number,
): number;
/** @leaf */
export declare function GetEntPropArraySize(entity: number, type: PropType, prop: string): number;
