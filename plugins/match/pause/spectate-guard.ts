// Spectating again passes a spectator through the infected team, which must not give them a player's say.
import { type Player, PlayerState, Timer } from "typepawn/std";
import { isPlaying } from "../common/teams";

const GUARD_SECONDS = 3;

const guards = new PlayerState(() => new Timer());

export function noteSpectateCommand(player: Player): void {
  guards.get(player).after(GUARD_SECONDS, () => {});
}

export function justSpectated(player: Player): boolean {
  return guards.get(player).running;
}

export function isReallyPlaying(player: Player): boolean {
  return isPlaying(player) && !justSpectated(player);
}
