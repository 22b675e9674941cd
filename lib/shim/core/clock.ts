/** Something that runs in server frames. */
export interface FrameTask {
  /** The earliest `tickedTime` at which it needs a frame: 0 for every frame, Infinity for none. */
  due(): number;
  run(): void;
}

interface Job {
  readonly time: number;
  readonly run: () => void;
}

const EPSILON = 1e-6;

/** Simulated time. It jumps over frames in which nothing would happen, so waiting a week costs nothing. */
export class Clock {
  /** Real seconds since the server started. */
  now = 0;
  /** Frames run so far. Unlike the game's ticks, they go on during a pause. */
  frames = 0;
  /** The game's ticks on this map. */
  ticks = 0;
  /** Whether the engine is paused, which stops game time only. */
  paused = false;
  /** A hibernating server takes commands but runs no frames. */
  hibernating = false;

  private slot = 0;
  private jobs: Job[] = [];
  private readonly frameActions: (() => void)[] = [];
  private readonly tasks: FrameTask[] = [];
  private readonly actionTask: FrameTask = {
    due: () => (this.frameActions.length > 0 ? 0 : Infinity),
    run: () => this.runFrameActions(),
  };

  constructor(
    readonly tickInterval: number,
    private readonly startUnixTime: number,
  ) {
    this.tasks.push(this.actionTask);
  }

  /** Whole seconds since 1970. */
  get unixTime(): number {
    return Math.floor(this.startUnixTime + this.now + EPSILON);
  }

  get gameTime(): number {
    return this.ticks * this.tickInterval;
  }

  /** The time that SourceMod's timers follow. */
  get tickedTime(): number {
    return this.frames * this.tickInterval;
  }

  /** Whether anything given to `at`, `after` or `nextFrame` is still to run. */
  get pending(): boolean {
    return this.jobs.length > 0 || (!this.hibernating && this.frameActions.length > 0);
  }

  /** Runs work outside any frame, as another thread would, when `now` reaches `time`. Returns a way to cancel it. */
  at(time: number, run: () => void): () => void {
    const job = { time, run };
    this.jobs.splice(this.jobs.findLastIndex((other) => other.time <= time) + 1, 0, job);
    return () => void (this.jobs = this.jobs.filter((other) => other !== job));
  }

  after(seconds: number, run: () => void): () => void {
    return this.at(this.now + seconds, run);
  }

  nextFrame(run: () => void): void {
    this.frameActions.push(run);
  }

  runFrameActions(): void {
    for (const action of this.frameActions.splice(0)) action();
  }

  /** Tasks run in the order added: early ones before the actions of `nextFrame`, late ones after them. */
  addTask(when: "early" | "late", task: FrameTask): void {
    this.tasks.splice(when === "early" ? this.tasks.indexOf(this.actionTask) : this.tasks.length, 0, task);
  }

  /** Lets `seconds` pass, or less if `done` comes true. */
  advance(seconds: number, done?: () => boolean): void {
    if (!(seconds >= 0 && Number.isFinite(seconds))) throw new RangeError(`Cannot wait ${seconds} seconds`);
    const end = this.now + seconds;
    while (!done?.()) {
      const frameTime = this.nextBusySlot() * this.tickInterval;
      const jobTime = this.jobs[0]?.time ?? Infinity;
      if (Math.min(frameTime, jobTime) > end + EPSILON) return this.moveTo(end);
      this.moveTo(Math.min(frameTime, jobTime));
      if (jobTime < frameTime - EPSILON) this.jobs.shift()?.run();
      else for (const task of this.tasks) task.run();
    }
  }

  private nextBusySlot(): number {
    if (this.hibernating) return Infinity;
    let due = Infinity;
    for (const task of this.tasks) due = Math.min(due, task.due());
    return this.slot + Math.max(1, Math.ceil(due / this.tickInterval - EPSILON) - this.frames);
  }

  private moveTo(time: number): void {
    this.now = Math.max(this.now, time);
    const passed = Math.floor((this.now + EPSILON) / this.tickInterval) - this.slot;
    this.slot += passed;
    if (this.hibernating) return;
    this.frames += passed;
    if (!this.paused) this.ticks += passed;
  }
}
