// live ─ round start → waiting ⇄ countdown or forcedCountdown → live
import { type Subscription, Timer } from "typepawn/std";

export enum Phase {
  Live,
  Waiting,
  Countdown,
  ForcedCountdown,
}

/** The values of `l4d_ready_enabled`. */
export enum Mode {
  Off,
  EachPlayer,
  Automatic,
  OnePerTeam,
}

export const readyUp = { phase: Phase.Live, mode: Mode.Off, secondsPassed: 0 };

const timers: Timer[] = [];
let subscriptions: Subscription[] = [];

export function inReadyUp(): boolean {
  return readyUp.phase !== Phase.Live;
}

export function inCountdown(): boolean {
  return readyUp.phase === Phase.Countdown || readyUp.phase === Phase.ForcedCountdown;
}

/** A timer that stops when ready-up ends or starts again. Make it once, at the top level. */
export function readyUpTimer(): Timer {
  const timer = new Timer();
  timers.push(timer);
  return timer;
}

/** Keeps a hook until this ready-up ends, so that a live round does not pay for it. */
export function duringReadyUp(subscription: Subscription): void {
  subscriptions.push(subscription);
}

function stopEverything(): void {
  for (const timer of timers) timer.stop();
  for (const subscription of subscriptions) subscription.stop();
  subscriptions = [];
}

export function enterReadyUp(mode: Mode): void {
  stopEverything();
  readyUp.phase = Phase.Waiting;
  readyUp.mode = mode;
  readyUp.secondsPassed = 0;
}

export function leaveReadyUp(): void {
  stopEverything();
  readyUp.phase = Phase.Live;
}
