import { plugin } from "typepawn/sourcemod";
import "./commands";
import "./team-limits";

plugin({
  name: "Player Management",
  description: "Swaps Left 4 Dead 2 players between teams, lets them spectate, and keeps the survivor bots in step",
  version: "0.1.0",
  folder: "optional",
  heapKilobytes: 192,
  stackKilobytes: 48,
});
