import {
  GetClientOfUserId,
  GetClientSerial,
  IsClientConnected,
  MaxClients,
  MAXPLAYERS,
  OnClientConnected,
  OnClientDisconnect,
  OnClientDisconnect_Post,
  OnClientLanguageChanged,
  OnClientPutInServer,
  OnPluginPauseChange,
} from "typepawn/sourcemod";
import { isolate } from "../isolation";
import { Player } from "./player";

const slots: (Player | undefined)[] = [];
const leftHandlers: ((player: Player) => void)[] = [];

// The lists are replaced, never changed, so reading one costs nothing and a loop over one survives a kick.
let connected: readonly Player[] = [];
let inGame: readonly Player[] = [];
let inGameHumans: readonly Player[] = [];
/** Stays false if an error cuts `relist` short. */
let areListsWhole = false;

function relist(): void {
  areListsWhole = false;
  const all: Player[] = [];
  for (const player of slots) if (player !== undefined) all.push(player);
  connected = all;
  inGame = all.filter((player) => player.inGame);
  inGameHumans = inGame.filter((player) => !player.isBot);
  areListsWhole = true;
}

function occupy(client: number): void {
  // A plugin that heard of the client first may have dropped them already.
  if (!IsClientConnected(client)) return;
  slots[client]?.depart();
  slots[client] = new Player(client);
  relist();
}

function vacate(client: number): void {
  const player = slots[client];
  if (player === undefined) return;
  slots[client] = undefined;
  player.depart();
  relist();
  for (const handler of leftHandlers) isolate(() => handler(player));
}

/** Brings the lists into line with the game, for a plugin that must miss nobody even if an error costs it a forward. */
export function recountPlayers(): void {
  for (let client = 1; client <= MaxClients; client++) {
    if (slots[client]?.serial === GetClientSerial(client)) continue;
    vacate(client);
    occupy(client);
  }
  if (!areListsWhole || inGame.length !== connected.length) relist();
}

/** An error half way would leave a player on no list, and so unchecked, for as long as they stay. */
function orRecount(change: (client: number) => void, client: number): void {
  try {
    change(client);
  } catch (error) {
    areListsWhole = false;
    recountPlayers();
    throw error;
  }
}

for (let client = 0; client <= MAXPLAYERS; client++) {
  slots.push(client >= 1 && client <= MaxClients && IsClientConnected(client) ? new Player(client) : undefined);
}
relist();

OnClientConnected((client) => orRecount(occupy, client));
OnClientPutInServer((client) => orRecount(relist, client));
OnClientDisconnect((client) => slots[client]?.remember());
OnClientDisconnect_Post((client) => orRecount(vacate, client));
// A paused plugin hears of nobody coming or going. SourceMod pauses one while a library that it needs is away.
OnPluginPauseChange((isPaused) => {
  if (!isPaused) recountPlayers();
});
OnClientLanguageChanged((client, language) => {
  const player = slots[client];
  if (player !== undefined) player.language = language;
});

/** Who is in a client slot now. Any number is allowed; 0, the console, gives undefined. */
export function playerAt(client: number): Player | undefined {
  return client >= 0 && client <= MAXPLAYERS ? slots[client] : undefined;
}

export function playerByUserId(userId: number): Player | undefined {
  return playerAt(GetClientOfUserId(userId));
}

export function playerByAccount(account: number): Player | undefined {
  return account === 0 ? undefined : connected.find((player) => player.account === account);
}

/** Everyone in game, bots included, in slot order. */
export function players(): readonly Player[] {
  return inGame;
}

/** The people in game, in slot order. */
export function humans(): readonly Player[] {
  return inGameHumans;
}

/** Everyone, with those still loading. */
export function connectedPlayers(): readonly Player[] {
  return connected;
}

/** After a player has gone, and is on no list. At a map change everyone leaves and connects again. */
export function onPlayerLeft(handler: (player: Player) => void): void {
  leftHandlers.push(handler);
}
