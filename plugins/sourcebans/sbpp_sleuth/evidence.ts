// The bans that count against a player's address, as they are at this moment.
import type { Player } from "typepawn/std";
import { column, type Row, sql, sqlName, sqlNow } from "typepawn/std/sql";
import { databaseTime } from "../common/link";
import { SBPP_LinkUnbannedAt } from "../common/natives";
import { spellings } from "../common/people";
import { read, table, tablePrefix } from "../common/reads";
import { DEFAULT_PREFIX, excludeOld, oldSeconds, permanentOnly, prefix } from "./settings";

/** Starts the reason of each ban that a sleuth has made, the original included. */
export const OWN_MARK = "[SourceSleuth]";

const MOST_MATCHES = 100;

const matchColumns = {
  who: column.text,
  created: column.int,
  ends: column.int,
  length: column.int,
  pardon: column.int,
};

export type Match = Row<typeof matchColumns>;

/** The join check covers only sbpp_main's table. */
export function searchesOtherTable(): boolean {
  return prefix.value !== DEFAULT_PREFIX && prefix.value !== tablePrefix();
}

function isOfKindWanted({ created, ends, length }: Match): boolean {
  if (length !== 0) return !permanentOnly.value && ends > databaseTime();
  return !excludeOld.value || created > databaseTime() - oldSeconds.value;
}

/**
 * Oldest first. An admin who has unbanned the player has overruled every ban made before that.
 * Unbans that wait in the outbox count too. Throws `SqlError`.
 */
export async function matchesFor(player: Player): Promise<Match[]> {
  const { account, ip, steamId = "" } = player;
  const bans = searchesOtherTable() ? sqlName(`${prefix.value}_bans`) : table("bans");
  const pardon = sql`SELECT COALESCE(MAX(RemovedOn), 0) FROM ${table("bans")}
    WHERE type = 0 AND authid IN (${spellings(account)}) AND RemoveType = 'U'`;
  const rows = await read(
    sql`SELECT CASE WHEN type = 1 THEN ip ELSE authid END AS who, created, ends, length, (${pardon}) AS pardon
      FROM ${bans} WHERE type IN (0, 1) AND ip = ${ip} AND RemoveType IS NULL AND (length = 0 OR ends > ${sqlNow})
      AND reason NOT LIKE ${`${OWN_MARK}%`} ORDER BY created DESC, bid DESC LIMIT ${MOST_MATCHES}`,
    matchColumns,
  );
  const unsentPardon = SBPP_LinkUnbannedAt(steamId);
  const stands = (match: Match): boolean =>
    match.created > Math.max(match.pardon, unsentPardon, SBPP_LinkUnbannedAt(match.who.trim()));
  return rows.filter((match) => isOfKindWanted(match) && stands(match)).reverse();
}
