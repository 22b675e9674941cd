import { playerAt } from "typepawn/std";
import { standingOf } from "../common/link";
import type { History } from "../common/standing";

function historyAt(client: number): History {
  const player = playerAt(client);
  return (player === undefined ? undefined : standingOf(player))?.history ?? { bans: 0, mutes: 0, gags: 0 };
}

/**
 * How many bans named the player's Steam ID or address when they joined, expired and lifted ones included.
 * It is 0 until the database has answered.
 * @native
 */
export function SBPP_CheckerGetClientsBans(iClient: number): number {
  return historyAt(iClient).bans;
}

/**
 * The same for mutes and gags together. A silence counts as two.
 * @native
 */
export function SBPP_CheckerGetClientsComms(iClient: number): number {
  const { mutes, gags } = historyAt(iClient);
  return mutes + gags;
}

/**
 * The same for mutes.
 * @native
 */
export function SBPP_CheckerGetClientsMutes(iClient: number): number {
  return historyAt(iClient).mutes;
}

/**
 * The same for gags.
 * @native
 */
export function SBPP_CheckerGetClientsGags(iClient: number): number {
  return historyAt(iClient).gags;
}

/**
 * Whether the database has answered for this player, so that a count of 0 means none.
 * @native
 */
export function SBPP_CheckerIsClientChecked(iClient: number): boolean {
  const player = playerAt(iClient);
  return player !== undefined && (standingOf(player)?.checked ?? false);
}

/**
 * Called once for each player on each map, when their counts are in. They may still be loading.
 * @broadcast
 */
export declare function SBPP_CheckerClientBanCheckPost(client: number): void;
