// Casters are known by Steam account, so they outlast reconnects and map changes.
import { ChangeClientTeam } from "typepawn/sourcemod";
import { after, onEvent, type Player } from "typepawn/std";
import { isPlaying, Team } from "../teams";
import { OnCasterRegistered, OnCasterUnregistered } from "./forwards";
import { phrases, tagged } from "./phrases";
import { rules } from "./rules";

/** Anyone may be able to register, so past this the earliest are forgotten. */
const MOST_CASTERS = 1000;
const MOVE_BACK_SECONDS = 1;

const accounts = new Set<number>();

export function isCasterAccount(account: number): boolean {
  return accounts.has(account);
}

export function isCaster(player: Player): boolean {
  return accounts.size > 0 && accounts.has(player.account);
}

/** For a player who has an account and is not a caster. */
export function register(player: Player): void {
  accounts.add(player.account);
  for (const earliest of accounts) {
    if (accounts.size <= MOST_CASTERS) break;
    accounts.delete(earliest);
  }
  OnCasterRegistered(player.index);
}

/** Whether the player was a caster. */
export function unregister(player: Player): boolean {
  if (!accounts.delete(player.account)) return false;
  OnCasterUnregistered(player.index);
  return true;
}

export function forgetCasters(): void {
  accounts.clear();
}

function keepOffTeams(player: Player): void {
  if (!isCaster(player) || !isPlaying(player)) return;
  player.tell(tagged(phrases.castersCannotPlay()));
  ChangeClientTeam(player.index, Team.Spectators);
}

onEvent("player_team", (event) => {
  if (!rules().castersMustSpectate || event.int("team") === Team.Spectators) return;
  const player = event.player();
  if (player !== undefined && !player.isBot) after(MOVE_BACK_SECONDS, () => keepOffTeams(player));
});
