import type { MutableString } from "typepawn/sourcemod";

/** @api */
export const TYPE_MUTE = 1;
/** @api */
export const TYPE_GAG = 2;
/** @api */
export const TYPE_SILENCE = 3;
/** @api */
export const TYPE_UNMUTE = 4;
/** @api */
export const TYPE_UNGAG = 5;
/** @api */
export const TYPE_UNSILENCE = 6;
/** @api */
export const TYPE_TEMP_UNMUTE = 14;
/** @api */
export const TYPE_TEMP_UNGAG = 15;
/** @api */
export const TYPE_TEMP_UNSILENCE = 16;

/**
 * Called when the database has answered for a new block. Not called for one that is never stored, that comes from
 * the panel or another server, or that is left waiting in the outbox.
 * `target` is -1 if the player has left, `time` is in minutes, and `type` is TYPE_MUTE, TYPE_GAG or TYPE_SILENCE.
 * @broadcast
 */
export declare function SourceComms_OnBlockAdded(
  client: number,
  target: number,
  time: number,
  type: number,
  reason: MutableString,
): void;

/**
 * Called when an admin lifts a block. `type` is TYPE_UNMUTE, TYPE_UNGAG or TYPE_UNSILENCE, or the TYPE_TEMP_ one
 * if no row changes.
 * @broadcast
 */
export declare function SourceComms_OnBlockRemoved(
  client: number,
  target: number,
  type: number,
  reason: MutableString,
): void;
