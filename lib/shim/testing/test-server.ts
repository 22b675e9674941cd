import { readFileSync } from "node:fs";
import path from "node:path";
import { parseFlags } from "../core/admin.ts";
import type { ConVar } from "../core/console/cvars.ts";
import type { EventValue } from "../core/events.ts";
import { findLeaks, type Leak } from "../core/leaks.ts";
import type { Output, PluginError } from "../core/output.ts";
import type { Plugin } from "../core/plugin.ts";
import { pluginFileName } from "../core/plugin-files.ts";
import { LoadFailure } from "../core/plugins.ts";
import { inHashOrder } from "../core/random.ts";
import { Server } from "../core/server.ts";
import type { Steps } from "../core/travellers.ts";
import type { Argument } from "../vm/arguments.ts";
import { floatToCell } from "../vm/cells.ts";
import type { Program } from "../vm/program.ts";
import { requestedCoverage, type SavedCoverage } from "./coverage-folder.ts";
import {
  type ConnectOptions,
  type JoinOptions,
  type PluginSource,
  type ServerOptions,
  settingsFor,
} from "./options.ts";
import { callFromOutside, type ForwardValue, type ParameterType, plainValue } from "./outside-calls.ts";
import { Player } from "./player.ts";

export interface Counters {
  readonly instructions: number;
  readonly nativeCalls: number;
}

const SETTLE_SECONDS = 3600;

/** A server to play against. Each action also does what the engine has queued, and without a seed lets no time pass. */
export class TestServer extends Server {
  readonly output: Output[] = [];
  private readonly leaksOfUnloaded: Leak[] = [];
  private readonly mayLeak: readonly string[];

  constructor(options: ServerOptions = {}) {
    const requested = options.coverage ? undefined : requestedCoverage();
    super(settingsFor({ ...options, coverage: options.coverage ?? requested }));
    if (requested) this.saveCoverageOnClose(requested);
    this.mayLeak = options.ignoreLeaksOf?.map(pluginFileName) ?? [];
    this.hooks.on("output", options.onOutput ?? ((output) => void this.output.push(output)));
    this.hooks.on("pluginWillUnload", ({ file }) => {
      this.leaksOfUnloaded.push(...findLeaks(this).filter(({ plugin }) => plugin === file));
    });
    try {
      for (const [to, from] of Object.entries(options.copy ?? {})) this.files.copyIn(to, from);
      for (const [file, content] of Object.entries(options.files ?? {})) this.files.write(file, content);
      for (const [name, value] of Object.entries(options.cvars ?? {})) this.cvars.presets.set(name, value);
      for (const extension of this.extensions) extension.install?.(this);
      this.cvars.applyPresets();
      const given = options.plugins?.map((source) => this.provide(source)) ?? [];
      const { seed, map = this.game.map } = options;
      this.level.start(map, seed === undefined ? given : inHashOrder(given, seed));
      this.flush();
    } catch (error) {
      this.close();
      throw error;
    }
  }

  get paused(): boolean {
    return this.clock.paused;
  }

  /** The command lines that reached the engine or the game, oldest first. */
  get engineCommands(): string[] {
    return this.commands.reachedEngine;
  }

  /** What plugins wrote to the message log and the error log. */
  get logs(): string[] {
    return this.output.filter(({ kind }) => kind === "log" || kind === "error").map(({ text }) => text);
  }

  get console(): string[] {
    return this.output.filter(({ kind, client }) => kind === "console" && !client).map(({ text }) => text);
  }

  /** Totals over the loaded plugins. */
  get counters(): Counters {
    const machines = this.plugins.all.map(({ machine }) => machine);
    return {
      instructions: machines.reduce((sum, { instructions }) => sum + instructions, 0),
      nativeCalls: machines.reduce((sum, { allNativeCalls }) => sum + allNativeCalls, 0),
    };
  }

  /** The first step of a join: the player is loading, and Steam has not yet vouched for them. */
  connect(name: string, options: ConnectOptions = {}): Player {
    const { flags, immunity } = options;
    const bits = parseFlags(flags ?? "");
    const player = new Player(this, this.clients.arrive({ ...options, name }));
    if (flags !== undefined || immunity !== undefined)
      this.admins.addFlatFileAdmin(name, player.steamId, bits, immunity ?? 0);
    this.flush();
    return player;
  }

  /** A player who is refused or kicked on the way in comes back with `connected` false. */
  join(name: string, options: JoinOptions = {}): Player {
    const { authorized = true, inGame = true } = options;
    const player = this.connect(name, options);
    if (authorized && inGame && !options.bot) this.clients.slowLoading?.begin(player.client, { authorized, inGame });
    this.flush();
    if (authorized && player.connected) player.authorize();
    if (inGame && player.connected) player.enter();
    return player;
  }

  /** With a seed, an action also waits for those who are loading by themselves. */
  override flush(): void {
    super.flush();
    const { slowLoading } = this.clients;
    if (!slowLoading || slowLoading.isDone) return;
    this.clock.advance(SETTLE_SECONDS, () => slowLoading.isDone);
    super.flush();
  }

  /** Types into the server's console, and returns what it prints. */
  command(text: string): string {
    this.commandBuffer.append(text);
    return this.captureConsole(() => this.flush()).join("\n");
  }

  advance(seconds: number): void {
    this.clock.advance(seconds);
  }

  /** Lets time pass until database work and requested frames are done. It does not wait for timers. */
  settle(): void {
    this.flush();
    this.clock.advance(SETTLE_SECONDS, () => !this.clock.pending);
    if (this.clock.pending) throw new Error(`The server is still busy after ${SETTLE_SECONDS} simulated seconds`);
    this.flush();
  }

  /** Everyone leaves and loads the next map. A step that is false is left to the test, for each player. */
  changeLevel(map: string, steps: Steps = {}): void {
    this.clients.travellers.steps = steps;
    this.level.changeSoon(map);
    this.flush();
  }

  /** A hibernating server takes commands but runs no frames. */
  hibernate(asleep = true): void {
    this.clock.hibernating = asleep;
    this.forwards.fire(asleep ? "OnServerEnterHibernation" : "OnServerExitHibernation");
    if (asleep) for (const client of this.clients.all) if (client.bot) this.clients.disconnect(client);
  }

  /** Loads a plugin late. Throws if it does not start. */
  load(source: PluginSource): Plugin {
    const file = this.provide(source);
    const plugin = this.plugins.find(file) ? new LoadFailure("it is already loaded") : this.plugins.loadLate(file);
    if (plugin instanceof LoadFailure) throw new Error(`${file} failed to load: ${plugin.reason}`);
    this.flush();
    return plugin;
  }

  unload(name: string): void {
    this.plugins.unload(this.plugin(name));
    this.flush();
  }

  plugin(name: string): Plugin {
    const file = pluginFileName(name);
    const plugin = this.plugins.find(file) ?? this.plugins.all.find((each) => path.posix.basename(each.file) === file);
    if (!plugin) throw new Error(`${file} is not loaded`);
    return plugin;
  }

  cvar(name: string): ConVar {
    const cvar = this.cvars.find(name);
    if (!cvar) throw new Error(`There is no cvar "${name}"`);
    return cvar;
  }

  fire(event: string, values: Readonly<Record<string, EventValue>> = {}): void {
    this.events.fire(event, values);
    this.flush();
  }

  /** Calls a native as another plugin would. If it raises an error, that joins `errors` and the result is 0. */
  callNative(name: string, ...args: (Argument | Player)[]): number {
    const cells = args.map((arg) => {
      if (arg instanceof Player) return arg.index;
      return typeof arg === "number" && !Number.isInteger(arg) ? floatToCell(arg) : arg;
    });
    const result = callFromOutside(this, name, cells);
    this.flush();
    return result ?? 0;
  }

  /** A list that grows by the arguments of each later call of a global forward. */
  watchForward(name: string, types: readonly ParameterType[] = []): ForwardValue[][] {
    const calls: ForwardValue[][] = [];
    this.forwards.watch(name, (args) => calls.push(args.map((arg, i) => plainValue(arg, types[i]))));
    return calls;
  }

  /** The errors so far, which then no longer fail the test. */
  takeErrors(): PluginError[] {
    return this.errors.splice(0);
  }

  leaks(): Leak[] {
    const all = [...this.leaksOfUnloaded, ...findLeaks(this)];
    return all.filter(({ plugin }) => !this.mayLeak.includes(path.posix.basename(plugin)));
  }

  /** Forgets what everyone has been shown, so that later checks see only what is new. */
  clearOutput(): void {
    this.output.length = 0;
    this.commands.reachedEngine.length = 0;
  }

  private saveCoverageOnClose(coverage: SavedCoverage): void {
    const programs = new Set<Program>();
    this.hooks.on("pluginUnloaded", ({ program }) => void programs.add(program));
    this.hooks.on("close", () => coverage.save([...programs, ...this.plugins.all.map(({ program }) => program)]));
  }

  private provide(source: PluginSource): string {
    const file = typeof source === "string" ? path.basename(source) : `${source.name}.smx`;
    this.plugins.files.given.set(file, typeof source === "string" ? readFileSync(source) : source.smx);
    return file;
  }
}

/** Starts a server on its first map. Close it when done. */
export function startServer(options?: ServerOptions): TestServer {
  return new TestServer(options);
}
