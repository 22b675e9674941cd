import type { Client } from "../../core/client.ts";
import type { Clock, FrameTask } from "../../core/clock.ts";
import { Action, ExecType } from "../../core/forwards.ts";
import type { Server } from "../../core/server.ts";
import { modeOf, setting } from "./cvars.ts";

/** One of the game's timers. It runs on game time, so a pause stops it. */
export class CountdownTimer {
  duration = 0;
  private endsAt: number | undefined;

  constructor(private readonly clock: Clock) {}

  get remaining(): number {
    return this.endsAt === undefined ? Infinity : this.endsAt - this.clock.gameTime;
  }

  start(duration: number): void {
    this.duration = duration;
    this.endsAt = this.clock.gameTime + duration;
  }

  invalidate(): void {
    this.endsAt = undefined;
  }
}

/** Starts the round when a survivor leaves or time is up, and sends mobs. */
export class Director implements FrameTask {
  readonly mobTimer: CountdownTimer;
  readonly versusStartTimer: CountdownTimer;
  readonly scavengeSetupTimer: CountdownTimer;
  /** Whether this round has begun, as far as the game is concerned. */
  roundBegun = false;
  mobs = 0;
  /** For each half of the round: whether the boss appears, and how far through the map, from 0 to 1. */
  readonly bosses = {
    Tank: [0, 1].map(() => ({ spawns: true, flow: 0.55 })),
    Witch: [0, 1].map(() => ({ spawns: true, flow: 0.3 })),
  };
  /** The points for walking the whole map. */
  completionScore = 500;
  pendingMob = 0;
  tankPasses = 0;

  constructor(private readonly server: Server) {
    this.mobTimer = new CountdownTimer(server.clock);
    this.versusStartTimer = new CountdownTimer(server.clock);
    this.scavengeSetupTimer = new CountdownTimer(server.clock);
  }

  /** As it is in the first half. Setting it sets both halves. */
  get tankFlow(): number {
    return this.bosses.Tank[0].flow;
  }

  set tankFlow(flow: number) {
    for (const boss of this.bosses.Tank) boss.flow = flow;
  }

  get witchFlow(): number {
    return this.bosses.Witch[0].flow;
  }

  set witchFlow(flow: number) {
    for (const boss of this.bosses.Witch) boss.flow = flow;
  }

  reset(): void {
    this.roundBegun = false;
    this.mobs = 0;
    this.restartTimers();
  }

  restartTimers(): void {
    const mode = modeOf(this.server);
    for (const timer of this.startTimers) timer.invalidate();
    if (mode === "versus") this.versusStartTimer.start(setting(this.server, "versus_force_start_time"));
    if (mode === "scavenge") this.scavengeSetupTimer.start(setting(this.server, "scavenge_round_setup_time"));
    this.restartMobTimer();
  }

  /** A survivor has stepped out of the start saferoom. */
  notice({ index, userId }: Client): void {
    const { forwards, events } = this.server;
    if (this.roundBegun) return;
    if (forwards.fire("L4D_OnFirstSurvivorLeftSafeArea", [index], ExecType.Event) >= Action.Handled) return;
    this.roundBegun = true;
    forwards.fire("L4D_OnFirstSurvivorLeftSafeArea_Post", [index]);
    events.fire("player_left_start_area", { userid: userId });
  }

  due(): number {
    const { clock } = this.server;
    const soonest = Math.min(this.mobTimer.remaining, ...this.startTimers.map(({ remaining }) => remaining));
    return clock.paused ? Infinity : clock.tickedTime + soonest;
  }

  run(): void {
    for (const timer of this.startTimers.filter(({ remaining }) => remaining <= 0)) {
      timer.invalidate();
      if (modeOf(this.server) === (timer === this.versusStartTimer ? "versus" : "scavenge")) this.roundBegun = true;
    }
    if (this.mobTimer.remaining > 0) return;
    this.mobs++;
    this.restartMobTimer();
  }

  private get startTimers(): CountdownTimer[] {
    return [this.versusStartTimer, this.scavengeSetupTimer];
  }

  private restartMobTimer(): void {
    this.mobTimer.start(Math.max(1, setting(this.server, "z_mob_spawn_min_interval_normal")));
  }
}
