import type { Client } from "../../core/client.ts";
import type { FrameTask } from "../../core/clock.ts";
import { Action, ExecType } from "../../core/forwards.ts";
import type { Vector } from "../../core/native-call.ts";
import type { Server } from "../../core/server.ts";
import { Entities } from "./entities.ts";
import type { Entity } from "./entity.ts";
import { EntityHooks } from "./entity-hooks.ts";

export enum Button {
  Attack = 1 << 0,
  Jump = 1 << 1,
  Duck = 1 << 2,
  Forward = 1 << 3,
  Use = 1 << 5,
}

/** What a client's game sends on every tick until it is changed. */
export interface Input {
  buttons: number;
  /** How far the mouse moves in a tick. */
  mouse: [number, number];
}

/** The default of `m_yaw` and `m_pitch`. */
const DEGREES_PER_COUNT = 0.022;
const STEEPEST_PITCH = 89;

const still = { copyOf: new Int32Array(3) };

/** Runs a user command for each player on each tick, but only while that can make a difference. */
export class UserCommands implements FrameTask {
  private readonly inputs = new WeakMap<Client, Input>();
  private readonly views = new WeakMap<Client, Vector>();

  constructor(private readonly server: Server) {}

  inputOf(client: Client): Input {
    const input = this.inputs.get(client) ?? { buttons: 0, mouse: [0, 0] };
    this.inputs.set(client, input);
    return input;
  }

  /** Where the client is looking, which the mouse changes. */
  viewOf(client: Client): Vector {
    return this.views.get(client) ?? [0, 0, 0];
  }

  look(client: Client, angles: Vector): void {
    this.views.set(client, angles);
  }

  due(): number {
    return this.players().length > 0 ? 0 : Infinity;
  }

  run(): void {
    for (const player of this.players()) if (player.client!.inGame) this.runCommand(player);
  }

  private players(): Entity[] {
    const { clients, forwards } = this.server;
    const entities = this.server.use(Entities);
    const hooks = this.server.use(EntityHooks);
    const watched = forwards.count("OnPlayerRunCmd") + forwards.count("OnPlayerRunCmdPost") > 0;
    const players: Entity[] = [];
    for (const client of clients.all) {
      const player = entities.find(client.index);
      if (!player) continue;
      const input = this.inputs.get(client);
      const active = input?.buttons || input?.mouse.some(Boolean) || player.number("m_nButtons");
      if (watched || active || hooks.on(player).some(({ kind }) => /^(Pre|Post)Think/.test(kind))) players.push(player);
    }
    return players;
  }

  private runCommand(player: Entity): void {
    const { clock, forwards } = this.server;
    const input = this.inputOf(player.client!);
    // A paused game still runs commands, with their buttons cleared.
    const buttons = Int32Array.of(clock.paused ? 0 : input.buttons);
    const mouse = Int32Array.from(input.mouse);
    if (!this.mayRun(player, buttons, mouse)) return;
    this.turn(player.client!, input.mouse);
    player.set("m_afButtonPressed", buttons[0] & ~player.number("m_nButtons"));
    player.set("m_nButtons", buttons[0]);
    const hooks = this.server.use(EntityHooks);
    hooks.run(player, "PreThink");
    this.server.use(Entities).rules.think(player);
    for (const kind of ["PreThinkPost", "PostThink", "PostThinkPost"] as const) hooks.run(player, kind);
    const args = [player.index, buttons[0], 0, still, still, 0, 0, clock.frames, clock.ticks, 0, { copyOf: mouse }];
    forwards.fire("OnPlayerRunCmdPost", args);
  }

  private turn(client: Client, [right, down]: Input["mouse"]): void {
    if (right === 0 && down === 0) return;
    const [pitch, yaw] = this.viewOf(client);
    const tilted = Math.min(Math.max(pitch + down * DEGREES_PER_COUNT, -STEEPEST_PITCH), STEEPEST_PITCH);
    this.views.set(client, [tilted, (yaw - right * DEGREES_PER_COUNT) % 360, 0]);
  }

  private mayRun(player: Entity, buttons: Int32Array, mouse: Int32Array): boolean {
    const { clock, forwards } = this.server;
    if (forwards.count("OnPlayerRunCmd") === 0) return true;
    const rest = [0, 0, clock.frames, clock.ticks, 0].map((cell) => Int32Array.of(cell));
    const args = [player.index, buttons, Int32Array.of(0), still, still, ...rest, mouse];
    return forwards.fire("OnPlayerRunCmd", args, ExecType.Event) !== Action.Handled;
  }
}
