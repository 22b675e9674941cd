import { Caller, type Player, PlayerSet } from "typepawn/std";
import { END_OF_TIME } from "../../common/lengths";
import { realAddress } from "../../common/people";
import { inForce, lastEnd, type Sanction } from "../../common/standing";
import { newWrite } from "../../common/writes";
import { countRefusal } from "../bans/engine-bans";
import { isRemoved, removePlayer } from "../bans/removal";
import { databaseTime } from "../database/clock";
import { BanType } from "../database/tables";
import { Ledger } from "../known";
import { send } from "../outbox/outbox";
import { bansOfAccount, bansOfAddress } from "../subjects";
import { isChecked, publish, publishesLater } from "./standing";

/** Those whom the database has found clean. A ban that comes later removes them, but is no refused join. */
const admitted = new PlayerSet();

/** Of those in force, the one that ends last. */
function longest(bans: Sanction[], now: number): Sanction | undefined {
  const end = lastEnd(bans.filter((ban) => inForce(ban, now)));
  return end === 0 ? undefined : bans.find((ban) => lastEnd([ban]) === end);
}

/** As `judge`, for a player of whom the database's answer says nothing. */
export function admit(player: Player): void {
  if (!player.connected || isRemoved(player)) return;
  if (isChecked(player)) admitted.add(player);
  if (!publishesLater(player)) publish(player, new Ledger());
}

/** Removes a banned player, and tells the other plugins about any other. */
export function judge(player: Player, ledger: Ledger): void {
  if (!player.connected || isRemoved(player)) return;
  const now = databaseTime();
  const { account, name } = player;
  const ip = realAddress(player.ip);
  const ownBans = account === 0 ? [] : ledger.of(bansOfAccount(account));
  const ban = longest([...ownBans, ...ledger.of(bansOfAddress(ip))], now);
  if (ban === undefined) {
    if (isChecked(player)) admitted.add(player);
    return publish(player, ledger);
  }

  const secondsLeft = lastEnd([ban]) === END_OF_TIME ? 0 : ban.ends - now;
  removePlayer(player, secondsLeft, ban.reason);
  if (admitted.has(player)) return;
  const isById = longest(ownBans, now) !== undefined;
  const refusal = newWrite("refusal", new Caller(), { steamId: player.steamId ?? "", account, name, ip }, "");
  send([{ ...refusal, type: isById ? BanType.SteamId : BanType.Address }]);
  countRefusal(player, isById ? bansOfAccount(account) : bansOfAddress(ip), secondsLeft);
}
