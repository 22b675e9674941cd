import { Action, GetCmdArg, GetCmdArgString, strcmp, TrimString } from "typepawn/sourcemod";
import type { Player } from "../players/player";
import { type Caller, currentCaller } from "./caller";

const LONGEST_NAME = 128;
export const LONGEST_LINE = 1024;

/** The options that do not depend on a command's arguments. */
export interface Naming {
  /** Shown by `sm_help`. */
  description?: string;
  /** Other names for the same command. */
  aliases?: readonly string[];
  /** While this is false the command keeps silent, so that another plugin's of the same name can answer. */
  when?: () => boolean;
  /** Runs instead when a player gives no arguments, usually to open a menu. */
  withoutArgs?: (player: Player) => void;
}

/** One name of a command. */
export interface Command {
  readonly name: string;
  readonly when: Naming["when"];
  readonly withoutArgs: Naming["withoutArgs"];
  /** What follows the name in the usage line. */
  readonly usage: string;
  /** Reads the arguments and calls the handler. */
  readonly act: (caller: Caller) => void;
  readonly earlier: Command | undefined;
}

type Guard = (command: Command, caller: Caller) => void;

let latest: Command | undefined;
let guard: Guard | undefined;

/** From now on `chosen` calls each command's `act`. */
export function guardCommands(chosen: Guard): void {
  guard = chosen;
}

/** In any letter case. The lengths tell most names apart without a native. */
export function isNamed(command: Command, name: string): boolean {
  return command.name.length === name.length && strcmp(command.name, name, false) === 0;
}

function commandNamed(name: string): Command | undefined {
  let command = latest;
  while (command !== undefined && !isNamed(command, name)) command = command.earlier;
  return command;
}

function hasArguments(): boolean {
  const line = { value: "" };
  GetCmdArgString(line, LONGEST_LINE);
  return TrimString(line) > 0;
}

export function isDue({ when }: Command): boolean {
  return when === undefined || when();
}

export function perform(command: Command, caller: Caller): void {
  const { withoutArgs } = command;
  if (withoutArgs !== undefined && caller.player !== undefined && !hasArguments()) withoutArgs(caller.player);
  else if (guard === undefined) command.act(caller);
  else guard(command, caller);
}

/** Other plugins may have a command of the same name. `Plugin_Handled` lets theirs run too. */
export function dispatch(client: number): Action {
  const typed = { value: "" };
  GetCmdArg(0, typed, LONGEST_NAME);
  const command = commandNamed(typed.value);
  const caller = currentCaller(client);
  if (command !== undefined && caller !== undefined && isDue(command)) perform(command, caller);
  return Action.Plugin_Handled;
}

/** Takes the command's name and its aliases. `register` makes each known to SourceMod. */
export function claim(
  name: string,
  options: Naming,
  usage: string,
  act: (caller: Caller) => void,
  register: (command: Command, description: string) => void,
): void {
  const { aliases = [], description = "", when, withoutArgs } = options;
  for (let i = -1; i < aliases.length; i++) {
    const each = i < 0 ? name : aliases[i];
    if (commandNamed(each) !== undefined) throw new Error(`This plugin already has a command named ${each}`);
    const command: Command = { name: each, when, withoutArgs, usage, act, earlier: latest };
    latest = command;
    register(command, description);
  }
}
