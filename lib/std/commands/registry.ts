import { Action, GetCmdArg, RegAdminCmd, RegConsoleCmd, RegServerCmd } from "typepawn/sourcemod";
import { type Flag, flagBit } from "../players/access";
import { type Caller, currentCaller } from "./caller";

const LONGEST_NAME = 128;

/** Runs a command under the name that the caller used. */
export type Runner = (caller: Caller, name: string) => void;

export interface Naming {
  /** Shown by `sm_help`. */
  description?: string;
  /** Other names for the same command. */
  aliases?: readonly string[];
  /** While this is false the command keeps silent, so that another plugin's of the same name can answer. */
  when?: () => boolean;
}

const runners = new Map<string, Runner>();

/** Other plugins may have a command of the same name. `Plugin_Handled` lets theirs run too. */
function dispatch(client: number): Action {
  const typed = { value: "" };
  GetCmdArg(0, typed, LONGEST_NAME);
  const name = typed.value.toLowerCase();
  const caller = currentCaller(client);
  if (caller !== undefined) runners.get(name)?.(caller, name);
  return Action.Plugin_Handled;
}

/** Gives the command's names. */
function claim(name: string, naming: Naming, runner: Runner): string[] {
  const names = [name, ...(naming.aliases ?? [])];
  const { when } = naming;
  const runWhenDue: Runner = (caller, typed) => {
    if (when === undefined || when()) runner(caller, typed);
  };
  for (const each of names) {
    if (runners.has(each.toLowerCase())) throw new Error(`This plugin already has a command named ${each}`);
    runners.set(each.toLowerCase(), runWhenDue);
  }
  return names;
}

export function registerOpen(name: string, naming: Naming, runner: Runner): void {
  for (const each of claim(name, naming, runner)) RegConsoleCmd(each, dispatch, naming.description ?? "");
}

export function registerAdmin(name: string, naming: Naming, flag: Flag, group: string, runner: Runner): void {
  for (const each of claim(name, naming, runner)) {
    RegAdminCmd(each, dispatch, flagBit(flag), naming.description ?? "", group);
  }
}

export function registerServer(name: string, naming: Naming, runner: Runner): void {
  for (const each of claim(name, naming, runner)) RegServerCmd(each, () => dispatch(0), naming.description ?? "");
}
