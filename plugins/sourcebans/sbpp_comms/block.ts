import type { Caller } from "typepawn/std";
import { END_OF_TIME } from "../common/lengths";
import { databaseTime } from "../common/link";
import { BlockType, type Sanction } from "../common/standing";

export const PERMANENT = 0;
/** The length of a block that lasts until the player leaves or the map changes. */
export const SESSION = -1;

export const bothTypes: readonly BlockType[] = [BlockType.Mute, BlockType.Gag];

/** One mute or gag. */
export interface Block extends Sanction {
  type: BlockType;
  /** Whether the database has a row for it, or will have. */
  recorded: boolean;
}

export function newBlock(type: BlockType, admin: Caller, seconds: number, reason: string): Block {
  const now = databaseTime();
  return {
    type,
    recorded: false,
    id: 0,
    created: now,
    ends: now + Math.min(Math.max(seconds, 0), END_OF_TIME - now),
    length: seconds,
    reason,
    serverId: 0,
    issuerAccount: admin.player?.account ?? 0,
    issuerName: admin.player?.name ?? "",
    issuerImmunity: admin.player?.immunity ?? 0,
  };
}

/** An admin may have no account, as on a LAN, but always has a name. */
export function isByConsole(block: Block): boolean {
  return block.issuerAccount === 0 && block.issuerName === "";
}

export function isTimed(block: Block): boolean {
  return block.length > 0;
}

export function hasExpired(block: Block, now: number): boolean {
  return isTimed(block) && block.ends <= now;
}

/** The time up to which it is sure to hold, which orders blocks from session to permanent. */
export function reach(block: Block): number {
  if (block.length === PERMANENT) return END_OF_TIME;
  return isTimed(block) ? block.ends : 0;
}

/** Names a block the same before and after the database has given it a row. */
export function keyOf(block: Block): string {
  return `${block.type} ${block.created} ${block.length}`;
}
