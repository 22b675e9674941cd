// When a plugin is loaded or resumed in the middle of a map, these handlers also run for those who are already there.
import {
  isLateLoad,
  OnClientAuthorized,
  OnClientConnected,
  OnClientDisconnect,
  OnClientPostAdminCheck,
  OnClientPutInServer,
  OnMapStart,
  OnPluginPauseChange,
} from "typepawn/sourcemod";
import { isolate } from "../isolation";
import type { Player } from "./player";
import { connectedPlayers, playerAt } from "./roster";

type Handler = (player: Player) => void;

const connectHandlers: Handler[] = [];
const authorizedHandlers: Handler[] = [];
const joinHandlers: Handler[] = [];
const adminCheckHandlers: Handler[] = [];
const leavingHandlers: Handler[] = [];
let missed = connectedPlayers();
let settledBeforePause: readonly Player[] = [];

function notify(handlers: readonly Handler[], player: Player | undefined): void {
  if (player === undefined) return;
  for (const handler of handlers) if (player.connected) isolate(() => handler(player));
}

function catchUp(): void {
  const present = missed;
  missed = [];
  for (const player of present) {
    notify(connectHandlers, player);
    if (player.authorized) notify(authorizedHandlers, player);
    if (player.inGame) notify(joinHandlers, player);
    if (player.authorized && player.inGame) notify(adminCheckHandlers, player);
  }
}

/** A handler added from a function runs after the plugin's own, so the plugin has set up its map by then. */
function catchUpAfterMapStart(): void {
  OnMapStart(catchUp);
}

if (isLateLoad()) catchUpAfterMapStart();
OnPluginPauseChange((isPaused) => {
  if (!isPaused) {
    missed = connectedPlayers().filter((player) => !settledBeforePause.includes(player));
    catchUp();
  }
  settledBeforePause = isPaused ? connectedPlayers().filter((player) => player.authorized && player.inGame) : [];
});
OnClientConnected((client) => notify(connectHandlers, playerAt(client)));
OnClientAuthorized((client) => notify(authorizedHandlers, playerAt(client)));
OnClientPutInServer((client) => notify(joinHandlers, playerAt(client)));
OnClientPostAdminCheck((client) => notify(adminCheckHandlers, playerAt(client)));
OnClientDisconnect((client) => notify(leavingHandlers, playerAt(client)));

/** A client has connected and is loading. Only the name and address are known. */
export function onPlayerConnect(handler: Handler): void {
  connectHandlers.push(handler);
}

/** The Steam ID is known. This may come before or after `onPlayerJoin`. */
export function onPlayerAuthorized(handler: Handler): void {
  authorizedHandlers.push(handler);
}

/** A player or bot has finished loading and is in game. */
export function onPlayerJoin(handler: Handler): void {
  joinHandlers.push(handler);
}

/** The player is in game and authorised, with any admin rights in place. */
export function onPlayerAdminCheck(handler: Handler): void {
  adminCheckHandlers.push(handler);
}

/** A player is about to go, and still has a team and an entity. */
export function onPlayerLeaving(handler: Handler): void {
  leavingHandlers.push(handler);
}
