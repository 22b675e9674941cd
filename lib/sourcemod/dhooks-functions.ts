/**
 * @include dhooks
 * @extension dhooks dhooks.ext
 */

import type { Address } from "./core";
import type { DHookCallback, DHookRemovalCB, DHookSetup, DynamicDetour, DynamicHook } from "./dhooks";
import type {
  CallingConvention,
  DHookPassFlag,
  DHookRegister,
  HookParamType,
  HookType,
  ListenType,
  ObjectValueType,
  ReturnType,
  ThisPointerType,
} from "./dhooks-enums";
import type { Any, Cell, Handle, MutableString, Ref, Size, Vector } from "./interop";
import type { SDKFuncConfSource } from "./sdkcall";

export type ListenCB = (entity: number, classname: string) => void;

export declare function DHookAddEntityListener(type: ListenType, callback: ListenCB): void;

export declare function DHookRemoveEntityListener(type: ListenType, callback: ListenCB): boolean;

export declare function DHookCreate(
  offset: number,
  hooktype: HookType,
  returntype: ReturnType,
  thistype: ThisPointerType,
  callback?: DHookCallback | null,
): DynamicHook;

export declare function DHookCreateDetour(
  funcaddr: Address,
  callConv: CallingConvention,
  returntype: ReturnType,
  thisType: ThisPointerType,
): DynamicDetour;

export declare function DHookCreateFromConf(gameconf: Handle, name: string): DHookSetup | null;

/** @leaf */
export declare function DHookSetFromConf(
  setup: Handle,
  gameconf: Handle,
  source: SDKFuncConfSource,
  name: string,
): boolean;

export declare function DHookEnableDetour(setup: Handle, post: boolean, callback: DHookCallback): boolean;

export declare function DHookDisableDetour(setup: Handle, post: boolean, callback: DHookCallback): boolean;

/**
 * @default size -1
 * @default flag 1
 */
export declare function DHookAddParam(
  setup: Handle,
  type: HookParamType,
  size?: number,
  flag?: DHookPassFlag,
  custom_register?: DHookRegister,
): void;

export declare function DHookEntity(
  setup: Handle,
  post: boolean,
  entity: number,
  removalcb?: DHookRemovalCB | null,
  callback?: DHookCallback | null,
): number;

export declare function DHookGamerules(
  setup: Handle,
  post: boolean,
  removalcb?: DHookRemovalCB | null,
  callback?: DHookCallback | null,
): number;

export declare function DHookRaw(
  setup: Handle,
  post: boolean,
  addr: Address,
  removalcb?: DHookRemovalCB | null,
  callback?: DHookCallback | null,
): number;

export declare function DHookRemoveHookID(hookid: number): boolean;

/** @leaf */
export declare function DHookGetParam(hParams: Handle, num: number): Any;
/** @leaf */
export declare function DHookGetParamVector(hParams: Handle, num: number, vec: Vector): void;
/** @leaf */
export declare function DHookGetParamString(hParams: Handle, num: number, buffer: Ref<string>, size: Size): void;
/** @leaf */
export declare function DHookSetParam(hParams: Handle, num: number, value: Cell): void;
/** @leaf */
export declare function DHookSetParamVector(hParams: Handle, num: number, vec: Vector): void;
/** @leaf */
export declare function DHookSetParamString(hParams: Handle, num: number, value: MutableString): void;
/** @leaf */
export declare function DHookGetReturn(hReturn: Handle): Any;
/** @leaf */
export declare function DHookGetReturnVector(hReturn: Handle, vec: Vector): void;
/** @leaf */
export declare function DHookGetReturnString(hReturn: Handle, buffer: Ref<string>, size: Size): void;
/** @leaf */
export declare function DHookSetReturn(hReturn: Handle, value: Cell): void;
/** @leaf */
export declare function DHookSetReturnVector(hReturn: Handle, vec: Vector): void;
/** @leaf */
export declare function DHookSetReturnString(hReturn: Handle, value: MutableString): void;
/** @leaf */
export declare function DHookGetParamObjectPtrVar(
  hParams: Handle,
  num: number,
  offset: number,
  type: ObjectValueType,
): Any;
/** @leaf */
export declare function DHookSetParamObjectPtrVar(
  hParams: Handle,
  num: number,
  offset: number,
  type: ObjectValueType,
  value: Cell,
): void;
/** @leaf */
export declare function DHookGetParamObjectPtrVarVector(
  hParams: Handle,
  num: number,
  offset: number,
  type: ObjectValueType,
  buffer: Vector,
): void;
/** @leaf */
export declare function DHookSetParamObjectPtrVarVector(
  hParams: Handle,
  num: number,
  offset: number,
  type: ObjectValueType,
  value: Vector,
): void;
/** @leaf */
export declare function DHookGetParamObjectPtrString(
  hParams: Handle,
  num: number,
  offset: number,
  type: ObjectValueType,
  buffer: Ref<string>,
  size: Size,
): void;
/** @leaf */
export declare function DHookIsNullParam(hParams: Handle, num: number): boolean;
/** @leaf */
export declare function DHookGetParamAddress(hParams: Handle, num: number): Address;
