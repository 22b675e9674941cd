import { Action, AddCommandListener, GetCmdArg, RemoveCommandListener } from "typepawn/sourcemod";
import { blocks, Hooks, type Subscription, type Verdict } from "../hooks";
import { playerAt } from "../players/roster";
import { Caller, currentCaller } from "./caller";

const LONGEST_ARGUMENT = 512;

type Listener = (caller: Caller, args: readonly string[]) => Verdict;

function hear(client: number, command: string, count: number): Action {
  const player = playerAt(client);
  if (client !== 0 && player === undefined) return Action.Plugin_Continue;
  const caller = currentCaller(client) ?? new Caller(player, false);
  const args: string[] = [];
  const arg = { value: "" };
  for (let i = 1; i <= count; i++) {
    GetCmdArg(i, arg, LONGEST_ARGUMENT);
    args.push(arg.value);
  }
  const blocked = listeners.of(command.toLowerCase()).some((listener) => blocks(() => listener(caller, args)));
  return blocked ? Action.Plugin_Stop : Action.Plugin_Continue;
}

const listeners: Hooks<Listener> = new Hooks(
  (command) => {
    AddCommandListener(hear, command);
  },
  (command) => RemoveCommandListener(hear, command),
);

/**
 * Sees a command of the game or of another plugin before it runs, with its arguments split as the engine splits them.
 * The caller may be a client who is still loading.
 */
export function listen(command: string, listener: Listener): Subscription {
  return listeners.add(command.toLowerCase(), listener);
}
