// What can be seen only once slots have their cells.
import { Op } from "../../../lib/formats/smx/opcodes.ts";
import { Note, type Block, type Instruction } from "../code.ts";
import type { Slot } from "../places.ts";
import { effects, IS_PURE, namesSlot } from "./effects.ts";

/** Drops each copy of a cell to itself, and the notes that kept roots. */
export function dropIdleCopies(block: Block, slots: readonly Slot[]): void {
  const { code } = block;
  let count = 0;
  /** The offset of the cell that PRI has just come from or gone to. */
  let held = 0;
  for (const instruction of code) {
    const { op, first } = instruction;
    if (op === Note.Keep) continue;
    const offset = op === Op.LOAD_S_PRI || op === Op.STOR_S_PRI ? slots[first].offset : 0;
    if (offset === 0 || offset !== held) code[count++] = instruction;
    held = offset;
  }
  code.length = count;
}

function isSame(one: Instruction, other: Instruction, slots: readonly Slot[]): boolean {
  if (one.op !== other.op || one.second !== other.second || !(effects[one.op] & IS_PURE)) return false;
  return namesSlot(one.op) ? slots[one.first].offset === slots[other.first].offset : one.first === other.first;
}

/** Where one arm of an `if` ends with all that the other does, it runs on into that other and needs no jump. */
export function joinTails(blocks: Block[], slots: readonly Slot[]): void {
  for (let index = 0; index + 2 < blocks.length; index++) {
    const arm = blocks[index];
    const other = blocks[index + 1];
    if (arm.exit !== Op.JUMP || other.exit !== Op.JUMP || arm.target !== other.target || other.isLoopHead) continue;
    const rest = arm.code.length - other.code.length;
    if (rest < 0 || !other.code.every((each, place) => isSame(each, arm.code[rest + place], slots))) continue;
    arm.code.length = rest;
    arm.target = other;
  }
}
