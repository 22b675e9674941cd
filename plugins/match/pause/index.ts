import { plugin } from "typepawn/sourcemod";
import "./commands";
import "./comings-and-goings";
import { currentPause } from "./session";

plugin({
  name: "Pause",
  description: "Pauses a Left 4 Dead 2 match until both teams are ready",
  version: "0.1.0",
  libraries: ["pause"],
  optional: ["readyup", "BuiltinVotes"],
  folder: "optional",
  heapKilobytes: 256,
  stackKilobytes: 64,
});

export { OnPause, OnUnpause } from "./forwards";

/**
 * Whether this plugin has the game paused. False while a pause is only announced, true through the final countdown.
 * @native
 */
export function IsInPause(): boolean {
  return currentPause() !== undefined;
}
