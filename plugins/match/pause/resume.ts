// The teams' marks, and the countdown that ends a pause.
import { hintAll, type Player } from "typepawn/std";
import { marksChanged } from "./panel";
import type { Pause } from "./pause";
import { announce, phrases, teamName } from "./phrases";
import { endPause } from "./session";
import { rules } from "./settings";
import { playResumeSounds, playStepSound } from "./sounds";

export function resumeNow(pause: Pause): void {
  pause.overdue = !endPause();
  if (pause.overdue) return;
  hintAll(phrases.gameLive());
  playResumeSounds();
}

export function startCountdown(pause: Pause, forced: boolean): void {
  pause.forced = forced || (pause.forced && pause.countdown.running);
  if (pause.countdown.running) return;
  announce(pause.playersMayCancel ? phrases.resumingUnlessCancelled() : phrases.resuming());
  pause.countdown.countdown(
    rules().resumeSteps.value,
    (remaining) => {
      announce(phrases.liveIn(remaining));
      playStepSound();
    },
    () => resumeNow(pause),
  );
}

export function resumeIfReady(pause: Pause): void {
  if (pause.teamsMayResume && pause.everyoneReady) startCountdown(pause, false);
}

/** Marks the player's team, and the player too if they paused. */
function setMarks(pause: Pause, player: Player, ready: boolean): void {
  const { team, name } = player;
  if (pause.readyTeams.has(team) !== ready) {
    announce(ready ? phrases.teamReady(name, teamName(team)) : phrases.teamNotReady(name, teamName(team)));
  } else if (player === pause.awaitedInitiator && pause.initiatorReady !== ready) {
    announce(ready ? phrases.initiatorReady(name) : phrases.initiatorNotReady(name));
  }
  if (ready) pause.readyTeams.add(team);
  else pause.readyTeams.delete(team);
  if (player === pause.awaitedInitiator) pause.initiatorReady = ready;
  marksChanged();
}

export function markReady(pause: Pause, player: Player): void {
  setMarks(pause, player, true);
  resumeIfReady(pause);
  if (!pause.countdown.running && pause.everyoneReady) announce(phrases.waitingForAdmin());
}

export function markNotReady(pause: Pause, player: Player): void {
  setMarks(pause, player, false);
  if (!pause.countdown.running || !pause.playersMayCancel) return;
  pause.countdown.stop();
  announce(phrases.countdownCancelled(player.name));
}

export function toggleMark(pause: Pause, player: Player): void {
  if (pause.readyTeams.has(player.team)) markNotReady(pause, player);
  else markReady(pause, player);
}
