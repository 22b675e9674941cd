import { type Player, PlayerState } from "typepawn/std";
import { readyUp } from "./phase";

const AWAY_AFTER_SECONDS = 15;

/** By the clock of this ready-up. Whoever is first asked about has just arrived. */
const lastSeen = new PlayerState(() => readyUp.secondsPassed);

export function noteSeen(player: Player): void {
  lastSeen.set(player, readyUp.secondsPassed);
}

export function isAway(player: Player): boolean {
  return readyUp.secondsPassed - lastSeen.get(player) > AWAY_AFTER_SECONDS;
}

export function forgetPresence(): void {
  lastSeen.clear();
}
