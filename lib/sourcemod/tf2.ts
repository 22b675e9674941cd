/**
 * @include tf2
 * @extension TF2 Tools game.tf2.ext
 */

import type { Action } from "./core";
import type { MutableString, Ref } from "./interop";
import type { TFCond } from "./tf2-conditions";

export const TF_STUNFLAG_SLOWDOWN = 1 << 0;
export const TF_STUNFLAG_BONKSTUCK = 1 << 1;
export const TF_STUNFLAG_LIMITMOVEMENT = 1 << 2;
export const TF_STUNFLAG_CHEERSOUND = 1 << 3;
export const TF_STUNFLAG_NOSOUNDOREFFECT = 1 << 5;
export const TF_STUNFLAG_THIRDPERSON = 1 << 6;
export const TF_STUNFLAG_GHOSTEFFECT = 1 << 7;
export const TF_STUNFLAG_SOUND = 1 << 8;
export const TF_STUNFLAGS_LOSERSTATE = 97;
export const TF_STUNFLAGS_GHOSTSCARE = 192;
export const TF_STUNFLAGS_SMALLBONK = 65;
export const TF_STUNFLAGS_NORMALBONK = 2;
export const TF_STUNFLAGS_BIGBONK = 10;

export enum TFClassType {
  TFClass_Unknown = 0,
  TFClass_Scout = 1,
  TFClass_Sniper = 2,
  TFClass_Soldier = 3,
  TFClass_DemoMan = 4,
  TFClass_Medic = 5,
  TFClass_Heavy = 6,
  TFClass_Pyro = 7,
  TFClass_Spy = 8,
  TFClass_Engineer = 9,
}

export enum TFTeam {
  TFTeam_Unassigned = 0,
  TFTeam_Spectator = 1,
  TFTeam_Red = 2,
  TFTeam_Blue = 3,
}

export const TFCondDuration_Infinite: float = -1.0;

export enum TFHoliday {
  TFHoliday_Invalid = -1,
}

/** @publicVariable */
export declare const TFHoliday_Birthday: TFHoliday;
/** @publicVariable */
export declare const TFHoliday_Halloween: TFHoliday;
/** @publicVariable */
export declare const TFHoliday_Christmas: TFHoliday;
/** @publicVariable */
export declare const TFHoliday_CommunityUpdate: TFHoliday;
/** @publicVariable */
export declare const TFHoliday_EndOfTheLine: TFHoliday;
/** @publicVariable */
export declare const TFHoliday_ValentinesDay: TFHoliday;
/** @publicVariable */
export declare const TFHoliday_MeetThePyro: TFHoliday;
/** @publicVariable */
export declare const TFHoliday_FullMoon: TFHoliday;
/** @publicVariable */
export declare const TFHoliday_HalloweenOrFullMoon: TFHoliday;
/** @publicVariable */
export declare const TFHoliday_HalloweenOrFullMoonOrValentines: TFHoliday;
/** @publicVariable */
export declare const TFHoliday_AprilFools: TFHoliday;
/** @publicVariable */
export declare const TFHoliday_Soldier: TFHoliday;
/** @publicVariable */
export declare const TFHoliday_Summer: TFHoliday;

export enum TFObjectType {
  TFObject_CartDispenser = 0,
  TFObject_Dispenser = 0,
  TFObject_Teleporter = 1,
  TFObject_Sentry = 2,
  TFObject_Sapper = 3,
}

export enum TFObjectMode {
  TFObjectMode_None = 0,
  TFObjectMode_Entrance = 0,
  TFObjectMode_Exit = 1,
}

/** @default duration 10.0 */
export declare function TF2_IgnitePlayer(client: number, attacker: number, duration?: float): void;

export declare function TF2_RespawnPlayer(client: number): void;

export declare function TF2_RegeneratePlayer(client: number): void;

/** @default duration -1.0 */
export declare function TF2_AddCondition(client: number, condition: TFCond, duration?: float, inflictor?: number): void;

export declare function TF2_RemoveCondition(client: number, condition: TFCond): void;

export declare function TF2_SetPlayerPowerPlay(client: number, enabled: boolean): void;

export declare function TF2_DisguisePlayer(client: number, team: TFTeam, classType: TFClassType, target?: number): void;

export declare function TF2_RemovePlayerDisguise(client: number): void;

export declare function TF2_StunPlayer(
  client: number,
  duration: float,
  slowdown: float,
  stunflags: number,
  attacker?: number,
): void;

export declare function TF2_MakeBleed(client: number, attacker: number, duration: float): void;

export declare function TF2_GetClass(classname: string): TFClassType;

/** @forward */
export declare function TF2_CalcIsAttackCritical(
  handler: (client: number, weapon: number, weaponname: MutableString, result: Ref<boolean>) => Action,
): void;

/** @forward */
export declare function TF2_OnIsHolidayActive(handler: (holiday: TFHoliday, result: Ref<boolean>) => Action): void;

export declare function TF2_IsHolidayActive(holiday: TFHoliday): boolean;

export declare function TF2_IsPlayerInDuel(client: number): boolean;

export declare function TF2_RemoveWearable(client: number, wearable: number): void;

/** @forward */
export declare function TF2_OnConditionAdded(handler: (client: number, condition: TFCond) => void): void;

/** @forward */
export declare function TF2_OnConditionRemoved(handler: (client: number, condition: TFCond) => void): void;

/** @forward */
export declare function TF2_OnWaitingForPlayersStart(handler: () => void): void;

/** @forward */
export declare function TF2_OnWaitingForPlayersEnd(handler: () => void): void;

/** @forward */
export declare function TF2_OnPlayerTeleport(
  handler: (client: number, teleporter: number, result: Ref<boolean>) => Action,
): void;
