// Lays out a function's frame. Slots that are never needed at once share a cell, so the same few offsets recur.
import { Op } from "../../../lib/formats/smx/opcodes.ts";
import { frameMark, rootCountShift } from "../../runtime/layout.ts";
import { Instruction, isBranch, leadsOn, Note, type Block } from "../code.ts";
import type { Slot } from "../places.ts";
import { namesSlot } from "./effects.ts";
import type { Liveness } from "./liveness.ts";

const widestPush = 5;

export interface Frame {
  cells: number;
  roots: number;
  /** The constants that it starts with, and how many more cells are then reserved. */
  pushed: number[];
  reserved: number;
}

/** Gives each local that is used the stretch of code, counted in instructions, in which it is needed. */
function measure(blocks: Block[], slots: readonly Slot[], liveness: Liveness): Slot[] {
  const used: Slot[] = [];
  const starts: number[] = [];
  let position = 0;
  const coverLoop = (head: Block): void => {
    for (let index = 0; index < slots.length; index++) {
      if (!liveness.isLiveAt(head, index)) continue;
      slots[index].from = Math.min(slots[index].from, starts[head.index]);
      slots[index].to = position;
    }
  };
  for (const block of blocks) {
    starts.push(position);
    for (const { op, first } of block.code) {
      position++;
      if (!namesSlot(op)) continue;
      const slot = slots[first];
      if (!slot.isUsed && slot.offset === 0) used.push(slot);
      slot.isUsed = true;
      slot.from = Math.min(slot.from, position);
      slot.to = position;
    }
    if (leadsOn(block) && block.target.index <= block.index) coverLoop(block.target);
    if (isBranch(block.exit) && block.next.index <= block.index) coverLoop(block.next);
  }
  return used.sort((a, b) => a.from - b.from);
}

/** Puts each slot in the first free cell after `taken`, and returns how many are then taken. */
function share(slots: Slot[], taken: number): number {
  const ends: number[] = [];
  for (const slot of slots) {
    let cell = 0;
    while (cell < ends.length && ends[cell] >= slot.from) cell++;
    ends[cell] = slot.to;
    slot.offset = -4 * (taken + cell + 1);
  }
  return taken + ends.length;
}

/** If the first block sets each cell in turn, it can push them, and the frame needs no instruction of its own. */
function pushFrame(block: Block, slots: readonly Slot[], cells: number): boolean {
  const code = block.code.slice();
  let made = 0;
  for (let index = 0; index < code.length && made < cells; index++) {
    const { op, first, second, at } = code[index];
    if (op === Note.Pushed) return false;
    if (!namesSlot(op) || slots[first].offset >= -4 * made) continue;
    if (slots[first].isShared || slots[first].offset !== -4 * ++made) return false;
    if (op !== Op.STOR_S_PRI && op !== Op.CONST_S) return false;
    code[index] = op === Op.CONST_S ? new Instruction(Op.PUSH_C, at, second) : new Instruction(Op.PUSH_PRI, at);
  }
  if (made === cells) block.code = code;
  return made === cells;
}

/** `isWalked` says whether the collector can come upon it: `markFrames` in the runtime has the form of such a frame. */
export function layOutFrame(blocks: Block[], slots: readonly Slot[], liveness: Liveness, isWalked: boolean): Frame {
  const locals = measure(blocks, slots, liveness);
  const roots = locals.filter(({ isRoot }) => isRoot);
  const scanned = isWalked ? share(roots, 1) : 0;
  let cells = share(
    locals.filter(({ isRoot, isShared }) => !isRoot && !isShared),
    scanned,
  );
  for (const slot of locals) if (slot.isShared) slot.offset = -4 * (cells += slot.cells);
  if (!isWalked)
    return { cells, roots: 0, pushed: [], reserved: cells === 0 || pushFrame(blocks[0], slots, cells) ? 0 : cells };
  let description = frameMark + ((scanned - 1) << rootCountShift);
  for (const { isRoot, offset } of slots) if (isRoot && offset > 0) description |= 1 << (offset / 4 - 3);
  const count = cells <= Math.ceil(scanned / widestPush) * widestPush ? cells : scanned;
  return {
    cells,
    roots: scanned - 1,
    pushed: [description, ...new Array<number>(count - 1).fill(0)],
    reserved: cells - count,
  };
}
