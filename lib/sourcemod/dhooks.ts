/**
 * @include dhooks
 * @extension dhooks dhooks.ext
 */

import type { Address } from "./core";
import type {
  CallingConvention,
  DHookPassFlag,
  DHookRegister,
  HookMode,
  HookParamType,
  HookType,
  MRESReturn,
  ObjectValueType,
  ReturnType,
  ThisPointerType,
} from "./dhooks-enums";
import { type Any, type Cell, Handle, type Ref, type Size, type Vector } from "./interop";
import type { SDKFuncConfSource } from "./sdkcall";

export const INVALID_HOOK_ID = 0;

export type DHookRemovalCB = (hookid: number) => void;

export type DHookCallback =
  | ((hParams: DHookParam) => MRESReturn)
  | ((pThis: number, hParams: DHookParam) => MRESReturn)
  | ((hReturn: DHookReturn, hParams: DHookParam) => MRESReturn)
  | ((pThis: number, hReturn: DHookReturn, hParams: DHookParam) => MRESReturn)
  | ((pThis: Address, hParams: DHookParam) => MRESReturn)
  | ((pThis: Address, hReturn: DHookReturn, hParams: DHookParam) => MRESReturn);

export declare class DHookParam extends Handle {
  private readonly __DHookParam: never;
  protected constructor();
  /** @leaf */
  Get(num: number): Any;
  /** @leaf */
  GetVector(num: number, vec: Vector): void;
  /** @leaf */
  GetString(num: number, buffer: Ref<string>, size: Size): void;
  /** @leaf */
  Set(num: number, value: Cell): void;
  /** @leaf */
  SetVector(num: number, vec: Readonly<Vector>): void;
  /** @leaf */
  SetString(num: number, value: string): void;
  /** @leaf */
  GetObjectVar(num: number, offset: number, type: ObjectValueType): Any;
  /** @leaf */
  GetObjectVarVector(num: number, offset: number, type: ObjectValueType, vec: Vector): void;
  /** @leaf */
  GetObjectVarString(num: number, offset: number, type: ObjectValueType, buffer: Ref<string>, size: Size): void;
  /** @leaf */
  SetObjectVar(num: number, offset: number, type: ObjectValueType, value: Cell): void;
  /** @leaf */
  SetObjectVarVector(num: number, offset: number, type: ObjectValueType, vec: Readonly<Vector>): void;
  /** @leaf */
  IsNull(num: number): boolean;
  /** @leaf */
  GetAddress(num: number): Address;
}

export declare class DHookReturn extends Handle {
  private readonly __DHookReturn: never;
  protected constructor();
  /** @leaf */
  GetVector(vec: Vector): void;
  /** @leaf */
  GetString(buffer: Ref<string>, size: Size): void;
  /** @leaf */
  SetVector(vec: Readonly<Vector>): void;
  /** @leaf */
  SetString(buffer: string): void;
  /** @leaf */
  get Value(): Any;
  /** @leaf */
  set Value(value: Cell);
}

export declare class DHookSetup extends Handle {
  private readonly __DHookSetup: never;
  protected constructor();
  /** @leaf */
  SetFromConf(gameconf: Handle, source: SDKFuncConfSource, name: string): boolean;
  /**
   * @default size -1
   * @default flag 1
   */
  AddParam(type: HookParamType, size?: number, flag?: DHookPassFlag, custom_register?: DHookRegister): void;
}

export declare class DynamicHook extends DHookSetup {
  private readonly __DynamicHook: never;
  constructor(offset: number, hooktype: HookType, returntype: ReturnType, thistype: ThisPointerType);
  static FromConf(gameconf: Handle, name: string): DynamicHook | null;
  HookEntity(mode: HookMode, entity: number, callback: DHookCallback, removalcb?: DHookRemovalCB | null): number;
  HookGamerules(mode: HookMode, callback: DHookCallback, removalcb?: DHookRemovalCB | null): number;
  HookRaw(mode: HookMode, addr: Address, callback: DHookCallback): number;
  static RemoveHook(hookid: number): boolean;
}

export declare class DynamicDetour extends DHookSetup {
  private readonly __DynamicDetour: never;
  constructor(funcaddr: Address, callConv: CallingConvention, returntype: ReturnType, thisType?: ThisPointerType);
  static FromConf(gameconf: Handle, name: string): DynamicDetour | null;
  Enable(mode: HookMode, callback: DHookCallback): boolean;
  Disable(mode: HookMode, callback: DHookCallback): boolean;
}
