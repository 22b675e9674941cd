import { humans, onPlayerLeaving, type Player, PlayerSet } from "typepawn/std";
import { humansOn, type Team } from "../common/teams";
import { OnPlayerReady, OnPlayerUnready } from "./forwards";

const marked = new PlayerSet();

export function isMarked(player: Player): boolean {
  return marked.has(player);
}

export function hasMarkedMember(team: Team): boolean {
  return humansOn(team).some(isMarked);
}

/** Whether that is a change. */
export function mark(player: Player): boolean {
  if (marked.has(player)) return false;
  marked.add(player);
  OnPlayerReady(player.index);
  return true;
}

/** Whether that is a change. */
export function unmark(player: Player): boolean {
  if (!marked.delete(player)) return false;
  OnPlayerUnready(player.index);
  return true;
}

export function unmarkEveryone(): void {
  for (const player of humans()) unmark(player);
}

onPlayerLeaving((player) => {
  unmark(player);
});
