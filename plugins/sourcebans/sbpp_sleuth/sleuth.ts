import { OnConfigsExecuted, OnMapEnd } from "typepawn/sourcemod";
import { after, onPlayerAdminCheck, plainText, type Player, players, PlayerSet, tellAdmins } from "typepawn/std";
import { onStanding, standingOf } from "../common/link";
import { SBPP_BanPlayer } from "../common/natives";
import { realAddress } from "../common/people";
import type { Standing } from "../common/standing";
import { tagged } from "../common/tag";
import { type Match, matchesFor, OWN_MARK, searchesOtherTable } from "./evidence";
import { phrases } from "./phrases";
import { adminsBypass, bansAllowed, fixedMinutes, Response, response } from "./settings";
import { isWhitelisted } from "./whitelist";

const RETRY_SECONDS = 20;

/** Those whose rights are settled, and who have yet to be looked at. */
const awaited = new PlayerSet();
/** Those for whom the database has answered. */
const checked = new PlayerSet();
/** Until then the cvars may say something that the owner did not choose. */
let hasConfigRun = false;
let lastError = "";

function minutesFor({ length }: Match): number {
  if (response.value === Response.FixedLength) return fixedMinutes.value;
  // Rounding a few seconds down would make them permanent.
  const minutes = length === 0 ? 0 : Math.max(Math.trunc(length / 60), 1);
  return response.value === Response.DoubleLength ? minutes * 2 : minutes;
}

/** An owner may have edited the mark out of the phrase. */
function banReason(): string {
  const reason = plainText(phrases.banReason());
  return reason.startsWith(OWN_MARK) ? reason : `${OWN_MARK} ${reason}`;
}

function isExempt(player: Player): boolean {
  if (response.value === Response.Nothing || isWhitelisted(player.account)) return true;
  return realAddress(player.ip) === "" || (adminsBypass.value && player.can("ban", "sleuth_admin"));
}

function respond(player: Player, matches: Match[]): void {
  if (matches.length <= bansAllowed.value || !player.inGame || isExempt(player)) return;
  if (response.value === Response.Kick) player.kick(phrases.kickReason());
  else if (response.value === Response.TellAdmins) {
    const notice = phrases.sharesAddress(player.name, player.steamId ?? "", player.ip);
    tellAdmins(tagged(notice), "ban", "sm_sourcesleuth_printtoadmins");
  } else SBPP_BanPlayer(0, player.index, minutesFor(matches[0]), banReason());
}

async function search(player: Player): Promise<void> {
  try {
    respond(player, await matchesFor(player));
    lastError = "";
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    const place = searchesOtherTable() ? "The table that sm_sleuth_prefix names" : "The bans";
    if (error.message !== lastError) console.error(`${place} could not be searched: ${error.message}`);
    lastError = error.message;
    after(RETRY_SECONDS, () => watch(player));
  }
}

/** The join check says who is worth a query. By now its answer may be a minute old, so nothing is done on it. */
function investigate(player: Player, known?: Standing): void {
  const standing =
    hasConfigRun && awaited.has(player) && checked.has(player) ? (known ?? standingOf(player)) : undefined;
  if (standing === undefined || !standing.checked) return;
  awaited.delete(player);
  if (!isExempt(player) && (standing.addressMatches.length > 0 || searchesOtherTable())) void search(player);
}

function watch(player: Player): void {
  awaited.add(player);
  investigate(player);
}

onStanding((player, standing) => {
  if (standing.checked) checked.add(player);
  investigate(player, standing);
});
onPlayerAdminCheck(watch);
OnConfigsExecuted(() => {
  hasConfigRun = true;
  for (const player of players()) investigate(player);
});
OnMapEnd(() => {
  hasConfigRun = false;
});
