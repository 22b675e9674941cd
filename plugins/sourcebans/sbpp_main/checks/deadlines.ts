// What happens to a joining player if Steam or the database takes too long. One timer serves them all.
import { type Player, Timer } from "typepawn/std";

const TICKS_A_SECOND = 10;

interface Deadline {
  ticksLeft: number;
  action: (player: Player) => void;
}

const deadlines = new Map<Player, Deadline>();
const clock = new Timer();

function tick(): void {
  for (const [player, deadline] of deadlines) {
    if (--deadline.ticksLeft > 0) continue;
    deadlines.delete(player);
    if (player.connected) deadline.action(player);
  }
  if (deadlines.size === 0) clock.stop();
}

/** It replaces the player's last one. */
export function setDeadline(player: Player, seconds: number, action: (player: Player) => void): void {
  deadlines.set(player, { ticksLeft: seconds * TICKS_A_SECOND, action });
  if (!clock.running) clock.every(1.0 / TICKS_A_SECOND, tick);
}

export function clearDeadline(player: Player): void {
  if (deadlines.size > 0) deadlines.delete(player);
}
