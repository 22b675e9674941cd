// The caster plugin knows the casters. Without it ready-up does, as in l4d2readyup.
import { OnAllPluginsLoaded, OnLibraryRemoved } from "typepawn/sourcemod";
import { library, type Player } from "typepawn/std";
import { forgetCasters, isCaster as isOwnCaster } from "../common/casters/casters";
import { addCasterCommands } from "../common/casters/commands";
import { isCompetitiveRework } from "../common/rules";
import { IsClientCaster } from "./caster-natives";

const casterSystem = library("caster_system", forgetCasters);
let hasCommands = false;

export function isCaster(player: Player): boolean {
  return casterSystem.loaded ? IsClientCaster(player.index) : isOwnCaster(player);
}

/** Only when needed: a command cannot be taken back, and SourceMod refuses a non-admin once for each that has a name. */
function standIn(): void {
  if (hasCommands) return;
  hasCommands = true;
  addCasterCommands({ when: () => !casterSystem.loaded });
}

OnAllPluginsLoaded(() => {
  // Competitive-Rework loads the caster plugin after this one.
  if (!casterSystem.loaded && !isCompetitiveRework) standIn();
});

OnLibraryRemoved((name) => {
  if (name === "caster_system") standIn();
});
