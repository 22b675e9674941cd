// Beginning and ending a pause.
import { humans, type Subscription } from "typepawn/std";
import { freeCameras } from "./cameras";
import { keepChatWorking } from "./chat";
import { guardEngine, startEngine, stopEngine } from "./engine";
import { judgeFloodingByRealTime } from "./flooding";
import { OnPause, OnUnpause } from "./forwards";
import { holdGhost, holdGhostAfterResume } from "./ghosts";
import { showPanel } from "./panel";
import { type Origin, Pause } from "./pause";
import { guardVotes } from "./votes";

let current: Pause | undefined;
let whilePaused: Subscription[] = [];

export function currentPause(): Pause | undefined {
  return current;
}

/** False, with nothing changed, if nobody is in game: the engine cannot be paused then. */
export function beginPause(origin: Origin): boolean {
  if (!stopEngine()) return false;
  const pause = new Pause(origin);
  current = pause;
  whilePaused = [
    guardEngine(),
    guardVotes(),
    keepChatWorking(),
    judgeFloodingByRealTime(),
    freeCameras(),
    showPanel(pause),
  ];
  for (const player of humans()) holdGhost(player);
  OnPause();
  return true;
}

/** Forgets the pause, with no word to the engine or to other plugins. */
export function dropPause(): void {
  current?.countdown.stop();
  current = undefined;
  for (const subscription of whilePaused) subscription.stop();
  whilePaused = [];
}

/** False, with the pause still on, if nobody is in game to unpause the engine through. */
export function endPause(): boolean {
  if (!startEngine()) return false;
  dropPause();
  for (const player of humans()) holdGhostAfterResume(player);
  OnUnpause();
  return true;
}
