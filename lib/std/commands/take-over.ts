// A listener runs before any plugin's command of that name, and can keep them all from running.
import { Action, AddCommandListener } from "typepawn/sourcemod";
import { isolate } from "../isolation";
import type { Flag } from "../players/access";
import { anyCaller } from "./caller";
import { type Command, isDue, isNamed, perform } from "./registry";

interface Taken {
  readonly command: Command;
  readonly flag: Flag;
  readonly earlier: Taken | undefined;
}

let latest: Taken | undefined;

function overrule(client: number, name: string): Action {
  let taken = latest;
  while (taken !== undefined && !isNamed(taken.command, name)) taken = taken.earlier;
  const caller = anyCaller(client);
  if (taken === undefined || caller === undefined) return Action.Plugin_Continue;
  const { command, flag } = taken;
  if (!isDue(command) || !caller.can(flag, command.name)) return Action.Plugin_Continue;
  // An error would let the command go on, and so run it a second time.
  isolate(() => perform(command, caller));
  return Action.Plugin_Stop;
}

export function takeOver(command: Command, flag: Flag): void {
  latest = { command, flag, earlier: latest };
  AddCommandListener(overrule, command.name);
}
