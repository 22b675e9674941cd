// Makes the game follow the blocks: through basecomm if that is loaded, else directly.
import { GetClientListeningFlags, SetClientListeningFlags, VOICE_MUTED } from "typepawn/sourcemod";
import { BaseComm_SetClientGag, BaseComm_SetClientMute } from "typepawn/sourcemod/basecomm";
import { hasNative, library, onChat, type Player, players, PlayerSet, Timer } from "typepawn/std";
import { databaseTime, onStanding } from "../common/link";
import { BlockType } from "../common/standing";
import { bothTypes, isTimed } from "./block";
import { phrases } from "./phrases";
import { hasAnyBlocks, longestBlock, takeStanding } from "./state";
import { noticeOf, tagged } from "./wording";

/** Timers fall behind the clock when the server lags, and other plugins may reset a player's voice. */
const LONGEST_WAIT_SECONDS = 5;

export const basecomm = library("basecomm", enforceAll);

const muted = new PlayerSet();
const gagged = new PlayerSet();
const review = new Timer();
let reviewAt = 0;

function markOf(type: BlockType): PlayerSet {
  return type === BlockType.Mute ? muted : gagged;
}

export function canMute(): boolean {
  return basecomm.loaded || hasNative("SetClientListeningFlags");
}

function setInGame(player: Player, type: BlockType, blocked: boolean): void {
  if (basecomm.loaded) {
    if (type === BlockType.Mute) BaseComm_SetClientMute(player.index, blocked);
    else BaseComm_SetClientGag(player.index, blocked);
  } else if (type === BlockType.Mute && canMute()) {
    const flags = GetClientListeningFlags(player.index);
    SetClientListeningFlags(player.index, blocked ? flags | VOICE_MUTED : flags & ~VOICE_MUTED);
  }
}

function reviewWithin(seconds: number): void {
  const at = databaseTime() + seconds;
  if (review.running && reviewAt <= at) return;
  reviewAt = at;
  review.after(seconds, enforceAll);
}

/** Call it after any change to a player's blocks. It tells the player when one begins or ends. */
export function enforce(player: Player): void {
  if (!hasAnyBlocks(player) && !muted.has(player) && !gagged.has(player)) return;
  for (const type of bothTypes) {
    if (!player.inGame) return;
    const block = longestBlock(player, type);
    const mark = markOf(type);
    if (block !== undefined) {
      if (!mark.has(player)) player.tell(tagged(noticeOf(block)));
      mark.add(player);
      setInGame(player, type, true);
      reviewWithin(isTimed(block) ? Math.min(block.ends - databaseTime(), LONGEST_WAIT_SECONDS) : LONGEST_WAIT_SECONDS);
    } else if (mark.delete(player)) {
      player.tell(tagged(type === BlockType.Mute ? phrases.youCanSpeak() : phrases.youCanChat()));
      setInGame(player, type, false);
    }
  }
}

function enforceAll(): void {
  for (const player of players()) if (muted.has(player) || gagged.has(player)) enforce(player);
}

/** Takes this plugin's blocks out of the game, since nothing would end them once it is unloaded. */
export function withdraw(): void {
  for (const player of players()) {
    for (const type of bothTypes) if (markOf(type).delete(player)) setInGame(player, type, false);
  }
}

export function isEnforced(player: Player, type: BlockType): boolean {
  return markOf(type).has(player);
}

onStanding((player, standing) => {
  takeStanding(player, standing);
  enforce(player);
});

onChat(({ player }) => (gagged.has(player) ? "block" : "allow"));
