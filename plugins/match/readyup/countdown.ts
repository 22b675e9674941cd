import { hintAll, type Phrase, type Player } from "typepawn/std";
import { readyDelay } from "../common/countdown-cvars";
import { OnReadyCountdownCancelled, OnRoundLiveCountdown, OnRoundLiveCountdownPre } from "./forwards";
import { goLive } from "./live";
import { inCountdown, Mode, Phase, readyUp, readyUpTimer } from "./phase";
import { announce, phrases } from "./phrases";
import { hasQuorum } from "./quorum";
import { rules } from "./rules";
import { forcedExtraSteps } from "./settings";
import { playStepSound } from "./sounds";
import { applyFreeze, warpEveryoneToStart } from "./survivors";

/** Other plugins are given these words, and compare them. */
export type Disruption = "Player marked unready" | "Player switched team" | "Player disconnected" | "Admin aborted";

const timer = readyUpTimer();

function announceStep(remaining: number): void {
  hintAll(phrases.liveIn(remaining));
  playStepSound();
}

function begin(phase: Phase, steps: number): void {
  // First, so that a plugin which readies or cancels from inside a forward finds a countdown.
  readyUp.phase = phase;
  timer.countdown(steps, announceStep, goLive);
  OnRoundLiveCountdownPre();
  if (!inCountdown()) return;
  warpEveryoneToStart();
  applyFreeze();
  hintAll(phrases.countdownBegins());
  OnRoundLiveCountdown();
}

export function startCountdown(): void {
  if (readyUp.phase === Phase.Waiting) begin(Phase.Countdown, readyDelay.value);
}

export function startCountdownIfReady(): void {
  if (hasQuorum()) startCountdown();
}

export function forceCountdown(): void {
  if (inCountdown()) readyUp.phase = Phase.ForcedCountdown;
  else begin(Phase.ForcedCountdown, readyDelay.value + forcedExtraSteps.value);
}

export function onlyAdminsCanCancel(): boolean {
  return readyUp.phase === Phase.ForcedCountdown && rules().forcingIsForAdmins;
}

function explain(disruption: Disruption, name: string): Phrase {
  switch (disruption) {
    case "Player marked unready":
      return phrases.cancelledByUnready(name);
    case "Player switched team":
      return phrases.cancelledByTeamChange(name);
    case "Player disconnected":
      return phrases.cancelledByLeaving(name);
    case "Admin aborted":
      return phrases.cancelledByAdmin(name);
  }
}

export function cancelCountdown(player: Player, disruption: Disruption): void {
  if (!inCountdown() || readyUp.mode === Mode.Automatic) return;
  if (onlyAdminsCanCancel() && disruption !== "Admin aborted") return;
  timer.stop();
  readyUp.phase = Phase.Waiting;
  applyFreeze();
  hintAll(phrases.countdownCancelled());
  announce(explain(disruption, player.name));
  OnReadyCountdownCancelled(player.index, disruption);
}
