import { humans, type Player, players, requireCvar } from "typepawn/std";

export enum Team {
  None,
  Spectators,
  Survivors,
  Infected,
}

export function isPlayingTeam(team: Team): boolean {
  return team === Team.Survivors || team === Team.Infected;
}

export function isPlaying(player: Player): boolean {
  return isPlayingTeam(player.team);
}

export function humansOn(team: Team): Player[] {
  return humans().filter((player) => player.team === team);
}

/** With the bots. */
export function survivors(): Player[] {
  return players().filter((player) => player.team === Team.Survivors);
}

/** How many people a playing team has room for. */
export function teamLimit(team: Team): number {
  return requireCvar(team === Team.Survivors ? "survivor_limit" : "z_max_player_zombies").int;
}
