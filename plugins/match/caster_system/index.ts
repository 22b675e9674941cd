import { plugin } from "typepawn/sourcemod";
import { parseSteamId, playerAt } from "typepawn/std";
import "./addons";
import "./commands";
import "./kick-spectators";
import { isCaster, isCasterAccount } from "./casters";

plugin({
  name: "Caster System",
  description: "Keeps track of who is casting a Left 4 Dead 2 match",
  version: "0.1.0",
  libraries: ["caster_system"],
  optional: ["BuiltinVotes", "left4dhooks"],
  folder: "optional",
  heapKilobytes: 256,
  stackKilobytes: 48,
});

export { OnCasterRegistered, OnCasterUnregistered } from "./forwards";

/**
 * Whether the client is a registered caster. False for an empty slot, a bot, or someone without a Steam ID yet.
 * @native
 */
export function IsClientCaster(client: number): boolean {
  const player = playerAt(client);
  return player !== undefined && isCaster(player);
}

/**
 * Whether a Steam ID, in any spelling, belongs to a registered caster.
 * @native
 */
export function IsIDCaster(AuthID: string): boolean {
  return isCasterAccount(parseSteamId(AuthID) ?? 0);
}
