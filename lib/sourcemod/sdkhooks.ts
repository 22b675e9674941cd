/**
 * @include sdkhooks
 * @extension SDKHooks sdkhooks.ext
 */

import type { Action } from "./core";
import type { Ref, Vector } from "./interop";

export const DMG_GENERIC = 0;

export const DMG_CRUSH = 1 << 0;
export const DMG_BULLET = 1 << 1;
export const DMG_SLASH = 1 << 2;
export const DMG_BURN = 1 << 3;
export const DMG_VEHICLE = 1 << 4;
export const DMG_FALL = 1 << 5;
export const DMG_BLAST = 1 << 6;
export const DMG_CLUB = 1 << 7;

export enum SDKHookType {
  SDKHook_EndTouch = 0,
  SDKHook_FireBulletsPost = 1,
  SDKHook_OnTakeDamage = 2,
  SDKHook_OnTakeDamagePost = 3,
  SDKHook_PreThink = 4,
  SDKHook_PostThink = 5,
  SDKHook_SetTransmit = 6,
  SDKHook_Spawn = 7,
  SDKHook_StartTouch = 8,
  SDKHook_Think = 9,
  SDKHook_Touch = 10,
  SDKHook_TraceAttack = 11,
  SDKHook_TraceAttackPost = 12,
  SDKHook_WeaponCanSwitchTo = 13,
  SDKHook_WeaponCanUse = 14,
  SDKHook_WeaponDrop = 15,
  SDKHook_WeaponEquip = 16,
  SDKHook_WeaponSwitch = 17,
  SDKHook_ShouldCollide = 18,
  SDKHook_PreThinkPost = 19,
  SDKHook_PostThinkPost = 20,
  SDKHook_ThinkPost = 21,
  SDKHook_EndTouchPost = 22,
  SDKHook_GroundEntChangedPost = 23,
  SDKHook_SpawnPost = 24,
  SDKHook_StartTouchPost = 25,
  SDKHook_TouchPost = 26,
  SDKHook_VPhysicsUpdate = 27,
  SDKHook_VPhysicsUpdatePost = 28,
  SDKHook_WeaponCanSwitchToPost = 29,
  SDKHook_WeaponCanUsePost = 30,
  SDKHook_WeaponDropPost = 31,
  SDKHook_WeaponEquipPost = 32,
  SDKHook_WeaponSwitchPost = 33,
  SDKHook_Use = 34,
  SDKHook_UsePost = 35,
  SDKHook_Reload = 36,
  SDKHook_ReloadPost = 37,
  SDKHook_GetMaxHealth = 38,
  SDKHook_Blocked = 39,
  SDKHook_BlockedPost = 40,
  SDKHook_OnTakeDamageAlive = 41,
  SDKHook_OnTakeDamageAlivePost = 42,
  SDKHook_CanBeAutobalanced = 43,
}

/** The callback's parameters depend on the kind of hook. */
export type SDKHookCB =
  | ((entity: number) => void)
  | ((entity: number) => Action)
  | ((entity: number, other: number) => void)
  | ((entity: number, other: number) => Action)
  | ((
      victim: number,
      attacker: Ref<number>,
      inflictor: Ref<number>,
      damage: Ref<float>,
      damagetype: Ref<number>,
    ) => Action)
  | ((victim: number, attacker: number, inflictor: number, damage: float, damagetype: number) => void);

/** @forward */
export declare function OnEntityCreated(handler: (entity: number, classname: string) => void): void;

/** @forward */
export declare function OnEntityDestroyed(handler: (entity: number) => void): void;

/** @leaf */
export declare function SDKHook(entity: number, type: SDKHookType, callback: SDKHookCB): void;
/** @leaf */
export declare function SDKHookEx(entity: number, type: SDKHookType, callback: SDKHookCB): boolean;
/** @leaf */
export declare function SDKUnhook(entity: number, type: SDKHookType, callback: SDKHookCB): void;

/** @default bypassHooks true */
export declare function SDKHooks_TakeDamage(
  entity: number,
  inflictor: number,
  attacker: number,
  damage: float,
  damageType: number,
  weapon: number,
  damageForce: Readonly<Vector> | null,
  damagePosition: Readonly<Vector> | null,
  bypassHooks?: boolean,
): void;
