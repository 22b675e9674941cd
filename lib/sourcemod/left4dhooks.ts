/** @library left4dhooks left4dhooks.smx */

import type { Action, Address } from "./core";
import type { Vector } from "./interop";

export const GAMEMODE_UNKNOWN = 0;
export const GAMEMODE_COOP = 1;
export const GAMEMODE_VERSUS = 2;
export const GAMEMODE_SURVIVAL = 4;
export const GAMEMODE_SCAVENGE = 8;

/** The director's own timers. */
export enum L4D2CountdownTimer {
  L4D2CT_MobSpawnTimer = 0,
  L4D2CT_SmokerSpawnTimer = 1,
  L4D2CT_BoomerSpawnTimer = 2,
  L4D2CT_HunterSpawnTimer = 3,
  L4D2CT_SpitterSpawnTimer = 4,
  L4D2CT_JockeySpawnTimer = 5,
  L4D2CT_ChargerSpawnTimer = 6,
  L4D2CT_VersusStartTimer = 7,
  L4D2CT_UpdateMarkersTimer = 8,
  L4D2CT_SurvivalSetupTimer = 9,
}

/** The address of one of the game's timers. */
export enum CountdownTimer {
  CTimer_Null = 0,
}

/**
 * `Plugin_Handled` keeps the round from starting.
 * @forward
 */
export declare function L4D_OnFirstSurvivorLeftSafeArea(handler: (client: number) => Action): void;

/**
 * `Plugin_Handled` keeps an infected player from becoming a ghost.
 * @forward
 */
export declare function L4D_OnEnterGhostStatePre(handler: (client: number) => Action): void;

/**
 * `Plugin_Handled` lets a joining client keep their addons where `l4d2_addons_eclipse 0` blocks them. At -1 it does
 * not fire.
 * @forward
 */
export declare function L4D2_OnClientDisableAddons(handler: (SteamID: string) => Action): void;

/** One of the `GAMEMODE_` values. A mutation counts as the mode it is based on. */
export declare function L4D_GetGameModeType(): number;
export declare function L4D2_IsScavengeMode(): boolean;
export declare function L4D2_HasConfigurableDifficultySetting(): boolean;
export declare function L4D_HasAnySurvivorLeftSafeArea(): boolean;
export declare function L4D2_IsTankInPlay(): boolean;

/** Has the game send its rules to clients again. */
export declare function L4D_NotifyNetworkStateChanged(): void;

/** Picks up a survivor who is down or hanging from a ledge. */
export declare function L4D_ReviveSurvivor(client: number): void;

export declare function L4D2_CTimerStart(timer: L4D2CountdownTimer, duration: float): void;
export declare function L4D2_CTimerGetRemainingTime(timer: L4D2CountdownTimer): float;
export declare function L4D2Direct_GetScavengeRoundSetupTimer(): CountdownTimer;
export declare function CTimer_Start(timer: CountdownTimer, duration: float): void;

/**
 * `Address_Null` if there is none in reach.
 * @default maxDist 300.0
 * @default teamID 2
 */
export declare function L4D_GetNearestNavArea(
  vecPos: Readonly<Vector>,
  maxDist?: float,
  anyZ?: boolean,
  checkLOS?: boolean,
  checkGround?: boolean,
  teamID?: number,
): Address;

/** How far along the survivors' route an area is, in world units. */
export declare function L4D2Direct_GetTerrorNavAreaFlow(pTerrorNavArea: Address): float;
export declare function L4D2Direct_GetMapMaxFlowDistance(): float;
export declare function L4D_IsPositionInFirstCheckpoint(vecPos: Vector): boolean;
export declare function L4D_IsPositionInLastCheckpoint(vecPos: Vector): boolean;
