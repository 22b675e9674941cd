import { Action, GetCmdArg, RegServerCmd } from "typepawn/sourcemod";

/** `bench N` runs the work N times over, and prints its checksum. */
export function benchmark(work: (turns: number) => number): void {
  RegServerCmd("bench", onCommand);
  current = work;
}

let current: (turns: number) => number;

function onCommand(): Action {
  const turns = { value: "" };
  GetCmdArg(1, turns, 16);
  console.log(current(parseInt(turns.value) | 0));
  return Action.Plugin_Handled;
}
