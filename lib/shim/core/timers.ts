import { hex } from "../vm/cells.ts";
import { Action } from "./forwards.ts";
import { HandleError, HandleType } from "./handles.ts";
import type { Callback } from "./plugin.ts";
import type { Server } from "./server.ts";

export enum TimerFlag {
  Repeat = 1,
  NoMapChange = 2,
  CloseData = 1 << 9,
}

export interface Timer {
  readonly callback: Callback;
  readonly interval: number;
  readonly data: number;
  readonly flags: number;
  handle: number;
  due: number;
  running: boolean;
  killed: boolean;
}

export const timerType = new HandleType<Timer>("Timer", {
  invalid: (handle, error) => `Invalid timer handle ${handle} (error ${error})`,
  destroy: (timer) => timer.callback.plugin.server.timers.kill(timer),
  holds: (timer) => [timer.data],
  busy: () => true,
});

/** SourceMod looks at its timers only this often. */
const GRAIN = 0.1;
/** Forgives the error in a 32-bit interval, so that a 0.1 s timer is not a whole grain late. */
const TOLERANCE = 1e-4;

export class Timers {
  /** Sorted by due time. */
  private once: Timer[] = [];
  private repeating: Timer[] = [];

  constructor(private readonly server: Server) {
    server.clock.addTask("early", { due: () => this.nextDue(), run: () => this.runDue() });
  }

  get count(): number {
    return this.once.length + this.repeating.length;
  }

  create(callback: Callback, interval: number, data: number, flags: number): number {
    const due = this.server.clock.tickedTime + (Number.isNaN(interval) ? Infinity : interval);
    const timer: Timer = { callback, interval, data, flags, handle: 0, due, running: false, killed: false };
    timer.handle = this.server.handles.create(timerType, timer, callback.plugin, { cloneable: false });
    if (flags & TimerFlag.Repeat) this.repeating.push(timer);
    else if ((this.once.at(-1)?.due ?? due) <= due) this.once.push(timer);
    // As in SourceMod, one that is not the latest goes before those that are due at the same time.
    else
      this.once.splice(
        this.once.findIndex((other) => other.due >= due),
        0,
        timer,
      );
    return timer.handle;
  }

  kill(timer: Timer): void {
    if (timer.running) timer.killed = true;
    else this.end(timer);
  }

  killAtMapEnd(): void {
    for (const timer of [...this.once, ...this.repeating]) if (timer.flags & TimerFlag.NoMapChange) this.kill(timer);
  }

  /** Runs the callback now, and says whether the timer goes on. */
  trigger(timer: Timer): boolean {
    if (timer.running) return false;
    timer.running = true;
    const result = timer.callback.call(timer.handle, timer.data);
    const goesOn = (timer.flags & TimerFlag.Repeat) !== 0 && !timer.killed && result !== Action.Stop;
    if (goesOn) timer.running = false;
    else this.end(timer);
    return goesOn;
  }

  private end(timer: Timer): void {
    timer.running = true;
    const list = timer.flags & TimerFlag.Repeat ? this.repeating : this.once;
    list.splice(list.indexOf(timer), 1);
    if (timer.flags & TimerFlag.CloseData) {
      this.release(
        timer,
        timer.data,
        (bad) => `Invalid data handle ${bad} passed during timer end with TIMER_DATA_HNDL_CLOSE`,
      );
    }
    this.release(timer, timer.handle, (bad) => `Invalid timer handle ${bad} during timer end`);
  }

  private release({ callback: { plugin } }: Timer, handle: number, complaint: (handle: string) => string): void {
    const entry = this.server.handles.lookUp(handle);
    const error = typeof entry === "number" ? entry : entry.owner === plugin ? HandleError.None : HandleError.Access;
    if (error === HandleError.None) return this.server.handles.free(handle);
    const message = complaint(`${hex(handle)} (error ${error})`);
    if (plugin.runnable) this.server.reportError({ plugin: plugin.file, message, trace: [] });
  }

  private looksAtTimers(frame: number): boolean {
    const grains = (frames: number): number =>
      Math.floor((frames * this.server.clock.tickInterval + TOLERANCE) / GRAIN);
    return grains(frame) > grains(frame - 1);
  }

  private nextDue(): number {
    const { frames, tickInterval } = this.server.clock;
    const earliest = this.repeating.reduce((min, { due }) => Math.min(min, due), this.once[0]?.due ?? Infinity);
    let frame = Math.max(frames + 1, Math.ceil((earliest - TOLERANCE) / tickInterval));
    if (frame > 2 ** 40) return Infinity;
    while (!this.looksAtTimers(frame)) frame++;
    return frame * tickInterval;
  }

  private runDue(): void {
    const { frames, tickedTime: now } = this.server.clock;
    if (this.count === 0 || !this.looksAtTimers(frames)) return;
    const isDue = (timer: Timer | undefined): timer is Timer => timer !== undefined && timer.due <= now + TOLERANCE;
    // A timer of no length that a callback makes waits for the next look, so that a chain of them cannot hang.
    const firstNotDue = this.once.findIndex((timer) => !isDue(timer));
    for (const timer of this.once.slice(0, firstNotDue < 0 ? undefined : firstNotDue)) this.trigger(timer);
    for (const timer of [...this.repeating]) {
      if (!isDue(timer) || !this.trigger(timer)) continue;
      const interval = Number(timer.interval.toPrecision(7));
      timer.due = (now - timer.due - interval <= GRAIN ? timer.due : now) + interval;
    }
  }
}
