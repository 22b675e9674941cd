import { Caller, parseSteamId, type Player, playerAt } from "typepawn/std";
import { personOf, personWithAccount, realAddress } from "../common/people";
import { banByNative, banUnlessBanned } from "./bans/ban";
import { fileReport } from "./reports";

const DEFAULT_REASON = "Banned by SourceBans";

function issuerAt(client: number): Caller {
  const admin = playerAt(client);
  if (admin === undefined || !admin.inGame) return new Caller();
  if (!admin.can("ban")) throw new Error(`Client ${client} does not have the ban flag`);
  return new Caller(admin);
}

function checkLength(minutes: number): void {
  if (minutes < 0) throw new Error(`Invalid ban length ${minutes}: give minutes, or 0 for permanent`);
}

function connectedPlayer(client: number): Player {
  const player = playerAt(client);
  if (player === undefined) throw new Error(`Client ${client} is not connected`);
  return player;
}

/**
 * Bans and removes a player, whatever their immunity. `iAdmin` is 0 for the console. `iTime` is in minutes, and 0 is
 * permanent. It does nothing unless the target is in game with a Steam ID. It is an error if the admin lacks flag d.
 * @native
 */
export function SBPP_BanPlayer(iAdmin: number, iTarget: number, iTime: number, sReason: string): void {
  const admin = issuerAt(iAdmin);
  checkLength(iTime);
  const target = playerAt(iTarget);
  const person = target !== undefined && target.inGame ? personOf(target) : undefined;
  if (person !== undefined) banByNative({ admin, person, minutes: iTime, reason: sReason || DEFAULT_REASON });
}

/**
 * The old name of SBPP_BanPlayer.
 * @native
 */
export function SBBanPlayer(iAdmin: number, iTarget: number, iTime: number, sReason: string): void {
  SBPP_BanPlayer(iAdmin, iTarget, iTime, sReason);
}

/**
 * Bans a Steam ID, in any spelling, unless it is banned already, and removes the player if they are here.
 * SBPP_OnBanPlayer fires with target -1 once the ban is stored. It is an error if the ID is not one.
 * @native
 */
export function SBPP_BanPlayerBySteamId(
  iAdmin: number,
  steamId: string,
  name: string,
  iTime: number,
  sReason: string,
): void {
  const admin = issuerAt(iAdmin);
  checkLength(iTime);
  const account = parseSteamId(steamId);
  if (account === undefined) throw new Error(`"${steamId}" is not a Steam ID`);
  const person = personWithAccount(account, name);
  banUnlessBanned({ admin, person, minutes: iTime, reason: sReason || DEFAULT_REASON });
}

/**
 * Files a report for the admins and the web panel. It is an error unless both clients are connected.
 * @native
 */
export function SBPP_ReportPlayer(iReporter: number, iTarget: number, sReason: string): void {
  const reporter = connectedPlayer(iReporter);
  const target = connectedPlayer(iTarget);
  const person = personOf(target) ?? { steamId: "", account: 0, name: target.name, ip: realAddress(target.ip) };
  fileReport(reporter, person, target, sReason);
}
