import { GAMEMODE_SCAVENGE, GAMEMODE_VERSUS, L4D_GetGameModeType } from "typepawn/sourcemod/left4dhooks";
import { humans } from "typepawn/std";
import { humansOn, isPlaying, Team, teamLimit } from "../common/teams";
import { isCaster } from "./casters";
import { hasMarkedMember, isMarked } from "./marks";
import { Mode, readyUp } from "./phase";
import { rules } from "./rules";
import { unbalancedMinimum, unbalancedStart } from "./settings";

/** Co-op and survival have no infected players to wait for. */
function teamsInPlay(): Team[] {
  const hasInfected = (L4D_GetGameModeType() & (GAMEMODE_VERSUS | GAMEMODE_SCAVENGE)) !== 0;
  return hasInfected ? [Team.Survivors, Team.Infected] : [Team.Survivors];
}

export function teamSlots(): number {
  return teamsInPlay().reduce((slots, team) => slots + teamLimit(team), 0);
}

function shortTeamsAreReady(): boolean {
  const teams = teamsInPlay();
  const fewest = teams.reduce((least, team) => Math.min(least, teamLimit(team)), unbalancedMinimum.value);
  return teams.map(humansOn).every((members) => members.length >= fewest && members.every(isMarked));
}

function playersAreReady(): boolean {
  if (readyUp.mode === Mode.OnePerTeam) return teamsInPlay().every(hasMarkedMember);
  if (unbalancedStart.value) return shortTeamsAreReady();
  return humans().filter((player) => isMarked(player) && isPlaying(player)).length >= teamSlots();
}

/** A caster who is on a team counts as a player, and only as that. */
function castersAreReady(): boolean {
  return humans().every((player) => isMarked(player) || isPlaying(player) || !isCaster(player));
}

export function hasQuorum(): boolean {
  if (readyUp.mode === Mode.Automatic) return false;
  return playersAreReady() && (!rules().waitsForCasters || castersAreReady());
}
