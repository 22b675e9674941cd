import { plugin } from "typepawn/sourcemod";
import { parseSteamId, playerAt } from "typepawn/std";
import { isCaster, isCasterAccount } from "../common/casters/casters";
import { addCasterCommands } from "../common/casters/commands";
import { offerAddons, takeAddonsBack } from "./addons";
import "./kick-spectators";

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

addCasterCommands({ onWelcome: offerAddons, onStepDown: takeAddonsBack });

export { OnCasterRegistered, OnCasterUnregistered } from "../common/casters/forwards";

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
