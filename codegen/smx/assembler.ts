// Turns one function's blocks into cells. Its addresses count from its own start, until it is given a place.
import { Op, operandCount } from "../../lib/formats/smx/opcodes.ts";
import type { Func, Position } from "../ir/ir.ts";
import { isFromLibrary } from "../ir/origins.ts";
import { isSameLine, Note, type Block, type Dialect, type Instruction } from "./code.ts";
import { namesSlot } from "./optimise/effects.ts";
import type { Frame } from "./optimise/frame.ts";
import type { Slot } from "./places.ts";

export interface Piece {
  readonly func: Func;
  readonly cells: number[];
  /** The cells that hold an address inside the function, and those that are to hold another function's. */
  readonly jumps: number[];
  readonly calls: { cell: number; callee: Func }[];
  readonly lines: { cell: number; at: Position }[];
}

const opposites: Partial<Record<Op, Op>> = {
  [Op.JZER]: Op.JNZ,
  [Op.JNZ]: Op.JZER,
  [Op.JEQ]: Op.JNEQ,
  [Op.JNEQ]: Op.JEQ,
  [Op.JSLESS]: Op.JSGEQ,
  [Op.JSGEQ]: Op.JSLESS,
  [Op.JSLEQ]: Op.JSGRTR,
  [Op.JSGRTR]: Op.JSLEQ,
};

/** What an instruction becomes when it takes over the operand of the one after it, by both their opcodes. */
const fusions = new Uint8Array(1 << 16);
fusions[(Op.LOAD_S_PRI << 8) | Op.LOAD_S_ALT] = Op.LOAD_S_BOTH;
fusions[(Op.LOAD_PRI << 8) | Op.LOAD_ALT] = Op.LOAD_BOTH;
for (const family of [
  [Op.PUSH_C, Op.PUSH2_C, Op.PUSH3_C, Op.PUSH4_C, Op.PUSH5_C],
  [Op.PUSH, Op.PUSH2, Op.PUSH3, Op.PUSH4, Op.PUSH5],
  [Op.PUSH_S, Op.PUSH2_S, Op.PUSH3_S, Op.PUSH4_S, Op.PUSH5_S],
  [Op.PUSH_ADR, Op.PUSH2_ADR, Op.PUSH3_ADR, Op.PUSH4_ADR, Op.PUSH5_ADR],
])
  for (let count = 1; count < family.length; count++) fusions[(family[count - 1] << 8) | family[0]] = family[count];

class Assembler implements Piece {
  readonly cells: number[] = [];
  readonly jumps: number[] = [];
  readonly calls: Piece["calls"] = [];
  readonly lines: Piece["lines"] = [];
  private readonly starts: number[] = [];
  /** The cells that hold the index of a block. */
  private readonly unresolved: number[] = [];
  /** Where the last instruction is, unless something leads to the address after it. */
  private last = -1;
  /** A line that starts with the block's next instruction, if it has one. */
  private starting: Position | undefined = undefined;

  constructor(
    readonly func: Func,
    private readonly slots: readonly Slot[],
    private readonly frame: Frame,
    private readonly dialect: Dialect,
  ) {}

  write(blocks: Block[]): Piece {
    const { cells, frame } = this;
    this.list(this.func.at);
    this.put(Op.PROC);
    for (const value of frame.pushed) this.put(Op.PUSH_C, value);
    if (frame.reserved > 0) this.put(Op.STACK, -4 * frame.reserved);
    for (const block of blocks) {
      // The VM wants something before a loop at the very start.
      if (block.isLoopHead && cells.length === 1) this.put(Op.NOP);
      this.starts.push(cells.length * 4);
      this.last = -1;
      for (const instruction of block.code) this.instruction(instruction);
      this.exit(block);
      this.starting = undefined;
    }
    for (const cell of this.unresolved) cells[cell] = this.starts[cells[cell]];
    return this;
  }

  /** Of a library, the table has only the lines that a stack trace can show. */
  private list(at: Position): void {
    const { lines, cells } = this;
    this.starting = undefined;
    if (lines.length > 0 && isSameLine(lines[lines.length - 1].at, at)) return;
    lines.push({ cell: cells.length, at });
    this.last = -1;
  }

  private put(op: Op, first = 0, second = 0): void {
    const { cells } = this;
    if (this.starting) this.list(this.starting);
    const fused = this.last >= 0 && this.dialect.hasShortForms ? fusions[(cells[this.last] << 8) | op] : 0;
    if (fused === 0) this.last = cells.push(op) - 1;
    else cells[this.last] = fused;
    const count = operandCount(op);
    if (count > 0) cells.push(first);
    if (count > 1) cells.push(second);
  }

  private instruction({ op, first, second, callee, at }: Instruction): void {
    if (op === Note.Line) return void (this.starting = at);
    if (op === Note.Pushed) return this.put(Op.ADDR_PRI, -4 * (this.frame.cells + first));
    if (op === Op.CALL || op === Op.SYSREQ_N) this.list(at);
    this.put(op as Op, namesSlot(op) ? this.slots[first].offset : first, second);
    if (callee) this.calls.push({ cell: this.cells.length - 1, callee });
  }

  private refer({ index }: Block): void {
    const cell = this.cells.push(index) - 1;
    this.unresolved.push(cell);
    this.jumps.push(cell);
  }

  private jump(op: Op, from: Block, to: Block): void {
    if (to.index <= from.index && isFromLibrary(from.at!)) this.list(from.at!);
    this.put(op);
    this.cells.pop();
    this.refer(to);
  }

  private exit(block: Block): void {
    const { exit, target, next, index } = block;
    if (exit === Op.RETN || exit === Op.HALT) this.put(Op.RETN);
    else if (exit === Op.SWITCH) this.choose(block);
    else if (exit === Op.JUMP) {
      if (target.index !== index + 1) this.jump(exit, block, target);
    } else if (target.index === index + 1) this.jump(opposites[exit]!, block, next);
    else {
      // Where neither follows, the way round a loop is the one to keep short.
      const isTurned = next.index <= index;
      this.jump(isTurned ? opposites[exit]! : exit, block, isTurned ? next : target);
      if (next.index !== index + 1) this.jump(Op.JUMP, block, isTurned ? target : next);
    }
  }

  private choose(block: Block): void {
    const { cells, jumps } = this;
    const rows = block.cases!;
    this.put(Op.SWITCH, (cells.length + 2) * 4);
    jumps.push(cells.length - 1);
    cells.push(Op.CASETBL, rows.length);
    this.refer(block.target);
    const end = cells.length + 2 * rows.length;
    rows.forEach(([value, target], row) => {
      cells.push(value);
      if (this.dialect.sharesCases) this.refer(target);
      else jumps.push(cells.push((end + 2 * row) * 4) - 1);
    });
    if (!this.dialect.sharesCases) for (const [, target] of rows) this.jump(Op.JUMP, block, target);
  }
}

export function assemble(func: Func, blocks: Block[], slots: readonly Slot[], frame: Frame, dialect: Dialect): Piece {
  return new Assembler(func, slots, frame, dialect).write(blocks);
}
