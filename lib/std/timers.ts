// Times are in seconds, with SourceMod's grain of 0.1. Timers run on through a pause and across maps.
import { Action, type Any, CreateTimer, type Handle, KillTimer, OnMapEnd, TIMER_REPEAT } from "typepawn/sourcemod";

/** Each runs on a repeating timer of SourceMod's, which costs far less a turn than `setInterval`. */
const repeatedActions: ((() => void) | undefined)[] = [];

function repeatAction(_timer: Handle, slot: Any): Action {
  repeatedActions[slot]?.();
  return Action.Plugin_Continue;
}

const NO_TIMEOUT = 0;
/** Set by the first `after`, so that a plugin whose timers all repeat does not link the queue behind `setTimeout`. */
let cancelTimeout: ((id: number) => void) | undefined;

function clear(id: number): void {
  clearTimeout(id);
}

/** Waits for one thing at a time. Starting it again replaces what it was waiting for, so timers never pile up. */
export class Timer {
  private id = NO_TIMEOUT;
  private repeater: Handle | null = null;
  private slot = 0;

  get running(): boolean {
    return this.id !== NO_TIMEOUT || this.repeater !== null;
  }

  after(seconds: float, action: () => void): void {
    this.stop();
    cancelTimeout = clear;
    this.id = setTimeout(() => {
      this.id = NO_TIMEOUT;
      action();
    }, seconds * 1000);
  }

  every(seconds: float, action: () => void): void {
    this.stop();
    const free = repeatedActions.indexOf(undefined);
    this.slot = free < 0 ? repeatedActions.length : free;
    repeatedActions[this.slot] = action;
    this.repeater = CreateTimer(seconds, repeatAction, this.slot, TIMER_REPEAT);
  }

  /** A second from now, and each second after, calls `step` with `steps` down to 1, and then `done`. */
  countdown(steps: number, step: (remaining: number) => void, done: () => void): void {
    let remaining = steps;
    this.every(1, () => {
      if (remaining > 0) step(remaining--);
      else {
        this.stop();
        done();
      }
    });
  }

  stop(): void {
    if (this.id !== NO_TIMEOUT) cancelTimeout?.(this.id);
    this.id = NO_TIMEOUT;
    if (this.repeater === null) return;
    KillTimer(this.repeater);
    this.repeater = null;
    repeatedActions[this.slot] = undefined;
  }
}

/** A `Timer` that stops whenever a map ends. Make it once, at the top level. */
export function mapTimer(): Timer {
  const timer = new Timer();
  OnMapEnd(() => timer.stop());
  return timer;
}

export function after(seconds: float, action: () => void): Timer {
  const timer = new Timer();
  timer.after(seconds, action);
  return timer;
}

export function every(seconds: float, action: () => void): Timer {
  const timer = new Timer();
  timer.every(seconds, action);
  return timer;
}

export function sleep(seconds: float): Promise<void> {
  return new Promise<void>((resolve) => {
    setTimeout(() => resolve(), seconds * 1000);
  });
}
