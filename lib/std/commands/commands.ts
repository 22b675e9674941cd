import { mapFields } from "typepawn/sourcemod";
import type { Flag } from "../players/access";
import type { Player } from "../players/player";
import { markup, type Text } from "../text/text";
import type { Arg } from "./arguments";
import type { Caller } from "./caller";
import { ArgumentError, type CommandLine, currentCommandLine } from "./command-line";
import { listen } from "./listeners";
import { phrases } from "./phrases";
import { type Naming, registerAdmin, registerOpen, registerServer, type Runner } from "./registry";

export type Args<A> = { [K in keyof A]: Arg<A[K]> };

export interface CommandOptions<A> extends Naming {
  /** In the order they are typed. With none declared, whatever follows the name is ignored. */
  args?: Args<A>;
  /** Runs instead when a player gives no arguments, usually to open a menu. */
  withoutArgs?: (player: Player) => void;
}

export interface AdminCommandOptions<A> extends CommandOptions<A> {
  flag: Flag;
  /** The command group that overrides can name. The default is the plugin's file name. */
  group?: string;
  /** Keeps other plugins' commands of this name from running for those who have access. */
  takeOver?: boolean;
}

/** All that can refuse a line is here, so a plugin whose commands take no arguments links none of it. */
function readArg<T>(
  arg: Arg<T>,
  _key: string,
  index: number,
  { line, count }: { line: CommandLine; count: number },
): T {
  const value = arg.read(line);
  if (index === count - 1 && !line.atEnd) throw new ArgumentError();
  return value;
}

function describeArg<T>(arg: Arg<T>, key: string, _index: number, usage: string[]): boolean {
  usage.push(arg.usage(key));
  return true;
}

function refuse(caller: Caller, reason: Text): void {
  caller.reply(markup`[SM] ${reason}`);
}

function runner<A>(options: CommandOptions<A>, run: (caller: Caller, args: A) => void): Runner {
  // `args` is absent only when A has no fields, and then no field of it is read.
  const specs = options.args as Args<A>;
  const usage: string[] = [];
  mapFields<{ [K in keyof A]: boolean }>(specs, describeArg, usage);
  return (caller, name) => {
    const line = currentCommandLine(caller);
    if (options.withoutArgs !== undefined && caller.player !== undefined && line.atEnd) {
      options.withoutArgs(caller.player);
      return;
    }
    try {
      run(caller, mapFields<A>(specs, readArg, { line, count: usage.length }));
    } catch (error) {
      if (!(error instanceof ArgumentError)) throw error;
      refuse(caller, error.reason ?? phrases.commandUsage([name, ...usage].join(" ")));
    }
  };
}

/** A command for every player and the console. `sm_x` also works in chat, as `!x` and `/x`. */
export function command<A = object>(
  name: string,
  options: CommandOptions<A>,
  run: (caller: Caller, args: A) => void,
): void {
  registerOpen(name, options, runner(options, run));
}

/** A command for every player. The console is told that it works in game only. */
export function playerCommand<A = object>(
  name: string,
  options: CommandOptions<A>,
  run: (player: Player, args: A) => void,
): void {
  const runInGame = runner(options, (caller, args) => run(caller.player!, args));
  registerOpen(name, options, (caller, typed) => {
    if (caller.isConsole) refuse(caller, phrases.commandInGameOnly());
    else runInGame(caller, typed);
  });
}

/** A command for the console and for admins with the flag, or with whatever the server's overrides ask instead. */
export function adminCommand<A = object>(
  name: string,
  options: AdminCommandOptions<A>,
  run: (caller: Caller, args: A) => void,
): void {
  const runCommand = runner<A>(options, run);
  registerAdmin(name, options, options.flag, options.group ?? "", runCommand);
  if (!options.takeOver) return;
  for (const each of [name, ...(options.aliases ?? [])]) {
    listen(each, (caller) => {
      if (options.when?.() === false || !caller.can(options.flag, each)) return "allow";
      runCommand(caller, each);
      return "block";
    });
  }
}

/** A command for the server console, RCON and config files only. */
export function serverCommand<A = object>(
  name: string,
  options: CommandOptions<A>,
  run: (caller: Caller, args: A) => void,
): void {
  registerServer(name, options, runner(options, run));
}
