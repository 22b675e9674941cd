// Blocks that only this server knows of.
import { onPlayerLeft, type Player } from "typepawn/std";
import { type Block, hasExpired, isTimed, SESSION } from "./block";

export interface Hold {
  block: Block;
  account: number;
  /** The connection that it ends with, or 0 if it follows the account. */
  userId: number;
  /** Whether it only bridges the time until the database's own row is seen. */
  standsIn: boolean;
}

let holds: Hold[] = [];

function isOn(hold: Hold, player: Player): boolean {
  return hold.userId === 0 ? hold.account === player.account : hold.userId === player.userId;
}

export function hold(player: Player, block: Block, hasRow = false): void {
  // The row of a session block is history, and is never read back.
  const standsIn = hasRow && block.length !== SESSION;
  const outlastsConnection = isTimed(block) && !standsIn && player.account !== 0;
  holds = holds.filter((each) => !hasExpired(each.block, block.created));
  holds.push({ block, account: player.account, userId: outlastsConnection ? 0 : player.userId, standsIn });
}

export function holdsOn(player: Player): Hold[] {
  return holds.filter((each) => isOn(each, player));
}

export function release(block: Block): void {
  holds = holds.filter((each) => each.block !== block);
}

export function allHolds(): readonly Hold[] {
  return holds;
}

export function restoreHold(saved: Hold): void {
  holds.push(saved);
}

onPlayerLeft((player) => {
  holds = holds.filter((each) => each.userId !== player.userId);
});
