import { Caller, type Player } from "typepawn/std";
import { END_OF_TIME } from "../../common/lengths";
import { inForce, lastEnd, type Sanction } from "../../common/standing";
import { newWrite } from "../../common/writes";
import { countRefusal } from "../bans/engine-bans";
import { removePlayer } from "../bans/removal";
import { databaseTime } from "../database/clock";
import { BanType } from "../database/tables";
import type { Ledger } from "../known";
import { send } from "../outbox/outbox";
import { bansOfAccount, bansOfAddress } from "../subjects";
import { questionFor } from "./question";
import { publish } from "./standing";
import { isChecked, visitOf } from "./visit";

/** Of those in force, the one that ends last. */
function longest(bans: Sanction[], now: number): Sanction | undefined {
  const end = lastEnd(bans.filter((ban) => inForce(ban, now)));
  return end === 0 ? undefined : bans.find((ban) => lastEnd([ban]) === end);
}

function letStay(player: Player, ledger: Ledger): void {
  if (isChecked(player)) visitOf(player).isAdmitted = true;
  publish(player, ledger);
}

/** Removes a banned player, and tells the other plugins about any other. */
export function judge(player: Player, ledger: Ledger): void {
  if (ledger.isEmpty) return letStay(player, ledger);
  const now = databaseTime();
  const { account, name } = player;
  const { ip } = questionFor(player);
  const ownBans = account === 0 ? [] : ledger.of(bansOfAccount(account));
  const ban = longest([...ownBans, ...ledger.of(bansOfAddress(ip))], now);
  if (ban === undefined) return letStay(player, ledger);

  const secondsLeft = lastEnd([ban]) === END_OF_TIME ? 0 : ban.ends - now;
  removePlayer(player, secondsLeft, ban.reason);
  if (visitOf(player).isAdmitted) return;
  const isById = longest(ownBans, now) !== undefined;
  const refusal = newWrite("refusal", new Caller(), { steamId: player.steamId ?? "", account, name, ip }, "");
  send([{ ...refusal, type: isById ? BanType.SteamId : BanType.Address }]);
  countRefusal(player, isById ? bansOfAccount(account) : bansOfAddress(ip), secondsLeft);
}
