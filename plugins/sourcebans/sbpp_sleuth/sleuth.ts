import { onPlayerAdminCheck, plainText, type Player, PlayerSet, tellAdmins } from "typepawn/std";
import { column, sql, sqlName, sqlNow } from "typepawn/std/sql";
import { databaseTime, onStanding, standingOf } from "../common/link";
import { SBPP_BanPlayer } from "../common/natives";
import { realAddress } from "../common/people";
import { read, tablePrefix } from "../common/reads";
import { tagged } from "../common/tag";
import { phrases } from "./phrases";
import { adminsBypass, bansAllowed, DEFAULT_PREFIX, excludeOld, fixedMinutes, oldSeconds } from "./settings";
import { permanentOnly, prefix, Response, response } from "./settings";
import { isWhitelisted } from "./whitelist";

interface Match {
  created: number;
  length: number;
}

/** Those whose rights are settled, and who have yet to be looked at. */
const awaited = new PlayerSet();

function counts({ created, length }: Match): boolean {
  if (length !== 0) return !permanentOnly.value;
  return !excludeOld.value || created > databaseTime() - oldSeconds.value;
}

function minutesFor({ length }: Match): number {
  if (response.value === Response.FixedLength) return fixedMinutes.value;
  // Rounding a few seconds down would make them permanent.
  const minutes = length === 0 ? 0 : Math.max(Math.trunc(length / 60), 1);
  return response.value === Response.DoubleLength ? minutes * 2 : minutes;
}

function respond(player: Player, found: Match[]): void {
  const matches = found.filter(counts);
  if (matches.length <= bansAllowed.value || !player.inGame) return;
  if (response.value === Response.Kick) player.kick(phrases.kickReason());
  else if (response.value === Response.TellAdmins) {
    const notice = phrases.sharesAddress(player.name, player.steamId ?? "", player.ip);
    tellAdmins(tagged(notice), "ban", "sm_sourcesleuth_printtoadmins");
  } else SBPP_BanPlayer(0, player.index, minutesFor(matches[0]), plainText(phrases.banReason()));
}

/** The join check covers only sbpp_main's tables, so any other costs a query of its own. */
async function searchOtherTable(player: Player): Promise<void> {
  try {
    const statement = sql`SELECT created, length FROM ${sqlName(`${prefix.value}_bans`)}
      WHERE type IN (0, 1) AND ip = ${player.ip} AND RemoveType IS NULL AND (length = 0 OR ends > ${sqlNow})
      ORDER BY created LIMIT 100`;
    respond(player, await read(statement, { created: column.int, length: column.int }));
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    console.error(`The table that sm_sleuth_prefix names could not be searched: ${error.message}`);
  }
}

function investigate(player: Player): void {
  const standing = awaited.has(player) ? standingOf(player) : undefined;
  if (standing === undefined || !standing.checked) return;
  awaited.delete(player);
  if (isWhitelisted(player.account) || realAddress(player.ip) === "") return;
  if (adminsBypass.value && player.can("ban", "sleuth_admin")) return;
  if (prefix.value !== DEFAULT_PREFIX && prefix.value !== tablePrefix()) return void searchOtherTable(player);
  const matches = standing.addressMatches.map(({ created, length }): Match => ({ created, length }));
  respond(player, matches);
}

onStanding(investigate);
onPlayerAdminCheck((player) => {
  awaited.add(player);
  investigate(player);
});
