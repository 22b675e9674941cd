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
/** They are made when they are read, so a burst of joins costs one making at most. */
let areListsWhole = false;

function relist(): void {
  const all: Player[] = [];
  const entered: Player[] = [];
  const people: Player[] = [];
  for (let client = 1; client <= MaxClients; client++) {
    const player = slots[client];
    if (player === undefined) continue;
    all.push(player);
    if (!player.inGame) continue;
    entered.push(player);
    if (!player.isBot) people.push(player);
  }
  connected = all;
  inGame = entered;
  inGameHumans = people;
  areListsWhole = true;
}

function occupy(client: number): void {
  // A plugin that heard of the client first may have dropped them already.
  if (!IsClientConnected(client)) return;
  slots[client]?.depart();
  slots[client] = new Player(client);
  areListsWhole = false;
}

function vacate(client: number): void {
  const player = slots[client];
  if (player === undefined) return;
  slots[client] = undefined;
  areListsWhole = false;
  player.depart();
  for (const handler of leftHandlers) isolate(() => handler(player));
}

/** Brings the lists into line with the game, for a plugin that must miss nobody even if an error costs it a forward. */
export function recountPlayers(): void {
  for (let client = 1; client <= MaxClients; client++) {
    if (slots[client]?.serial === GetClientSerial(client)) continue;
    vacate(client);
    occupy(client);
  }
  if (inGame.length !== connected.length) areListsWhole = false;
}

/** An error half way would leave a player on no list, and so unchecked, for as long as they stay. */
function orRecount(change: (client: number) => void, client: number): void {
  try {
    change(client);
  } catch (error) {
    recountPlayers();
    throw error;
  }
}

for (let client = 0; client <= MAXPLAYERS; client++) {
  slots.push(client >= 1 && client <= MaxClients && IsClientConnected(client) ? new Player(client) : undefined);
}

OnClientConnected((client) => orRecount(occupy, client));
OnClientPutInServer(() => {
  areListsWhole = false;
});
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
  return account === 0 ? undefined : connectedPlayers().find((player) => player.account === account);
}

/** Everyone in game, bots included, in slot order. */
export function players(): readonly Player[] {
  if (!areListsWhole) relist();
  return inGame;
}

/** The people in game, in slot order. */
export function humans(): readonly Player[] {
  if (!areListsWhole) relist();
  return inGameHumans;
}

/** Everyone, with those still loading. */
export function connectedPlayers(): readonly Player[] {
  if (!areListsWhole) relist();
  return connected;
}

/** After a player has gone, and is on no list. At a map change everyone leaves and connects again. */
export function onPlayerLeft(handler: (player: Player) => void): void {
  leftHandlers.push(handler);
}
