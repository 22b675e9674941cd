// A player's bans and blocks in SourceBans.
import { hasNative, type Player, playerAt, PlayerSet, PlayerState } from "typepawn/std";
import { column, sql } from "typepawn/std/sql";
import { realAddress, spellings } from "../sourcebans/common/people";
import {
  SBPP_CheckerClientBanCheckPost,
  SBPP_CheckerGetClientsBans,
  SBPP_CheckerGetClientsComms,
  SBPP_CheckerIsClientChecked,
} from "./checker-natives";
import { sourceBans, table, withDatabase } from "./database";
import { announceNews } from "./news";

export interface History {
  bans: number;
  blocks: number;
}

const histories = new PlayerState<History | undefined>(() => undefined);
const asked = new PlayerSet();
const failed = new PlayerSet();

function takeFromChecker(player: Player): void {
  const bans = SBPP_CheckerGetClientsBans(player.index);
  const blocks = SBPP_CheckerGetClientsComms(player.index);
  if (bans >= 0 && blocks >= 0) histories.set(player, { bans, blocks });
}

SBPP_CheckerClientBanCheckPost((client) => {
  const player = playerAt(client);
  if (player === undefined || !hasNative("SBPP_CheckerGetClientsBans")) return;
  takeFromChecker(player);
  announceNews();
});

/** The checker of SourceBans++ says 0 both for a clean player and for one whom it has not counted yet. */
async function countInDatabase(player: Player): Promise<void> {
  asked.add(player);
  const ids = spellings(player.account);
  const address = realAddress(player.ip) || null;
  const counts = sql`SELECT
    (SELECT COUNT(*) FROM ${table("bans")} WHERE (type = 0 AND authid IN (${ids})) OR (type = 1 AND ip = ${address})) AS bans,
    (SELECT COUNT(*) FROM ${table("comms")} WHERE authid IN (${ids})) AS blocks`;
  const isCounted = await withDatabase("Bans cannot be counted", async (database) => {
    histories.set(player, await database.queryOne(counts, { bans: column.int, blocks: column.int }));
  });
  if (!isCounted) failed.add(player);
  announceNews();
}

/** Undefined until they are counted, and without SourceBans. */
export function historyOf(player: Player): History | undefined {
  return sourceBans.loaded ? histories.get(player) : undefined;
}

/** Sees to it that the counts come, and gives whether they are worth waiting for. */
export function seekHistory(player: Player): boolean {
  if (!sourceBans.loaded || player.account === 0 || histories.get(player) !== undefined) return false;
  if (!hasNative("SBPP_CheckerIsClientChecked")) {
    if (!asked.has(player)) void countInDatabase(player);
  } else if (SBPP_CheckerIsClientChecked(player.index)) takeFromChecker(player);
  return histories.get(player) === undefined && !failed.has(player);
}

export function retryHistory(player: Player): void {
  if (failed.delete(player)) asked.delete(player);
}

export function forgetHistories(): void {
  histories.clear();
  asked.clear();
  failed.clear();
}
