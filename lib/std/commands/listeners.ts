import { Action, AddCommandListener, GetCmdArg, RemoveCommandListener } from "typepawn/sourcemod";
import { Hooks, type Subscription, type Verdict } from "../hooks";
import { anyCaller, type Caller } from "./caller";

const LONGEST_ARGUMENT = 512;

type Listener = (caller: Caller, args: readonly string[]) => Verdict;

interface Heard {
  readonly caller: Caller;
  readonly args: string[];
  isBlocked: boolean;
}

const hooks: Hooks = new Hooks((command) => RemoveCommandListener(hear, command));
let current: Heard | undefined;

/** SourceMod gives the name in lower case. */
function hear(client: number, command: string, count: number): Action {
  const caller = anyCaller(client);
  if (caller === undefined) return Action.Plugin_Continue;
  const heard: Heard = { caller, args: [], isBlocked: false };
  for (let i = 1; i <= count; i++) {
    const arg = { value: "" };
    GetCmdArg(i, arg, LONGEST_ARGUMENT);
    heard.args.push(arg.value);
  }
  // A listener may run another command.
  const outer = current;
  current = heard;
  hooks.fire(command);
  current = outer;
  return heard.isBlocked ? Action.Plugin_Stop : Action.Plugin_Continue;
}

/**
 * Sees a command of the game or of another plugin before it runs, with its arguments split as the engine splits them.
 * The caller may be a client who is still loading.
 */
export function listen(command: string, listener: Listener): Subscription {
  const name = command.toLowerCase();
  if (!hooks.has(name)) AddCommandListener(hear, name);
  return hooks.add(name, () => {
    const heard = current;
    if (heard !== undefined && !heard.isBlocked) heard.isBlocked = listener(heard.caller, heard.args) === "block";
  });
}
