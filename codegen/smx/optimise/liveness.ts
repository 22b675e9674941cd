import { Op } from "../../../lib/formats/smx/opcodes.ts";
import { isBranch, leadsOn, type Block, type Instruction, type Opcode } from "../code.ts";
import type { Slot } from "../places.ts";
import { effects, IS_PURE, READS_ALT, READS_PRI, READS_SLOT, SETS_SLOT } from "./effects.ts";

const registers = READS_PRI | READS_ALT;

const branches: Partial<Record<Opcode, [ifTrue: Op, ifFalse: Op]>> = {
  [Op.EQ]: [Op.JEQ, Op.JNEQ],
  [Op.NEQ]: [Op.JNEQ, Op.JEQ],
  [Op.SLESS]: [Op.JSLESS, Op.JSGEQ],
  [Op.SLEQ]: [Op.JSLEQ, Op.JSGRTR],
  [Op.SGRTR]: [Op.JSGRTR, Op.JSLEQ],
  [Op.SGEQ]: [Op.JSGEQ, Op.JSLESS],
  [Op.NOT]: [Op.JZER, Op.JNZ],
};

/** For a block after which nothing needs PRI: an outcome that is only tested need not be made. */
function branchOnComparison(block: Block): void {
  if ((block.exit !== Op.JZER && block.exit !== Op.JNZ) || block.code.length === 0) return;
  const branch = branches[block.code[block.code.length - 1].op];
  if (!branch) return;
  block.code.pop();
  block.exit = branch[block.exit === Op.JNZ ? 0 : 1];
}

/** What is needed at the start of each block: a word for the registers, and then a bit for each slot. */
export class Liveness {
  private readonly words: number;
  private readonly atStart: Int32Array;
  private readonly live: Int32Array;
  /** Of the block that was last visited. */
  private needsPriAfter = false;

  constructor(
    private readonly blocks: Block[],
    private readonly slots: readonly Slot[],
    private readonly hasResult: boolean,
  ) {
    this.words = 1 + ((slots.length + 31) >> 5);
    this.atStart = new Int32Array(this.words * (blocks.length + 1));
    this.live = this.atStart.subarray(this.words * blocks.length);
  }

  /** Drops each instruction whose outcome nothing needs. */
  removeDeadCode(): void {
    const { blocks } = this;
    for (let isUnsettled = blocks.some(({ isLoopHead }) => isLoopHead); isUnsettled;) {
      isUnsettled = false;
      for (let index = blocks.length - 1; index >= 0; index--)
        if (this.visit(blocks[index]) && blocks[index].isLoopHead) isUnsettled = true;
    }
    for (let index = blocks.length - 1; index >= 0; index--) {
      const kept: Instruction[] = [];
      this.visit(blocks[index], kept);
      blocks[index].code = kept.reverse();
      if (!this.needsPriAfter) branchOnComparison(blocks[index]);
    }
  }

  isLiveAt({ index }: Block, slot: number): boolean {
    return (this.atStart[index * this.words + 1 + (slot >> 5)] & (1 << slot)) !== 0;
  }

  private join({ index }: Block): void {
    const { live, atStart, words } = this;
    for (let word = 0; word < words; word++) live[word] |= atStart[index * words + word];
  }

  /** Says whether more is needed at the block's start than was known. */
  private visit(block: Block, kept?: Instruction[]): boolean {
    const { live, atStart, words, slots } = this;
    for (let word = 0; word < words; word++) live[word] = 0;
    if (leadsOn(block)) this.join(block.target);
    if (isBranch(block.exit)) this.join(block.next);
    if (block.cases) for (const row of block.cases) this.join(row[1]);
    this.needsPriAfter = (live[0] & READS_PRI) !== 0;
    const { code, exit } = block;
    let needed = live[0] | (exit === Op.RETN && !this.hasResult ? 0 : effects[exit] & registers);
    for (let index = code.length - 1; index >= 0; index--) {
      const instruction = code[index];
      const effect = effects[instruction.op];
      const slot = instruction.first;
      const sets = (effect >> 2) & registers;
      if (effect & SETS_SLOT) {
        if (!(live[1 + (slot >> 5)] & (1 << slot)) && !slots[slot].isShared) continue;
        live[1 + (slot >> 5)] &= ~(1 << slot);
      } else if (effect & IS_PURE && !(needed & sets)) continue;
      if (effect & READS_SLOT) live[1 + (slot >> 5)] |= 1 << slot;
      kept?.push(instruction);
      needed = (needed & ~sets) | (effect & registers);
    }
    live[0] = needed;
    let hasGrown = false;
    for (let word = 0; word < words; word++) {
      hasGrown ||= atStart[block.index * words + word] !== live[word];
      atStart[block.index * words + word] = live[word];
    }
    return hasGrown;
  }
}
