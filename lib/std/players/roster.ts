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
import { Player } from "./player";

/** The steps of a visit, as bits. */
export const enum Stage {
  Connect = 1,
  Authorized = 2,
  Join = 4,
  AdminCheck = 8,
  Leaving = 16,
  Left = 32,
}

type Observer = (stage: Stage, player: Player) => void;

const slots = new Array<Player | undefined>(MAXPLAYERS + 1).fill(undefined);
/** It shares these forwards: a second handler of its own would cost each a call through SourceMod for both. */
let observer: Observer | undefined;

/** Changes whenever someone leaves or takes another language. */
export let rosterVersion = 0;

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

export function observePlayers(chosen: Observer): void {
  observer = chosen;
}

function vacate(client: number): void {
  const player = slots[client];
  if (player === undefined) return;
  slots[client] = undefined;
  areListsWhole = false;
  rosterVersion++;
  player.depart();
  observer?.(Stage.Left, player);
}

/** Brings one slot into line with the game. */
function settle(client: number): void {
  const known = slots[client];
  if (known !== undefined && known.serial === GetClientSerial(client)) return;
  vacate(client);
  // A plugin that heard of the client first may have dropped them already.
  if (!IsClientConnected(client)) return;
  slots[client] = new Player(client);
  areListsWhole = false;
}

/** Brings the lists into line with the game, for a plugin that must miss nobody even if an error costs it a forward. */
export function recountPlayers(): void {
  for (let client = 1; client <= MaxClients; client++) settle(client);
  if (inGame.length !== connected.length) areListsWhole = false;
}

/** Any step fills an empty slot, or an error in an earlier one would leave the player on no list, and so unchecked. */
export function reach(stage: Stage, client: number): void {
  if (stage === Stage.Join) areListsWhole = false;
  if (stage === Stage.Connect || slots[client] === undefined) settle(client);
  const player = slots[client];
  if (player !== undefined) observer?.(stage, player);
}

recountPlayers();

OnClientConnected((client) => reach(Stage.Connect, client));
OnClientPutInServer((client) => reach(Stage.Join, client));
OnClientDisconnect((client) => {
  const player = slots[client];
  if (player === undefined) return;
  player.remember();
  observer?.(Stage.Leaving, player);
});
OnClientDisconnect_Post(vacate);
// A paused plugin hears of nobody coming or going. SourceMod pauses one while a library that it needs is away.
OnPluginPauseChange((isPaused) => {
  if (!isPaused) recountPlayers();
});
OnClientLanguageChanged((client, language) => {
  const player = slots[client];
  if (player !== undefined) player.language = language;
  rosterVersion++;
});

/** Who is in a client slot now. Any number is allowed; 0, the console, gives undefined. */
export function playerAt(client: number): Player | undefined {
  return slots[client];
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
