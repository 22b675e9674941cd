import { asciiLower, leadingInteger } from "../../vm/text.ts";
import { OverrideType } from "../admin.ts";
import type { Client } from "../client.ts";
import { Action, CallbackList, ExecType } from "../forwards.ts";
import { MenuDisplays } from "../menus/displays.ts";
import type { Callback } from "../plugin.ts";
import type { Server } from "../server.ts";
import { Command, type CommandHook, type EngineHandler } from "./command.ts";
import { CommandLine } from "./command-line.ts";
import { type ConVar, FCVAR_CHEAT } from "./cvars.ts";

/** Console commands: who has registered or listens to each, and the order in which they hear of it. */
export class Commands {
  /** The command whose arguments `GetCmdArg` reads. */
  current: CommandLine | undefined;
  /** The lines that reached the engine or the game, rather than a plugin or a cvar. */
  readonly reachedEngine: string[] = [];
  private readonly byName = new Map<string, Command>();
  /** By lower-case name; those under "" hear every command. */
  private readonly listeners = new Map<string, CallbackList>();

  constructor(private readonly server: Server) {
    server.hooks.on("pluginUnloaded", (plugin) => {
      for (const [name, command] of this.byName) {
        command.hooks = command.hooks.filter(({ callback }) => callback.plugin !== plugin);
        if (command.hooks.length === 0 && !command.engine) this.byName.delete(name);
      }
    });
  }

  get all(): Command[] {
    return [...this.byName.values()];
  }

  find(name: string): Command | undefined {
    return this.byName.get(asciiLower(name));
  }

  /** A command of the engine or the game, for clients and the console alike. */
  addEngineCommand(name: string, handler: EngineHandler, flags = 0): Command {
    const command = this.findOrAdd(name, "", flags);
    command.engine = handler;
    return command;
  }

  /** A command of the engine that clients cannot run. */
  addServerCommand(name: string, handler: (line: CommandLine) => void): void {
    this.addEngineCommand(name, (_, line) => handler(line)).consoleOnly = true;
  }

  /** `access` is undefined for a command of the server's console only. */
  addHook(name: string, callback: Callback, description: string, flags: number, access: CommandHook["access"]): void {
    const command = this.findOrAdd(name, description, flags);
    const { overrides } = this.server.admins;
    command.hooks = [...command.hooks, { callback, access }];
    if (!access) return;
    const overridden =
      overrides.get(OverrideType.Command, name) ?? overrides.get(OverrideType.CommandGroup, access.group);
    command.adminFlags = access.flags = overridden ?? access.defaultFlags;
  }

  /** Changes the flags that a command or a group of them needs; undefined restores the default. */
  override(type: OverrideType, name: string, flags: number | undefined): void {
    for (const command of this.all) {
      for (const { access } of command.hooks) {
        const applies = type === OverrideType.Command ? command === this.find(name) : access?.group === name;
        if (access && applies) command.adminFlags = access.flags = flags ?? access.defaultFlags;
      }
    }
  }

  /** The flags that `CheckCommandAccess` asks for. */
  flagsFor(name: string, fallback: number, overrideOnly: boolean): number {
    const command = overrideOnly ? undefined : this.find(name);
    if (command?.hooks.length) return command.adminFlags;
    return this.server.admins.overrides.get(OverrideType.Command, name) ?? fallback;
  }

  listenersOf(name: string): CallbackList {
    const list = this.listeners.get(asciiLower(name)) ?? new CallbackList();
    this.listeners.set(asciiLower(name), list);
    return list;
  }

  runAsServer(text: string): void {
    const line = new CommandLine(text);
    const [command, cvar] = [this.find(line.name), this.server.cvars.find(line.name)];
    if (command) this.during(line, () => this.dispatch(command, undefined, line));
    else if (cvar) this.runCvar(cvar, line);
    else if (line.name !== "") {
      this.reachedEngine.push(line.text);
      this.server.emit("console", `Unknown command "${line.name}"`);
    }
  }

  runAsClient(client: Client, text: string): void {
    const line = new CommandLine(text);
    if (line.name === "" || !client.connected) return;
    const command = this.find(line.name);
    this.during(line, () => {
      if (command?.engine && !command.consoleOnly) return this.dispatch(command, client, line);
      if (this.offerToPlugins(command, client, line) >= Action.Handled) return;
      this.server.emit("console", `Unknown command: ${line.name}`, client);
    });
  }

  private findOrAdd(name: string, description: string, flags: number): Command {
    const command = this.find(name) ?? new Command(name, description, flags);
    this.byName.set(asciiLower(name), command);
    return command;
  }

  private during(line: CommandLine, work: () => void): void {
    const outer = this.current;
    this.current = line;
    try {
      work();
    } finally {
      this.current = outer;
    }
  }

  private isForbiddenCheat({ flags }: Command | ConVar): boolean {
    return (flags & FCVAR_CHEAT) !== 0 && !this.server.cvars.find("sv_cheats")?.bool;
  }

  /** A command that the engine knows. If it is the game's own, every hook hears of it, even after one has blocked it. */
  private dispatch(command: Command, client: Client | undefined, line: CommandLine): void {
    if (this.isForbiddenCheat(command)) {
      const refusal = `Can't use cheat command ${command.name} in multiplayer, unless the server has sv_cheats set to 1.`;
      return this.server.emit("console", refusal, client);
    }
    if (!command.engine) {
      // A command that a plugin made has no hooks on the engine's side: its callback is what a listener blocks.
      if (this.tellListeners(client, line) < Action.Handled) command.runHooks(this.server, client, line);
      return;
    }
    const speech = this.server.chat.beforeSay(client, line);
    const handled = speech?.flooding ? Action.Handled : command.runHooks(this.server, client, line);
    const heard = this.tellListeners(client, line);
    if (Math.max(heard, handled) < Action.Handled && !speech?.blocked) {
      this.reachedEngine.push(line.text);
      command.engine(client, line);
    }
    speech?.afterwards();
  }

  /** A client's command that the engine does not know. */
  private offerToPlugins(command: Command | undefined, client: Client, line: CommandLine): Action {
    const { server } = this;
    const isKey =
      line.name === "menuselect" && server.use(MenuDisplays).press(client, leadingInteger(line.words[1] ?? ""));
    const heard = this.tellListeners(client, line);
    if (heard >= Action.Handled) return heard;
    const args = [client.index, line.words.length - 1];
    const seen = client.inGame ? server.forwards.fire("OnClientCommand", args, ExecType.Hook) : Action.Continue;
    if (seen >= Action.Stop) return seen;
    return Math.max(isKey ? Action.Handled : seen, command?.runHooks(server, client, line) ?? Action.Continue);
  }

  private tellListeners(client: Client | undefined, line: CommandLine): Action {
    const name = asciiLower(line.name);
    const tell = (key: string): Action =>
      this.listeners.get(key)?.fire([client?.index ?? 0, name, line.words.length - 1], ExecType.Hook) ??
      Action.Continue;
    const general = tell("");
    if (name === "sm") return Action.Continue;
    return general >= Action.Handled ? general : Math.max(general, tell(name));
  }

  private runCvar(cvar: ConVar, line: CommandLine): void {
    if (line.words.length > 1 && this.isForbiddenCheat(cvar)) {
      this.server.emit(
        "console",
        `Can't use cheat cvar ${cvar.name} in multiplayer, unless the server has sv_cheats set to 1.`,
      );
    } else if (line.words.length > 1) cvar.set(line.unquoted);
    else {
      const changed = cvar.string === cvar.defaultValue ? "" : ` ( def. "${cvar.defaultValue}" )`;
      this.server.emit("console", `"${cvar.name}" = "${cvar.string}"${changed}`);
      if (cvar.description) this.server.emit("console", ` - ${cvar.description}`);
    }
  }
}
