// Follows what the registers hold, to leave out loads and to jump past tests whose outcome is known. This relies on
// the code as it was first written: nothing after a branch, or at the head of a loop, reads a register unloaded.
import { Op } from "../../../lib/formats/smx/opcodes.ts";
import { Instruction, isBranch, leadsOn, Note, type Block } from "../code.ts";
import type { Slot } from "../places.ts";
import { Known } from "./known.ts";

const longestCopy = 4;

const isLoad = ({ op }: Instruction): boolean =>
  op === Op.LOAD_S_PRI || op === Op.CONST_PRI || op === Op.CONST_ALT || op === Op.LOAD_PRI;
const isMove = (instruction: Instruction): boolean => isLoad(instruction) || instruction.op === Op.STOR_S_PRI;

/** Where a block that does little but test would lead. */
function outcomeAfter(block: Block, before: Known, mayHave: (instruction: Instruction) => boolean): Block | undefined {
  if (block.isLoopHead || !isBranch(block.exit) || block.code.length > longestCopy || !block.code.every(mayHave))
    return undefined;
  const known = before.copy();
  for (const instruction of block.code) if (!known.isDone(instruction)) known.step(instruction);
  return known.outcomeOf(block);
}

/** Whether these three instructions would load the field that PRI has. */
function hasField(known: Known, code: Instruction[], index: number): boolean {
  const { op, first } = code[index];
  const isOwner = op === Op.LOAD_S_PRI ? first === known.ownerSlot : op === Op.LOAD_PRI && first === known.ownerGlobal;
  if (!isOwner || index + 2 >= code.length) return false;
  return code[index + 1].op === Op.CONST_ALT && code[index + 1].first === known.field && code[index + 2].op === Op.LIDX;
}

/** A read of a slot, from the register that has its value or as a constant. Several pushes in a row are one instruction already. */
function fromRegister(known: Known, code: Instruction[], index: number): Instruction | undefined {
  const { op, first, at } = code[index];
  if (op === Op.LOAD_S_PRI && first === known.setSlot) return new Instruction(Op.CONST_PRI, at, known.setTo);
  if (op === Op.LOAD_S_PRI) return first === known.altSlot ? new Instruction(Op.MOVE_PRI, at) : undefined;
  if (op === Op.LOAD_S_ALT) return first === known.slot ? new Instruction(Op.MOVE_ALT, at) : undefined;
  if (op !== Op.PUSH_S || first !== known.slot) return undefined;
  return (index > 0 && code[index - 1].op === op) || (index + 1 < code.length && code[index + 1].op === op)
    ? undefined
    : new Instruction(Op.PUSH_PRI, at);
}

class Follower {
  private readonly atStart: (Known | undefined)[];

  constructor(
    blocks: Block[],
    private readonly slots: readonly Slot[],
  ) {
    this.atStart = blocks.map(({ index }) => (index === 0 ? new Known(slots) : undefined));
  }

  visit(block: Block): void {
    const reached = this.atStart[block.index];
    if (!reached) return;
    const known = block.isLoopHead ? new Known(this.slots) : reached;
    const { code } = block;
    block.code = [];
    this.append(block, code, known);
    while (this.takeOver(block, known));
    if (isBranch(block.exit)) {
      block.target = this.follow(block, block.target, known.copy().learn(block.exit, true));
      block.next = this.follow(block, block.next, known.learn(block.exit, false));
    } else if (leadsOn(block)) {
      if (block.cases) for (const [, target] of block.cases) this.arrive(target, known.copy());
      this.arrive(block.target, known);
    }
  }

  private append(block: Block, code: Instruction[], known: Known): void {
    for (let index = 0; index < code.length; index++) {
      const instruction = code[index];
      const { op, first, at } = instruction;
      if (hasField(known, code, index)) index += 2;
      else if (!known.isDone(instruction)) {
        const shorter = fromRegister(known, code, index);
        const chosen = shorter ?? instruction;
        block.code.push(chosen);
        known.step(chosen);
        if (shorter === undefined) continue;
      }
      const readsSlot = op === Op.LOAD_S_PRI || op === Op.LOAD_S_ALT || op === Op.PUSH_S;
      if (readsSlot && this.slots[first].isRoot) block.code.push(new Instruction(Note.Keep, at, first));
    }
  }

  /** Copies the block that this one jumps to, if that only returns, or tests what is known. */
  private takeOver(block: Block, known: Known): boolean {
    const outcome = isBranch(block.exit) && known.outcomeOf(block);
    if (outcome) {
      block.exit = Op.JUMP;
      block.target = outcome;
    }
    const { target, index } = block;
    if (block.exit !== Op.JUMP || target.index <= index) return false;
    const isFarReturn = target.exit === Op.RETN && target.index > index + 1 && target.code.length <= longestCopy;
    if (!(isFarReturn ? target.code.every(isMove) : outcomeAfter(target, known, isMove))) return false;
    this.append(block, target.code, known);
    block.exit = target.exit;
    block.at = target.at;
    block.next = target.next;
    block.target = target.target;
    return true;
  }

  /** Where one side of a branch ends up. */
  private follow(from: Block, first: Block, known: Known): Block {
    let block = first;
    while (block.index > from.index) {
      const outcome = outcomeAfter(block, known, isLoad);
      if (!outcome) break;
      block = outcome;
    }
    this.arrive(block, known);
    return block;
  }

  private arrive({ index }: Block, known: Known): void {
    const earlier = this.atStart[index];
    if (earlier) earlier.meet(known);
    else this.atStart[index] = known;
  }
}

export function followRegisters(blocks: Block[], slots: readonly Slot[]): void {
  const follower = new Follower(blocks, slots);
  for (const block of blocks) follower.visit(block);
}
