// A player's pause, from the command until the game stops.
import { GetEntProp, GetEntPropEnt, PropType } from "typepawn/sourcemod";
import { mapTimer, type Player, players } from "typepawn/std";
import { Team } from "../common/teams";
import type { Origin } from "./pause";
import { announce, phrases, tagged } from "./phrases";
import { beginPause, currentPause } from "./session";
import { pauseDelay, pauseLimit } from "./settings";

const PICK_UP_POLL_SECONDS = 0.1;
/** Far more pauses than one server sees between restarts. It keeps the memory bounded all the same. */
const MOST_REMEMBERED = 2000;

/** Runs through the delay, and then through the wait for a pick-up. */
const pending = mapTimer();
/** The account behind each pause, oldest first. */
const pausers: number[] = [];

function takePause(player: Player): boolean {
  const key = player.account !== 0 ? player.account : -player.userId;
  const limit = pauseLimit.value;
  if (limit > 0 && pausers.filter((pauser) => pauser === key).length >= limit) return false;
  if (pausers.length === MOST_REMEMBERED) pausers.shift();
  pausers.push(key);
  return true;
}

function isInPickUp({ index, team, alive }: Player): boolean {
  if (team !== Team.Survivors || !alive) return false;
  if (GetEntPropEnt(index, PropType.Prop_Send, "m_reviveTarget") > 0) return true;
  const down = GetEntProp(index, PropType.Prop_Send, "m_isIncapacitated") !== 0;
  return down && GetEntPropEnt(index, PropType.Prop_Send, "m_reviveOwner") > 0;
}

/** A pause would break off a revive. */
function pauseAfterPickUps(origin: Origin): void {
  if (!players().some(isInPickUp)) {
    beginPause(origin);
    return;
  }
  announce(phrases.waitingForPickUp());
  pending.every(PICK_UP_POLL_SECONDS, () => {
    if (players().some(isInPickUp)) return;
    pending.stop();
    beginPause(origin);
  });
}

export function requestPause(player: Player): void {
  if (pending.running || currentPause() !== undefined) return;
  if (!takePause(player)) {
    player.tell(tagged(phrases.noPausesLeft(pauseLimit.value)));
    return;
  }
  announce(phrases.pausedBy(player.name));
  const origin: Origin = { by: "player", player, team: player.team };
  if (pauseDelay.value === 0) pauseAfterPickUps(origin);
  else {
    pending.countdown(
      pauseDelay.value,
      (remaining) => announce(phrases.pausingIn(remaining)),
      () => pauseAfterPickUps(origin),
    );
  }
}

export function cancelRequest(): void {
  pending.stop();
}
