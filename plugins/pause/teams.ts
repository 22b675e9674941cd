import { humans, type Player, PlayerState, Timer } from "typepawn/std";

export enum Team {
  None,
  Spectators,
  Survivors,
  Infected,
}

const SPECTATE_GUARD_SECONDS = 3;

// Spectating again passes a spectator through the infected team, which must not give them a player's say.
const spectateGuards = new PlayerState(() => new Timer());

export function noteSpectateCommand(player: Player): void {
  spectateGuards.get(player).after(SPECTATE_GUARD_SECONDS, () => {});
}

export function justSpectated(player: Player): boolean {
  return spectateGuards.get(player).running;
}

export function isPlaying(player: Player): boolean {
  const { team } = player;
  return (team === Team.Survivors || team === Team.Infected) && !justSpectated(player);
}

export function hasHumans(team: Team): boolean {
  return humans().some((player) => player.team === team);
}
