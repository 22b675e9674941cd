// When a plugin is loaded or resumed in the middle of a map, these handlers also run for those who are already there.
import {
  isLateLoad,
  OnClientAuthorized,
  OnClientPostAdminCheck,
  OnMapStart,
  OnPluginPauseChange,
} from "typepawn/sourcemod";
import { type Handler, notifyIfMissed, watch } from "./notices";
import { connectedPlayers, reach, Stage } from "./roster";

let isBehind = isLateLoad();

function catchUp(): void {
  if (!isBehind) return;
  isBehind = false;
  for (const player of connectedPlayers()) {
    notifyIfMissed(Stage.Connect, player);
    if (player.authorized) notifyIfMissed(Stage.Authorized, player);
    if (player.inGame) notifyIfMissed(Stage.Join, player);
    if (player.authorized && player.inGame) notifyIfMissed(Stage.AdminCheck, player);
  }
}

// A handler that is no top-level statement runs after the plugin's own, so the plugin has set up its map by then.
if (isBehind) OnMapStart(catchUp);
OnPluginPauseChange((isPaused) => {
  isBehind = !isPaused;
  catchUp();
});
OnClientAuthorized((client) => reach(Stage.Authorized, client));
OnClientPostAdminCheck((client) => reach(Stage.AdminCheck, client));

/** A client has connected and is loading. Only the name and address are known. */
export function onPlayerConnect(handler: Handler): void {
  watch(Stage.Connect, handler);
}

/** The Steam ID is known. This may come before or after `onPlayerJoin`. */
export function onPlayerAuthorized(handler: Handler): void {
  watch(Stage.Authorized, handler);
}

/** A player or bot has finished loading and is in game. */
export function onPlayerJoin(handler: Handler): void {
  watch(Stage.Join, handler);
}

/** The player is in game and authorised, with any admin rights in place. */
export function onPlayerAdminCheck(handler: Handler): void {
  watch(Stage.AdminCheck, handler);
}
