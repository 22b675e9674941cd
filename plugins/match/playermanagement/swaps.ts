import { ChangeClientTeam, ForcePlayerSuicide } from "typepawn/sourcemod";
import { type Caller, type Phrase, type Player, runCheatAs } from "typepawn/std";
import { humansOn, isPlayingTeam, survivors, Team, teamLimit } from "../common/teams";
import { isTank } from "./bodies";
import { phrases, tagged } from "./phrases";

export interface Move {
  readonly player: Player;
  readonly to: Team;
}

/** For those who are on a playing team. */
export function toOtherSide(players: readonly Player[]): Move[] {
  return players
    .filter((player) => isPlayingTeam(player.team))
    .map((player) => ({ player, to: player.team === Team.Survivors ? Team.Infected : Team.Survivors }));
}

function bench(player: Player): void {
  if (player.team === Team.Infected && !isTank(player)) ForcePlayerSuicide(player.index);
  if (player.team !== Team.Spectators) ChangeClientTeam(player.index, Team.Spectators);
}

/** Gives the reason if the player is not on the team afterwards. */
function place({ player, to }: Move, ignoreLimit: boolean): Phrase | undefined {
  if (!player.inGame || player.team === to) return undefined;
  if (!ignoreLimit && humansOn(to).length >= teamLimit(to)) return phrases.teamIsFull(player.name);
  if (to !== Team.Survivors) ChangeClientTeam(player.index, to);
  else if (survivors().some((survivor) => survivor.isBot)) runCheatAs(player, "sb_takecontrol");
  else return phrases.noBotToTake(player.name);
  return player.team === to ? undefined : phrases.gameRefusedMove(player.name);
}

/** Everyone who moves spectates first, which frees their places for the others. */
export function applyMoves(admin: Caller, moves: readonly Move[], ignoreLimit: boolean): void {
  for (const { player, to } of moves) if (player.inGame && player.team !== to) bench(player);
  for (const move of moves) {
    const failure = place(move, ignoreLimit);
    if (failure !== undefined) admin.reply(tagged(failure));
  }
}
