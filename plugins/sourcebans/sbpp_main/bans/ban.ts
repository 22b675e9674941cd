// Bans and unbans, once it is settled who, how long and why.
import { announceAction, type Caller, logAction, type Phrase, type Player, playerByAccount } from "typepawn/std";
import { longestMinutes } from "../../common/lengths";
import { nobody, newWrite, type Write } from "../../common/writes";
import type { Person } from "../../common/people";
import { tag } from "../../common/tag";
import { databaseTime } from "../database/clock";
import { BanType } from "../database/tables";
import { SBPP_OnBanPlayer } from "../forwards";
import { send } from "../outbox/outbox";
import { receiptFor, whenStored } from "../outbox/outcomes";
import { phrases } from "../phrases";
import { subjectOf } from "../subjects";
import { howLong, reply, withReason } from "../wording";
import { letBackIn, tellBanWatchers } from "./engine-bans";
import { removePlayer } from "./removal";

/** The `archiv` value of a report whose subject was banned. */
const REPORT_BANNED = 3;

export interface Order {
  admin: Caller;
  person: Person;
  /** 0 is permanent. */
  minutes: number;
  reason: string;
}

function writeFor(kind: "ban" | "addban", type: BanType, { admin, person, minutes, reason }: Order): Write {
  const length = Math.min(minutes, longestMinutes(databaseTime())) * 60;
  return { ...newWrite(kind, admin, person, reason), type, length };
}

function banned(who: string, { minutes, reason }: Order): Phrase {
  return withReason(phrases.banned(who, howLong(minutes)), reason);
}

/** Tells the admin if a write did not simply go through, and gives whether it has been or will be stored. */
async function followUp(admin: Caller, ticket: number, ifUnchanged: Phrase): Promise<boolean> {
  const receipt = receiptFor(ticket);
  const outcome = await receipt.outcome;
  if (outcome === "queued") reply(admin, receipt.isOnlyInMemory ? phrases.onlyInMemory() : phrases.queued());
  if (outcome === "unchanged") reply(admin, ifUnchanged);
  if (outcome === "rejected") reply(admin, phrases.rejected());
  return outcome === "stored" || outcome === "queued";
}

/** Gives the ticket. */
function ban(order: Order, tellsWatchers: boolean, report: number): number {
  const { admin, person, minutes, reason } = order;
  const write = writeFor("ban", BanType.SteamId, order);
  const archive: Write = { ...newWrite("archive", admin, nobody, ""), type: REPORT_BANNED, rowId: report };
  const ticket = send(report === 0 ? [write] : [archive, write]);
  const target = playerByAccount(person.account);
  logAction(admin, target, banned(`${person.name} (${person.steamId})`, order));
  SBPP_OnBanPlayer(admin.index, target?.index ?? -1, minutes, reason);
  if (target === undefined) return ticket;
  if (tellsWatchers) tellBanWatchers(target, admin, write.length, reason);
  removePlayer(target, write.length, reason);
  return ticket;
}

export function banByNative(order: Order): void {
  ban(order, true, 0);
}

/** The person need not be here. `report` is a `subid` to archive, or 0. */
export function banByAdmin(order: Order, fromMenu: boolean, report = 0): void {
  const ticket = ban(order, fromMenu, report);
  announceAction(order.admin, banned(order.person.name, order), tag);
  void followUp(order.admin, ticket, phrases.alreadyBanned(order.person.name));
}

export function banUnlessBanned(order: Order): void {
  const { admin, person, minutes, reason } = order;
  const write = writeFor("addban", BanType.SteamId, order);
  whenStored(send([write]), () => {
    logAction(admin, undefined, banned(`${person.name} (${person.steamId})`, order));
    SBPP_OnBanPlayer(admin.index, -1, minutes, reason);
  });
  const target = playerByAccount(person.account);
  if (target !== undefined) removePlayer(target, write.length, reason);
}

function confirm(admin: Caller, done: Phrase): void {
  logAction(admin, undefined, done);
  reply(admin, done);
}

/** Adds a ban unless one is in force, and removes `present`. */
export async function addBan(order: Order, type: BanType, present: Player[]): Promise<void> {
  const who = type === BanType.Address ? order.person.ip : order.person.steamId;
  const write = writeFor("addban", type, order);
  const ticket = send([write]);
  for (const player of present) removePlayer(player, write.length, order.reason);
  if (await followUp(order.admin, ticket, phrases.alreadyBanned(who))) confirm(order.admin, banned(who, order));
}

export async function unban(admin: Caller, person: Person, type: BanType, reason: string): Promise<void> {
  const who = type === BanType.Address ? person.ip : person.steamId;
  const write: Write = { ...newWrite("unban", admin, person, reason), type };
  const ticket = send([write]);
  letBackIn(subjectOf(write));
  if (await followUp(admin, ticket, phrases.notBanned(who))) confirm(admin, withReason(phrases.unbanned(who), reason));
}
