/**
 * @include sdkhooks
 * @extension SDKHooks sdkhooks.ext
 */

import type { Action } from "./core";
import type { Chars, OrVoid, Ref, Vector } from "./interop";

export * from "./damage";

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

export enum UseType {
  Use_Off = 0,
  Use_On = 1,
  Use_Set = 2,
  Use_Toggle = 3,
}

type EntityHook = (entity: number) => void;

/** What it changes counts only if it returns `Plugin_Changed`. */
type DamageHook = (
  victim: number,
  attacker: Ref<number>,
  inflictor: Ref<number>,
  damage: Ref<float>,
  damagetype: Ref<number>,
  weapon: Ref<number>,
  damageForce: Vector,
  damagePosition: Vector,
  damagecustom: number,
) => Action;

type DamagePostHook = (
  victim: number,
  attacker: number,
  inflictor: number,
  damage: float,
  damagetype: number,
  weapon: number,
  damageForce: Readonly<Vector>,
  damagePosition: Readonly<Vector>,
  damagecustom: number,
) => void;

/** How each kind of hook calls its callback. */
export interface SDKHookCallbacks {
  [SDKHookType.SDKHook_EndTouch]: OrVoid<(entity: number, other: number) => Action>;
  [SDKHookType.SDKHook_FireBulletsPost]: (client: number, shots: number, weaponname: string) => void;
  [SDKHookType.SDKHook_OnTakeDamage]: OrVoid<DamageHook>;
  [SDKHookType.SDKHook_OnTakeDamagePost]: DamagePostHook;
  [SDKHookType.SDKHook_PreThink]: EntityHook;
  [SDKHookType.SDKHook_PostThink]: EntityHook;
  [SDKHookType.SDKHook_SetTransmit]: OrVoid<(entity: number, client: number) => Action>;
  [SDKHookType.SDKHook_Spawn]: OrVoid<(entity: number) => Action>;
  [SDKHookType.SDKHook_StartTouch]: OrVoid<(entity: number, other: number) => Action>;
  [SDKHookType.SDKHook_Think]: OrVoid<(entity: number) => Action>;
  [SDKHookType.SDKHook_Touch]: OrVoid<(entity: number, other: number) => Action>;
  [SDKHookType.SDKHook_TraceAttack]: OrVoid<
    (
      victim: number,
      attacker: Ref<number>,
      inflictor: Ref<number>,
      damage: Ref<float>,
      damagetype: Ref<number>,
      ammotype: Ref<number>,
      hitbox: number,
      hitgroup: number,
    ) => Action
  >;
  [SDKHookType.SDKHook_TraceAttackPost]: (
    victim: number,
    attacker: number,
    inflictor: number,
    damage: float,
    damagetype: number,
    ammotype: number,
    hitbox: number,
    hitgroup: number,
  ) => void;
  [SDKHookType.SDKHook_WeaponCanSwitchTo]: OrVoid<(client: number, weapon: number) => Action>;
  [SDKHookType.SDKHook_WeaponCanUse]: OrVoid<(client: number, weapon: number) => Action>;
  [SDKHookType.SDKHook_WeaponDrop]: OrVoid<(client: number, weapon: number) => Action>;
  [SDKHookType.SDKHook_WeaponEquip]: OrVoid<(client: number, weapon: number) => Action>;
  [SDKHookType.SDKHook_WeaponSwitch]: OrVoid<(client: number, weapon: number) => Action>;
  [SDKHookType.SDKHook_ShouldCollide]: (
    entity: number,
    collisiongroup: number,
    contentsmask: number,
    originalResult: boolean,
  ) => boolean;
  [SDKHookType.SDKHook_PreThinkPost]: EntityHook;
  [SDKHookType.SDKHook_PostThinkPost]: EntityHook;
  [SDKHookType.SDKHook_ThinkPost]: EntityHook;
  [SDKHookType.SDKHook_EndTouchPost]: (entity: number, other: number) => void;
  [SDKHookType.SDKHook_GroundEntChangedPost]: EntityHook;
  [SDKHookType.SDKHook_SpawnPost]: EntityHook;
  [SDKHookType.SDKHook_StartTouchPost]: (entity: number, other: number) => void;
  [SDKHookType.SDKHook_TouchPost]: (entity: number, other: number) => void;
  [SDKHookType.SDKHook_VPhysicsUpdate]: EntityHook;
  [SDKHookType.SDKHook_VPhysicsUpdatePost]: EntityHook;
  [SDKHookType.SDKHook_WeaponCanSwitchToPost]: (client: number, weapon: number) => void;
  [SDKHookType.SDKHook_WeaponCanUsePost]: (client: number, weapon: number) => void;
  [SDKHookType.SDKHook_WeaponDropPost]: (client: number, weapon: number) => void;
  [SDKHookType.SDKHook_WeaponEquipPost]: (client: number, weapon: number) => void;
  [SDKHookType.SDKHook_WeaponSwitchPost]: (client: number, weapon: number) => void;
  [SDKHookType.SDKHook_Use]: OrVoid<
    (entity: number, activator: number, caller: number, type: UseType, value: float) => Action
  >;
  [SDKHookType.SDKHook_UsePost]: (
    entity: number,
    activator: number,
    caller: number,
    type: UseType,
    value: float,
  ) => void;
  [SDKHookType.SDKHook_Reload]: OrVoid<(weapon: number) => Action>;
  [SDKHookType.SDKHook_ReloadPost]: (weapon: number, successful: boolean) => void;
  [SDKHookType.SDKHook_GetMaxHealth]: OrVoid<(entity: number, maxhealth: Ref<number>) => Action>;
  [SDKHookType.SDKHook_Blocked]: OrVoid<(entity: number, other: number) => Action>;
  [SDKHookType.SDKHook_BlockedPost]: (entity: number, other: number) => void;
  [SDKHookType.SDKHook_OnTakeDamageAlive]: OrVoid<DamageHook>;
  [SDKHookType.SDKHook_OnTakeDamageAlivePost]: DamagePostHook;
  [SDKHookType.SDKHook_CanBeAutobalanced]: (client: number, originalResult: boolean) => boolean;
}

/** A callback for some kind of hook. */
export type SDKHookCB = SDKHookCallbacks[SDKHookType];

/** @forward */
export declare function OnEntityCreated(handler: (entity: number, classname: string) => void): void;

/** @forward */
export declare function OnEntityDestroyed(handler: (entity: number) => void): void;

// `Kind` alone would give a bare `viewAs(n)` no type to become.

/** @leaf */
export declare function SDKHook<Kind extends SDKHookType>(
  entity: number,
  type: Kind | SDKHookType,
  callback: SDKHookCallbacks[Kind],
): void;
/** @leaf */
export declare function SDKHookEx<Kind extends SDKHookType>(
  entity: number,
  type: Kind | SDKHookType,
  callback: SDKHookCallbacks[Kind],
): boolean;
/** @leaf */
export declare function SDKUnhook<Kind extends SDKHookType>(
  entity: number,
  type: Kind | SDKHookType,
  callback: SDKHookCallbacks[Kind],
): void;

/**
 * @default weapon -1
 * @default bypassHooks true
 */
export declare function SDKHooks_TakeDamage(
  entity: number,
  inflictor: number,
  attacker: number,
  damage: float,
  damageType?: number,
  weapon?: number,
  damageForce?: Readonly<Vector> | null,
  damagePosition?: Readonly<Vector> | null,
  bypassHooks?: boolean,
): void;

/** @forward */
export declare function OnGetGameDescription(handler: (gameDesc: Chars<64>) => Action): void;

/** @default bypassHooks true */
export declare function SDKHooks_DropWeapon(
  client: number,
  weapon: number,
  vecTarget?: Readonly<Vector> | null,
  vecVelocity?: Readonly<Vector> | null,
  bypassHooks?: boolean,
): void;
