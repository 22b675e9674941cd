// Times are in seconds, with SourceMod's grain of 0.1. Timers run on through a pause and across maps.
import { type Any, OnMapEnd, RequestFrame } from "typepawn/sourcemod";

/** Waits for one thing at a time. Starting it again replaces what it was waiting for, so timers never pile up. */
export class Timer {
  private id: number | undefined = undefined;

  get running(): boolean {
    return this.id !== undefined;
  }

  after(seconds: float, action: () => void): void {
    this.stop();
    this.id = setTimeout(() => {
      this.id = undefined;
      action();
    }, seconds * 1000);
  }

  every(seconds: float, action: () => void): void {
    this.stop();
    this.id = setInterval(action, seconds * 1000);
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
    clearTimeout(this.id);
    this.id = undefined;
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

const frameActions = new Map<number, () => void>();
let lastFrameAction = 0;

function runFrameAction(id: Any): void {
  const action = frameActions.get(id);
  frameActions.delete(id);
  action?.();
}

export function nextFrame(action: () => void): void {
  frameActions.set(++lastFrameAction, action);
  RequestFrame(runFrameAction, lastFrameAction);
}
