import type { Clock } from "../../core/clock.ts";
import type { Plugin } from "../../core/plugin.ts";

/** SourceMod's `DBPriority`. */
export enum Priority {
  High,
  Normal,
  Low,
}

export interface Operation {
  /** Undefined for an extension's. */
  readonly owner: Plugin | undefined;
  /** The part on the database thread. It returns the part for the game thread. */
  run(): () => void;
}

interface Finished {
  readonly owner: Plugin | undefined;
  deliver(): void;
}

const REST_SECONDS = 0.02;

/** The one thread that all plugins and drivers share. It rests after each operation, and a frame delivers one result. */
export class DatabaseThread {
  /** How much simulated time an operation takes. A test raises it to stand for a distant or hung database. */
  secondsPerOperation = 0.001;

  private readonly queues: Operation[][] = [[], [], []];
  private finished: Finished[] = [];
  private running: Finished | undefined;
  /** Set while the thread is working or resting. */
  private cancelWait: (() => void) | undefined;
  private wantsFrame = false;
  private readonly unloading = new WeakSet<Plugin>();

  constructor(private readonly clock: Clock) {}

  get idle(): boolean {
    return !this.running && this.finished.length === 0 && this.queues.every((queue) => queue.length === 0);
  }

  add(operation: Operation, priority: Priority): void {
    if (operation.owner && this.unloading.has(operation.owner)) return operation.run()();
    (this.queues[priority] ?? this.queues[Priority.Normal]).push(operation);
    this.cancelWait ??= this.clock.after(0, () => this.work());
  }

  /** The game waits for everybody's queued work. The plugin gets its results, and its later work runs at once. */
  drainFor(plugin: Plugin): void {
    this.cancelWait?.();
    this.cancelWait = undefined;
    do this.finishRunning();
    while (this.startNext());
    this.unloading.add(plugin);
    const own = this.finished.filter(({ owner }) => owner === plugin);
    this.finished = this.finished.filter(({ owner }) => owner !== plugin);
    for (const result of own) result.deliver();
  }

  private work(): void {
    this.cancelWait = undefined;
    if (!this.startNext()) return;
    this.cancelWait = this.clock.after(this.secondsPerOperation, () => {
      this.finishRunning();
      this.cancelWait = this.clock.after(REST_SECONDS, () => this.work());
    });
  }

  private startNext(): boolean {
    const operation = this.queues.find((queue) => queue.length > 0)?.shift();
    if (operation) this.running = { owner: operation.owner, deliver: operation.run() };
    return operation !== undefined;
  }

  private finishRunning(): void {
    if (this.running) this.finished.push(this.running);
    this.running = undefined;
    this.requestFrame();
  }

  private requestFrame(): void {
    if (this.wantsFrame || this.finished.length === 0) return;
    this.wantsFrame = true;
    this.clock.nextFrame(() => {
      this.wantsFrame = false;
      this.finished.shift()?.deliver();
      this.requestFrame();
    });
  }
}
