// Spectating again passes a spectator through the infected team, which must not give them a player's say.
import { GetTickedTime } from "typepawn/sourcemod";
import { type Player, PlayerState } from "typepawn/std";
import { isPlaying } from "../common/teams";

const GUARD_SECONDS = 3;

const guardedUntil = new PlayerState<float>(() => 0.0);

export function noteSpectateCommand(player: Player): void {
  guardedUntil.set(player, GetTickedTime() + GUARD_SECONDS);
}

export function justSpectated(player: Player): boolean {
  return GetTickedTime() < guardedUntil.get(player);
}

export function isReallyPlaying(player: Player): boolean {
  return isPlaying(player) && !justSpectated(player);
}
