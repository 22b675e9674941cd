/** Something that runs in server frames. */
export interface FrameTask {
  /** The earliest `tickedTime` at which it needs a frame: 0 for every frame, Infinity for none. */
  due(): number;
  /** Whether it has work that will end, as opposed to running every frame for ever. */
  pending(): boolean;
  run(): void;
}

interface Job {
  readonly time: number;
  readonly run: () => void;
}

const EPSILON = 1e-9;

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
  private frameActions: (() => void)[] = [];
  private readonly tasks: FrameTask[] = [];

  constructor(
    readonly tickInterval: number,
    private readonly startUnixTime: number,
  ) {}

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

  get pending(): boolean {
    if (this.jobs.length > 0) return true;
    return !this.hibernating && (this.frameActions.length > 0 || this.tasks.some((task) => task.pending()));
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

  /** Tasks run in the order added, after the actions of `nextFrame`. */
  addTask(task: FrameTask): void {
    this.tasks.push(task);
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
      else this.runFrame();
    }
  }

  private nextBusySlot(): number {
    if (this.hibernating) return Infinity;
    let due = this.frameActions.length > 0 ? 0 : Infinity;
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

  private runFrame(): void {
    const actions = this.frameActions;
    this.frameActions = [];
    for (const action of actions) action();
    for (const task of this.tasks) task.run();
  }
}
