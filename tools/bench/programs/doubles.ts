import { Action, GetCmdArg, RegServerCmd } from "typepawn/sourcemod";

// `bench N` does operation N a thousand times, in the order of `tools/bench/doubles.ts`. The first does nothing.
const operations: ((whole: double, fraction: double) => unknown)[] = [
  (whole) => whole,
  (whole) => whole + whole,
  (_, fraction) => fraction + 0.7,
  (_, fraction) => fraction * 0.7,
  (_, fraction) => fraction / 0.7,
  (_, fraction) => Math.sqrt(fraction),
  (_, fraction) => fraction.toFixed(2),
  (_, fraction) => `${fraction}`,
  (_, fraction) => Math.sin(fraction),
];

function onCommand(): Action {
  const chosen = { value: "" };
  GetCmdArg(1, chosen, 16);
  const operation = operations[parseInt(chosen.value) | 0];
  for (let turn = 0; turn < 1000; turn++) operation(turn, Math.PI);
  return Action.Plugin_Handled;
}

RegServerCmd("bench", onCommand);
