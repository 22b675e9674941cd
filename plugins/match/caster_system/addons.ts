// A server that blocks addons can let casters keep theirs. The game settles that as a client loads the map.
import { Action, ReconnectClient } from "typepawn/sourcemod";
import { L4D2_OnClientDisableAddons } from "typepawn/sourcemod/left4dhooks";
import { boolCvar, findCvar, humans, parseSteamId, type Player, PlayerState, Timer } from "typepawn/std";
import { isCaster, isCasterAccount } from "../common/casters/casters";
import { rules } from "../common/casters/rules";
import { phrases, tagged } from "./phrases";

const RECONNECT_SECONDS = 3;

const disableAddons = boolCvar("caster_disable_addons", false, {
  description: "Casters lose their addons like everyone else; switching it on reconnects them",
});
const reconnects = new PlayerState(() => new Timer());

/** Whether being a caster makes a difference to someone's addons. */
function castersHaveAddonPrivilege(): boolean {
  return !disableAddons.value && findCvar("l4d2_addons_eclipse")?.int === 0;
}

function reconnectSoon(player: Player): void {
  player.tell(tagged(phrases.reconnectingIn(RECONNECT_SECONDS)));
  reconnects.get(player).after(RECONNECT_SECONDS, () => {
    if (player.connected) ReconnectClient(player.index);
  });
}

export function offerAddons(caster: Player): void {
  if (castersHaveAddonPrivilege()) caster.tell(tagged(phrases.reconnectForAddons()));
}

export function takeAddonsBack(formerCaster: Player): void {
  if (rules().alwaysReconnects || castersHaveAddonPrivilege()) reconnectSoon(formerCaster);
}

disableAddons.onChange(() => {
  for (const caster of humans().filter(isCaster)) {
    if (disableAddons.value) reconnectSoon(caster);
    else caster.tell(tagged(phrases.reconnectForAddons()));
  }
});

L4D2_OnClientDisableAddons((steamId) => {
  const keeps = !disableAddons.value && isCasterAccount(parseSteamId(steamId) ?? 0);
  return keeps ? Action.Plugin_Handled : Action.Plugin_Continue;
});
