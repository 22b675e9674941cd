// `l4d_ready_enabled 2`: wait for enough people, then for those still loading, and then start by ourselves.
import { connectedPlayers, hintAll, humans } from "typepawn/std";
import { Team } from "../common/teams";
import { startCountdown } from "./countdown";
import { readyUpTimer } from "./phase";
import { phrases } from "./phrases";
import { teamSlots } from "./quorum";
import { autoStartShare, autoStartSteps, autoStartWait } from "./settings";
import { playAutoStartSound } from "./sounds";

/** Time for the last to arrive to find their feet. */
const SETTLING_SECONDS = 8;

const timer = readyUpTimer();

function isAnyoneLoading(): boolean {
  return connectedPlayers().some((player) => !player.isBot && player.team === Team.None);
}

function announceStep(remaining: number): void {
  hintAll(phrases.autoStartIn(remaining));
  playAutoStartSound();
}

function countDown(): void {
  hintAll(phrases.autoStartBegins());
  timer.countdown(autoStartSteps.value, announceStep, startCountdown);
}

export function beginAutoStart(): void {
  let waited = 0;
  timer.every(1, () => {
    if (humans().length <= teamSlots() * autoStartShare.value) {
      waited = 0;
      hintAll(phrases.autoStartNeedsPeople());
    } else if (isAnyoneLoading() && waited < autoStartWait.value) {
      waited++;
      hintAll(phrases.autoStartWaitsForLoaders());
    } else timer.after(SETTLING_SECONDS, countDown);
  });
}
