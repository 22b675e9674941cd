// Taking a banned player off the server, and the engine's short ban that spares the database their retries.
import { AuthIdType, BanClient, BANFLAG_AUTHID, BANFLAG_NOKICK } from "typepawn/sourcemod";
import { GetClientAuthId, MAX_AUTHID_LENGTH } from "typepawn/sourcemod";
import { joinText, type Player, PlayerSet, runServerCommand, type Text, truncate, unixTime } from "typepawn/std";
import { config } from "../config";
import { phrases } from "../phrases";
import { howLong, withReason } from "../wording";

/** The panel lifts an engine ban only on servers that logged the player in the last five minutes. */
const LONGEST_ENGINE_MINUTES = 5;
const MOST_REMEMBERED = 256;
const KICK_REASON_BYTES = 100;

interface EngineBan {
  subject: string;
  /** As this game spells it, which may be the only way that it understands. */
  id: string;
  ends: number;
}

const removed = new PlayerSet();
let engineBans: EngineBan[] = [];

/** A kick takes until the end of the frame. */
export function isRemoved(player: Player): boolean {
  return removed.has(player);
}

/** 0 seconds is permanent. */
export function removePlayer(player: Player, seconds: number, reason: string): void {
  const parts: Text[] = [phrases.youAreBanned(howLong(Math.trunc((seconds + 59) / 60)))];
  if (config().website !== "") parts.push(phrases.appealAt(config().website));
  removed.add(player);
  player.kick(withReason(joinText(parts, " "), truncate(reason, KICK_REASON_BYTES)));
}

/** It never outlasts the real ban of `seconds`, and other plugins see it as coming from `command`, if there is one. */
export function shutOut(player: Player, subject: string, seconds: number, reason = "", command = "", admin = 0): void {
  const longest = Math.min(config().queueMinutes, LONGEST_ENGINE_MINUTES);
  const minutes = seconds === 0 ? longest : Math.min(longest, Math.trunc(seconds / 60));
  if (minutes === 0 || player.account === 0 || !player.connected) return;
  const id = { value: "" };
  GetClientAuthId(player.index, AuthIdType.AuthId_Engine, id, MAX_AUTHID_LENGTH);
  const now = unixTime();
  engineBans = engineBans.filter(({ ends }) => ends > now).slice(-MOST_REMEMBERED);
  engineBans.push({ subject, id: id.value, ends: now + minutes * 60 });
  BanClient(player.index, minutes, BANFLAG_AUTHID | BANFLAG_NOKICK, reason, "", command, admin);
}

/** SourceMod's `RemoveBan` would also rewrite the owner's `banned_user.cfg`. */
export function letBackIn(subject: string): void {
  for (const ban of engineBans) if (ban.subject === subject) runServerCommand("removeid", ban.id);
  engineBans = engineBans.filter((ban) => ban.subject !== subject);
}
