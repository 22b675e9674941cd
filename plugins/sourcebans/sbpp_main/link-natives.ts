// The other side of common/link.ts.
import type { Ref, Size } from "typepawn/sourcemod";
import { parseSteamId, playerAt, playerByAccount } from "typepawn/std";
import type { Person } from "../common/people";
import { decodeWrites } from "../common/writes";
import { outdatesBackup } from "./admins/loading";
import { pickLength } from "./bans/menus";
import { checkAgain } from "./checks/schedule";
import { visitOf } from "./checks/visit";
import { config } from "./config";
import { databaseTime } from "./database/clock";
import { objectionToStore } from "./database/connection";
import { serverId } from "./database/identity";
import { send } from "./outbox/outbox";
import { handOver } from "./outbox/outcomes";
import { waitingAbout } from "./outbox/rows";
import { fileReport } from "./reports";
import { bansOfAccount, bansOfAddress } from "./subjects";

function personFrom(steamId: string, name: string, ip: string): Person {
  return { steamId, account: parseSteamId(steamId) ?? 0, name, ip };
}

/**
 * For the other SourceBans plugins only: what the join check found. Returns its whole length.
 * @native
 */
export function SBPP_LinkStanding(client: number, standing: Ref<string>, _maxlength: Size): number {
  const player = playerAt(client);
  const text = player === undefined ? "" : visitOf(player).standing;
  standing.value = text;
  return text.length;
}

/**
 * For the other SourceBans plugins only: checks a player again, ahead of the next round.
 * @native
 */
export function SBPP_LinkCheck(client: number): void {
  const player = playerAt(client);
  if (player !== undefined) checkAgain(player);
}

/**
 * For the other SourceBans plugins only: saves writes in the outbox. Returns their ticket, or 0.
 * @native
 */
export function SBPP_LinkSave(writes: string): number {
  return handOver(send(decodeWrites(writes)));
}

/**
 * For the other SourceBans plugins only: reports someone who may have left. Returns the ticket, or 0.
 * @native
 */
export function SBPP_LinkReport(reporter: number, id: string, name: string, ip: string, reason: string): number {
  const player = playerAt(reporter);
  const person = personFrom(id, name, ip);
  return player === undefined ? 0 : handOver(fileReport(player, person, playerByAccount(person.account), reason));
}

/**
 * For the other SourceBans plugins only: asks an admin for a ban's length and reason.
 * @native
 */
export function SBPP_LinkBanMenu(admin: number, id: string, name: string, ip: string, report: number): void {
  const player = playerAt(admin);
  if (player !== undefined) pickLength(player, personFrom(id, name, ip), report);
}

/**
 * For the other SourceBans plugins only: the tables' prefix.
 * @native
 */
export function SBPP_LinkPrefix(prefix: Ref<string>, _maxlength: Size): void {
  prefix.value = config().prefix;
}

/**
 * For the other SourceBans plugins only: whether the configs name a database that the owner has yet to confirm.
 * @native
 */
export function SBPP_LinkStoreMoved(): boolean {
  return objectionToStore() !== undefined;
}

/**
 * For the other SourceBans plugins only: this server's id, or 0.
 * @native
 */
export function SBPP_LinkServerId(): number {
  return serverId();
}

/**
 * For the other SourceBans plugins only: the database's clock.
 * @native
 */
export function SBPP_LinkTime(): number {
  return databaseTime();
}

/**
 * For the other SourceBans plugins only: whether the admins have come from the database, so the backup is not needed.
 * @native
 */
export function SBPP_LinkHasAdmins(): boolean {
  return outdatesBackup();
}

/**
 * For the other SourceBans plugins only: the time of the last unsent unban of a Steam ID or an address, or 0.
 * @native
 */
export function SBPP_LinkUnbannedAt(who: string): number {
  const account = parseSteamId(who);
  const waiting = waitingAbout([account === undefined ? bansOfAddress(who) : bansOfAccount(account)]);
  return waiting.reduce((last, { write }) => (write.kind === "unban" ? Math.max(last, write.time) : last), 0);
}
