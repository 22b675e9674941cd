import type { Block } from "../code.ts";
import type { Slot } from "../places.ts";
import { layOutFrame, type Frame } from "./frame.ts";
import { shareExits, shareThrowingExits, straighten } from "./jumps.ts";
import { Liveness } from "./liveness.ts";
import { followRegisters } from "./registers.ts";
import { dropIdleCopies, joinTails } from "./tails.ts";

export interface Traits {
  hasResult: boolean;
  /** Whether the collector can come upon its frame. */
  isWalked: boolean;
  /** The address of the flag that says that an exception is on its way, if one can leave this function. */
  throwingFlag: number | undefined;
}

/** Shortens a function's code, and gives its slots their offsets. */
export function optimise(written: Block[], slots: readonly Slot[], traits: Traits): [Block[], Frame] {
  let blocks = straighten(written);
  if (traits.throwingFlag !== undefined) shareThrowingExits(blocks, traits.throwingFlag);
  followRegisters(blocks, slots);
  blocks = straighten(blocks);
  const liveness = new Liveness(blocks, slots, traits.hasResult);
  liveness.removeDeadCode();
  const frame = layOutFrame(blocks, slots, liveness, traits.isWalked);
  for (const block of blocks) dropIdleCopies(block, slots);
  if (blocks.length === 1) return [blocks, frame];
  blocks = straighten(blocks);
  joinTails(blocks, slots);
  shareExits(blocks);
  return [straighten(blocks), frame];
}
