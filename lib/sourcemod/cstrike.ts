/**
 * @include cstrike
 * @extension cstrike games/game.cstrike.ext
 */

import type { Action } from "./core";
import type { CSWeaponID } from "./cstrike-weapons";
import type { Ref, Size } from "./interop";

export const CS_TEAM_NONE = 0;
export const CS_TEAM_SPECTATOR = 1;
export const CS_TEAM_T = 2;
export const CS_TEAM_CT = 3;
export const CS_SLOT_PRIMARY = 0;
export const CS_SLOT_SECONDARY = 1;
export const CS_SLOT_KNIFE = 2;
export const CS_SLOT_GRENADE = 3;
export const CS_SLOT_C4 = 4;
export const CS_SLOT_BOOST = 11;
export const CS_SLOT_UTILITY = 12;
export const CS_DMG_HEADSHOT = 1 << 30;

export enum CSRoundEndReason {
  CSRoundEnd_TargetBombed = 0,
  CSRoundEnd_VIPEscaped = 1,
  CSRoundEnd_VIPKilled = 2,
  CSRoundEnd_TerroristsEscaped = 3,
  CSRoundEnd_CTStoppedEscape = 4,
  CSRoundEnd_TerroristsStopped = 5,
  CSRoundEnd_BombDefused = 6,
  CSRoundEnd_CTWin = 7,
  CSRoundEnd_TerroristWin = 8,
  CSRoundEnd_Draw = 9,
  CSRoundEnd_HostagesRescued = 10,
  CSRoundEnd_TargetSaved = 11,
  CSRoundEnd_HostagesNotRescued = 12,
  CSRoundEnd_TerroristsNotEscaped = 13,
  CSRoundEnd_VIPNotEscaped = 14,
  CSRoundEnd_GameStart = 15,
  CSRoundEnd_TerroristsSurrender = 16,
  CSRoundEnd_CTSurrender = 17,
  CSRoundEnd_TerroristsPlanted = 18,
  CSRoundEnd_CTsReachedHostage = 19,
}

/** @forward */
export declare function CS_OnBuyCommand(handler: (client: number, weapon: string) => Action): void;

/** @forward */
export declare function CS_OnCSWeaponDrop(
  handler: (client: number, weaponIndex: number, donated: boolean) => Action,
): void;

/** @forward */
export declare function CS_OnGetWeaponPrice(
  handler: (client: number, weapon: string, price: Ref<number>) => Action,
): void;

/** @forward */
export declare function CS_OnTerminateRound(
  handler: (delay: Ref<float>, reason: Ref<CSRoundEndReason>) => Action,
): void;

export declare function CS_RespawnPlayer(client: number): void;

export declare function CS_SwitchTeam(client: number, team: number): void;

export declare function CS_DropWeapon(client: number, weaponIndex: number, toss: boolean, blockhook?: boolean): void;

export declare function CS_TerminateRound(delay: float, reason: CSRoundEndReason, blockhook?: boolean): void;

export declare function CS_GetTranslatedWeaponAlias(alias: string, weapon: Ref<string>, size: Size): void;

export declare function CS_GetWeaponPrice(client: number, id: CSWeaponID, defaultprice?: boolean): number;

export declare function CS_GetClientClanTag(client: number, buffer: Ref<string>, size: Size): number;

export declare function CS_SetClientClanTag(client: number, tag: string): void;

export declare function CS_GetTeamScore(team: number): number;

export declare function CS_SetTeamScore(team: number, value: number): void;

export declare function CS_GetMVPCount(client: number): number;

export declare function CS_SetMVPCount(client: number, value: number): void;

export declare function CS_GetClientContributionScore(client: number): number;

export declare function CS_SetClientContributionScore(client: number, value: number): void;

export declare function CS_GetClientAssists(client: number): number;

export declare function CS_SetClientAssists(client: number, value: number): void;

export declare function CS_AliasToWeaponID(alias: string): CSWeaponID;

export declare function CS_WeaponIDToAlias(weaponID: CSWeaponID, destination: Ref<string>, len: Size): number;

export declare function CS_IsValidWeaponID(id: CSWeaponID): boolean;

export declare function CS_UpdateClientModel(client: number): void;

export declare function CS_ItemDefIndexToID(iDefIndex: number): CSWeaponID;

export declare function CS_WeaponIDToItemDefIndex(id: CSWeaponID): number;

export declare function CS_WeaponIDToLoadoutSlot(id: CSWeaponID): number;
