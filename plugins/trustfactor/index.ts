import { plugin } from "typepawn/sourcemod";
import "./commands";

plugin({
  name: "Trust Factor",
  description: "Rates players by play time, Steam profile and record, for other plugins to go by",
  version: "0.1.0",
  libraries: ["trustfactor"],
  optional: ["sourcebans++", "sourcechecker++"],
  folder: "optional",
  heapKilobytes: 640,
  stackKilobytes: 48,
});

export { TrustFactors } from "./flags";
export * from "./forwards";
export * from "./natives";
export * from "./condition-natives";
export * from "./condition-struct";
