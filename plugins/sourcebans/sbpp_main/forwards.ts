import type { AdminCachePart } from "typepawn/sourcemod";

/**
 * Called when sm_ban, the menu or a native bans a player, while they are still connected. `iTime` is in minutes, and 0
 * is permanent. `iTarget` is -1 for someone who has left, and for SBPP_BanPlayerBySteamId.
 * @broadcast
 */
export declare function SBPP_OnBanPlayer(iAdmin: number, iTarget: number, iTime: number, sReason: string): void;

/**
 * Called when the database has stored a report, if both players are still connected.
 * @broadcast
 */
export declare function SBPP_OnReportPlayer(iReporter: number, iTarget: number, sReason: string): void;

/**
 * Called after the groups, and after the admins, have been loaded. A plugin that implements it must itself call
 * RunAdminCacheChecks and NotifyPostAdminCheck for the players. The result is ignored.
 * @broadcast
 */
export declare function SBPP_OnClientPreAdminCheck(part: AdminCachePart): boolean;

/**
 * Called for each player whose rights have been checked again after a load.
 * @broadcast
 */
export declare function SBPP_OnClientPostAdminCheck(client: number): void;

/**
 * For the other SourceBans plugins only: a player's standing has changed.
 * @broadcast
 */
export declare function SBPP_OnLinkStanding(client: number): void;

/**
 * For the other SourceBans plugins only: what became of a write.
 * @broadcast
 */
export declare function SBPP_OnLinkOutcome(ticket: number, outcome: string): void;
