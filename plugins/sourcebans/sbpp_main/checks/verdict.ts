import { Caller, type Player, PlayerSet } from "typepawn/std";
import { END_OF_TIME } from "../../common/lengths";
import { realAddress } from "../../common/people";
import { inForce, lastEnd, type Sanction } from "../../common/standing";
import { newWrite } from "../../common/writes";
import { isRemoved, removePlayer, shutOut } from "../bans/removal";
import { databaseTime } from "../database/clock";
import { BanType } from "../database/tables";
import type { Ledger } from "../known";
import { send } from "../outbox/outbox";
import { bansOfAccount, bansOfAddress } from "../subjects";
import { isChecked, publish } from "./standing";

/** Those whom the database has found clean. A ban that comes later removes them, but is no refused join. */
const admitted = new PlayerSet();

/** When the last of these ends, or 0 if none is in force. */
function bannedUntil(bans: Sanction[], now: number): number {
  return lastEnd(bans.filter((ban) => inForce(ban, now)));
}

/** Removes a banned player, and tells the other plugins about any other. */
export function judge(player: Player, ledger: Ledger): void {
  if (!player.connected || isRemoved(player)) return;
  const now = databaseTime();
  const { account, name } = player;
  const ip = realAddress(player.ip);
  const idEnd = account === 0 ? 0 : bannedUntil(ledger.of(bansOfAccount(account)), now);
  const end = Math.max(idEnd, bannedUntil(ledger.of(bansOfAddress(ip)), now));
  if (end === 0) {
    if (isChecked(player)) admitted.add(player);
    return publish(player, ledger);
  }

  const secondsLeft = end === END_OF_TIME ? 0 : end - now;
  if (!admitted.has(player)) {
    const refusal = newWrite("refusal", new Caller(), { steamId: player.steamId ?? "", account, name, ip }, "");
    send([{ ...refusal, type: idEnd === 0 ? BanType.Address : BanType.SteamId }]);
    shutOut(player, idEnd === 0 ? bansOfAddress(ip) : bansOfAccount(account), secondsLeft);
  }
  removePlayer(player, secondsLeft, "");
}
