import { mapFields, RegAdminCmd, RegConsoleCmd, RegServerCmd } from "typepawn/sourcemod";
import { type Flag, flagBit } from "../players/access";
import type { Player } from "../players/player";
import { ArgumentError } from "./argument-error";
import type { Arg } from "./arguments";
import type { Caller } from "./caller";
import { type CommandLine, currentCommandLine } from "./command-line";
import { phrases, refuse } from "./phrases";
import { claim, type Command, dispatch, type Naming } from "./registry";
import { takeOver } from "./take-over";

export type Args<A> = { [K in keyof A]: Arg<A[K]> };

export interface CommandOptions<A> extends Naming {
  /** In the order they are typed. With none declared, whatever follows the name is ignored. */
  args?: Args<A>;
}

export interface AdminCommandOptions<A> extends CommandOptions<A> {
  flag: Flag;
  /** The command group that overrides can name. The default is the plugin's file name. */
  group?: string;
  /** Keeps other plugins' commands of this name from running for those who have access. */
  takeOver?: boolean;
}

interface Usage {
  text: string;
  count: number;
}

interface Reading {
  readonly caller: Caller;
  readonly count: number;
  line: CommandLine | undefined;
}

// These two are called once for each field of `args`, so a plugin whose commands have none links no parser.

function describeArg<T>(arg: Arg<T>, key: string, _index: number, usage: Usage): boolean {
  usage.text += ` ${arg.usage(key)}`;
  usage.count++;
  return true;
}

function readArg<T>(arg: Arg<T>, _key: string, index: number, reading: Reading): T {
  const line = (reading.line ??= currentCommandLine(reading.caller));
  const value = arg.read(line);
  if (index === reading.count - 1 && !line.atEnd) throw new ArgumentError();
  return value;
}

// `args` is absent only when A has no fields, and then no field of it is read.

function usageOf<A>(options: CommandOptions<A>): Usage {
  const usage: Usage = { text: "", count: 0 };
  mapFields<{ [K in keyof A]: boolean }>(options.args as Args<A>, describeArg, usage);
  return usage;
}

function readArgs<A>(options: CommandOptions<A>, count: number, caller: Caller): A {
  const reading: Reading = { caller, count, line: undefined };
  return mapFields<A>(options.args as Args<A>, readArg, reading);
}

function registerOpen({ name }: Command, description: string): void {
  RegConsoleCmd(name, dispatch, description);
}

function registerServer({ name }: Command, description: string): void {
  RegServerCmd(name, () => dispatch(0), description);
}

function adminRegistrar(
  flag: Flag,
  group: string,
  takesOver: boolean,
): (command: Command, description: string) => void {
  return (command, description) => {
    RegAdminCmd(command.name, dispatch, flagBit(flag), description, group);
    if (takesOver) takeOver(command, flag);
  };
}

/** A command for every player and the console. `sm_x` also works in chat, as `!x` and `/x`. */
export function command<A = object>(
  name: string,
  options: CommandOptions<A>,
  run: (caller: Caller, args: A) => void,
): void {
  const { text, count } = usageOf(options);
  claim(name, options, text, (caller) => run(caller, readArgs(options, count, caller)), registerOpen);
}

/** A command for every player. The console is told that it works in game only. */
export function playerCommand<A = object>(
  name: string,
  options: CommandOptions<A>,
  run: (player: Player, args: A) => void,
): void {
  const { text, count } = usageOf(options);
  const act = (caller: Caller): void => {
    if (caller.player === undefined) refuseConsole(caller);
    else run(caller.player, readArgs(options, count, caller));
  };
  claim(name, options, text, act, registerOpen);
}

function refuseConsole(caller: Caller): void {
  refuse(caller, phrases.commandInGameOnly());
}

/** A command for the console and for admins with the flag, or with whatever the server's overrides ask instead. */
export function adminCommand<A = object>(
  name: string,
  options: AdminCommandOptions<A>,
  run: (caller: Caller, args: A) => void,
): void {
  const { text, count } = usageOf<A>(options);
  const register = adminRegistrar(options.flag, options.group ?? "", options.takeOver ?? false);
  claim(name, options, text, (caller) => run(caller, readArgs<A>(options, count, caller)), register);
}

/** A command for the server console, RCON and config files only. */
export function serverCommand<A = object>(
  name: string,
  options: CommandOptions<A>,
  run: (caller: Caller, args: A) => void,
): void {
  const { text, count } = usageOf(options);
  claim(name, options, text, (caller) => run(caller, readArgs(options, count, caller)), registerServer);
}
