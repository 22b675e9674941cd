import { every } from "typepawn/std";
import type { SqlDatabase } from "typepawn/std/sql";
import { Fault } from "../faults";
import { inLaterTurn, inTurn } from "../pace";

const TICK_SECONDS = 2;
const LONGEST_REST_TICKS = 8;

/**
 * Work on the database that runs once at a time, and that no error ends for good. A run that throws is made again, and
 * so is one whose answer got lost. The work must wait for nothing but the database. Make it once, at the top level.
 */
export class Job {
  private readonly fault: Fault;
  private isDue = false;
  private isPlanned = false;
  /** The number of the run under way, or 0. */
  private running = 0;
  private runs = 0;
  private runningAtLastTick = 0;
  private isProbing = false;
  private restTicks = 0;
  private nextRestTicks = 1;

  constructor(
    name: string,
    private readonly database: SqlDatabase,
    private readonly work: () => Promise<void>,
  ) {
    this.fault = new Fault(`${name} broke off, and will be tried again`);
    every(TICK_SECONDS, () => this.tick());
  }

  /** Starts a run, or has one follow that which is under way. */
  now(): void {
    this.isDue = true;
    this.startIfDue();
  }

  /** The same in a frame that has time, so that one run serves all who ask till then. */
  soon(): void {
    this.isDue = true;
    this.plan(inLaterTurn);
  }

  private get canStart(): boolean {
    return this.isDue && this.running === 0 && this.restTicks === 0;
  }

  private plan(when: (action: () => void) => void): void {
    if (this.isPlanned || !this.canStart) return;
    when(() => {
      this.isPlanned = false;
      this.startIfDue();
    });
    this.isPlanned = true;
  }

  private startIfDue(): void {
    if (this.canStart) void this.run();
  }

  private async run(): Promise<void> {
    const run = ++this.runs;
    this.running = run;
    this.isDue = false;
    try {
      await this.work();
    } catch (error) {
      return this.abandon(run, error instanceof Error ? error.message : "an error");
    }
    if (this.running !== run) return;
    this.running = 0;
    this.nextRestTicks = 1;
    this.fault.clear();
    this.plan(inTurn);
  }

  private abandon(run: number, cause: string): void {
    if (this.running !== run) return;
    this.running = 0;
    this.isDue = true;
    this.restTicks = this.nextRestTicks;
    this.nextRestTicks = Math.min(this.nextRestTicks * 2, LONGEST_REST_TICKS);
    this.fault.report(cause);
  }

  /** A time limit could not tell a lost answer from a hung database, on which runs would pile up. */
  private async probe(run: number): Promise<void> {
    this.isProbing = true;
    try {
      if (await this.database.fallsIdle()) this.abandon(run, "the database's answer was lost");
    } finally {
      this.isProbing = false;
    }
  }

  private tick(): void {
    const isSlow = this.running !== 0 && this.running === this.runningAtLastTick;
    this.runningAtLastTick = this.running;
    if (isSlow && !this.isProbing) void this.probe(this.running);
    if (this.restTicks > 0) this.restTicks--;
    this.plan(inTurn);
  }
}
