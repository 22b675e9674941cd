import { remember } from "../../support/remember.ts";
import { Environment, type EnvironmentOptions, formatTrace } from "../vm/environment.ts";
import { AdminCache } from "./admins.ts";
import type { Client } from "./client.ts";
import { Clients } from "./clients.ts";
import { Clock } from "./clock.ts";
import { CommandBuffer } from "./console/buffer.ts";
import { Chat } from "./console/chat.ts";
import { Commands } from "./console/commands.ts";
import { ConVars } from "./console/cvars.ts";
import { installEngine } from "./console/engine.ts";
import { GameEvents } from "./events.ts";
import type { Extension, Game, NativeTable } from "./extension.ts";
import { Forwards } from "./forwards.ts";
import { GameFiles } from "./game-files.ts";
import { Handles } from "./handles.ts";
import { Hooks } from "./hooks.ts";
import { Level } from "./level.ts";
import { NativeRegistry } from "./native-registry.ts";
import { describeError, type Output, type PluginError } from "./output.ts";
import { Plugins } from "./plugins.ts";
import { Timers } from "./timers.ts";
import { Translator } from "./translator.ts";

export interface ServerSettings extends EnvironmentOptions {
  readonly game: Game;
  readonly natives: readonly NativeTable[];
  readonly extensions: readonly Extension[];
  readonly root?: string;
  readonly unixTime?: number;
  readonly strictNatives?: boolean;
  readonly seed?: number;
}

/** A game server with SourceMod on it. It only ties the parts together; `level.start` brings it up. */
export class Server {
  readonly game: Game;
  readonly extensions: readonly Extension[];
  readonly hooks = new Hooks();
  readonly handles = new Handles();
  readonly errors: PluginError[] = [];
  readonly environment: Environment;
  readonly clock: Clock;
  readonly files: GameFiles;
  readonly natives: NativeRegistry;
  readonly plugins: Plugins;
  readonly forwards: Forwards;
  readonly cvars: ConVars;
  readonly commands: Commands;
  readonly commandBuffer: CommandBuffer;
  readonly chat: Chat;
  readonly events: GameEvents;
  readonly timers: Timers;
  readonly clients: Clients;
  readonly admins: AdminCache;
  readonly translator: Translator;
  readonly level: Level;
  private readonly services = new Map<unknown, unknown>();
  private readonly captures: string[][] = [];
  private closed = false;

  constructor(settings: ServerSettings) {
    this.game = settings.game;
    this.extensions = settings.extensions;
    this.environment = new Environment((error, machine, trace) => {
      const plugin = this.plugins.running(machine)?.file ?? "<unknown>";
      this.reportError({ plugin, message: error.message, trace: formatTrace(trace) });
    }, settings);
    this.clock = new Clock(this.game.tickInterval, settings.unixTime ?? Math.floor(Date.now() / 1000));
    this.files = new GameFiles(settings.root);
    this.natives = new NativeRegistry([...settings.natives, ...this.extensions.map(({ natives }) => natives)]);
    this.plugins = new Plugins(this, settings.strictNatives ?? false, settings.seed);
    this.forwards = new Forwards(this);
    this.cvars = new ConVars(this);
    this.commands = new Commands(this);
    // From here on, the order is that of the work within a frame.
    this.commandBuffer = new CommandBuffer(this);
    this.timers = new Timers(this);
    this.clients = new Clients(this, settings.seed);
    this.level = new Level(this);
    this.chat = new Chat(this);
    this.events = new GameEvents(this);
    this.admins = new AdminCache(this);
    this.translator = new Translator(this);
    installEngine(this);
  }

  /** This server's one instance of a class, made on first use. */
  use<Service>(service: new (server: Server) => Service): Service {
    return remember(this.services, service, () => new service(this)) as Service;
  }

  /** Shows something to a client, or on the server. Bots see nothing. */
  emit(kind: string, text: string, client?: Client, details?: Output["details"]): void {
    if (kind === "console" && !client) for (const lines of this.captures) lines.push(text);
    if (!client?.bot) this.hooks.emit("output", { kind, text, client, ...(details && { details }) });
  }

  /** The lines that the server's console prints during `work`. */
  captureConsole(work: () => void): string[] {
    const lines: string[] = [];
    this.captures.push(lines);
    try {
      work();
    } finally {
      this.captures.pop();
    }
    return lines;
  }

  reportError(error: PluginError): void {
    this.errors.push(error);
    this.emit("error", describeError(error));
  }

  /** Does, without letting time pass, what the engine has put off: queued commands, kicks and a change of map. */
  flush(): void {
    do {
      this.commandBuffer.run();
      // SourceMod kicks in the next frame, after the callbacks that were requested for it.
      if (!this.clients.queue.isEmpty) this.clock.runFrameActions();
      this.clients.queue.run();
      this.level.runChange();
    } while (!this.commandBuffer.isEmpty);
  }

  /** Stops at once, as a crash would, and releases what the server holds outside itself. */
  close(): void {
    if (this.closed) return;
    this.closed = true;
    try {
      this.hooks.emit("close");
    } finally {
      this.files.close();
    }
  }
}
