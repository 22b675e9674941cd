// The engine's own ban shows a player neither the reason nor the time left, so it is kept for those who retry without
// end. SourceMod's `BanClient` is no use: it fails on a player who is loading.
import { AuthIdType, BANFLAG_AUTHID, BANFLAG_NOKICK, GetClientAuthId, MAX_AUTHID_LENGTH } from "typepawn/sourcemod";
import { type Caller, type Player, runServerCommand, unixTime } from "typepawn/std";
import { config } from "../config";

/** The panel lifts an engine ban only on servers that logged the player in the last five minutes. */
const LONGEST_MINUTES = 5;
const MOST_REMEMBERED = 256;
/** More refusals than this in a minute are not a person reading the message. */
const MOST_REFUSALS = 10;

interface EngineBan {
  subject: string;
  /** As this game spells it, which may be the only way that it understands. */
  id: string;
  ends: number;
}

interface Refusal {
  account: number;
  time: number;
}

let engineBans: EngineBan[] = [];
let refusals: Refusal[] = [];

/** @broadcast */
declare function OnBanClient(
  client: number,
  minutes: number,
  flags: number,
  reason: string,
  kickMessage: string,
  command: string,
  admin: number,
): void;

/** Never longer than the real ban of `seconds`. */
function minutesWithin(seconds: number): number {
  const longest = Math.min(config().queueMinutes, LONGEST_MINUTES);
  return seconds === 0 ? longest : Math.min(longest, Math.trunc(seconds / 60));
}

function shutOut(player: Player, subject: string, seconds: number): void {
  const minutes = minutesWithin(seconds);
  if (minutes === 0 || player.account === 0 || !player.connected) return;
  const id = { value: "" };
  if (!GetClientAuthId(player.index, AuthIdType.AuthId_Engine, id, MAX_AUTHID_LENGTH)) return;
  const now = unixTime();
  engineBans = engineBans.filter(({ ends }) => ends > now).slice(-MOST_REMEMBERED);
  engineBans.push({ subject, id: id.value, ends: now + minutes * 60 });
  runServerCommand("banid", `${minutes}`, id.value);
}

/** Spares the database a client who is refused again and again. */
export function countRefusal(player: Player, subject: string, secondsLeft: number): void {
  const { account } = player;
  const now = unixTime();
  refusals = refusals.filter(({ time }) => time > now - 60).slice(-MOST_REMEMBERED);
  refusals.push({ account, time: now });
  if (refusals.filter((each) => each.account === account).length > MOST_REFUSALS) shutOut(player, subject, secondsLeft);
}

/** Tells the plugins that watch SourceMod's own bans what SourceBans++ told them of a ban by menu or native. */
export function tellBanWatchers(player: Player, admin: Caller, seconds: number, reason: string): void {
  if (!player.inGame) return;
  OnBanClient(player.index, minutesWithin(seconds), BANFLAG_AUTHID | BANFLAG_NOKICK, reason, "", "sm_ban", admin.index);
}

/** SourceMod's `RemoveBan` would also rewrite the owner's `banned_user.cfg`. */
export function letBackIn(subject: string): void {
  for (const ban of engineBans) if (ban.subject === subject) runServerCommand("removeid", ban.id);
  engineBans = engineBans.filter((ban) => ban.subject !== subject);
}
