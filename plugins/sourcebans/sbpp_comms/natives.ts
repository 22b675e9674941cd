import { MaxClients } from "typepawn/sourcemod";
import { Caller, type Player, playerAt } from "typepawn/std";
import { BlockType } from "../common/standing";
import { isTimed, PERMANENT, SESSION } from "./block";
import { enforce } from "./enforce";
import { carryOut } from "./impose";
import { measureOf } from "./measures";
import { isBlocked, longestBlock, waive } from "./state";

/**
 * A player's longest block: none, for the session, timed or permanent.
 * @api
 */
export enum bType {
  bNot = 0,
  bSess = 1,
  bTime = 2,
  bPerm = 3,
}

function playerInGame(client: number): Player {
  if (client < 1 || client > MaxClients) throw new Error(`Invalid client index ${client}`);
  const player = playerAt(client);
  if (player === undefined || !player.inGame) throw new Error(`Client ${client} is not in game`);
  return player;
}

function setBlocked(
  client: number,
  type: BlockType,
  blocked: boolean,
  minutes: number,
  save: boolean,
  reason: string,
): boolean {
  const player = playerInGame(client);
  const measure = measureOf(type);
  if (blocked && minutes === PERMANENT) throw new Error(`Permanent ${measure.name} is not allowed!`);
  if (!blocked && save) throw new Error("Removing punishments from DB is not allowed!");
  if (blocked === isBlocked(player, type)) return false;
  if (blocked) carryOut({ admin: new Caller(), measure, minutes: Math.max(minutes, SESSION), reason }, player, save);
  else {
    waive(player, type);
    enforce(player);
  }
  return true;
}

function kindOfBlock(client: number, type: BlockType): bType {
  const block = longestBlock(playerInGame(client), type);
  if (block === undefined) return bType.bNot;
  if (block.length === PERMANENT) return bType.bPerm;
  return isTimed(block) ? bType.bTime : bType.bSess;
}

/**
 * Mutes or unmutes a player in the console's name, and returns whether that changed anything.
 * The length is in minutes, or negative for the session. An unmute leaves any row as it is.
 * It is an error if the client is not in game, if the length is 0, or to unmute with `saveToDB`.
 * @native
 */
export function SourceComms_SetClientMute(
  client: number,
  muteState: boolean,
  muteLength = -1,
  saveToDB = false,
  reason = "Muted through natives",
): boolean {
  return setBlocked(client, BlockType.Mute, muteState, muteLength, saveToDB, reason);
}

/**
 * As SourceComms_SetClientMute, for chat.
 * @native
 */
export function SourceComms_SetClientGag(
  client: number,
  gagState: boolean,
  gagLength = -1,
  saveToDB = false,
  reason = "Gagged through natives",
): boolean {
  return setBlocked(client, BlockType.Gag, gagState, gagLength, saveToDB, reason);
}

/**
 * The kind of the player's longest mute. It is an error if the client is not in game.
 * @native
 */
export function SourceComms_GetClientMuteType(client: number): bType {
  return kindOfBlock(client, BlockType.Mute);
}

/**
 * The kind of the player's longest gag. It is an error if the client is not in game.
 * @native
 */
export function SourceComms_GetClientGagType(client: number): bType {
  return kindOfBlock(client, BlockType.Gag);
}
