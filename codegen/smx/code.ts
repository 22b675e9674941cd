// One function's code as blocks of instructions, before anything in it has an address.
import { Op } from "../../lib/formats/smx/opcodes.ts";
import type { Func, Position } from "../ir/ir.ts";
import { isFromLibrary } from "../ir/origins.ts";

/** What the writer notes among the instructions. */
export enum Note {
  /** A line that coverage counts starts here. */
  Line = 250,
  /** The collector must find this slot's object up to here. */
  Keep,
  /** Loads PRI with the address of the last of this many cells that the statement has pushed. */
  Pushed,
}

export type Opcode = Op | Note;

/** Never changed, so blocks may share one. An operand that stands for a place in the frame is the number of a slot. */
export class Instruction {
  constructor(
    readonly op: Opcode,
    readonly at: Position,
    readonly first = 0,
    readonly second = 0,
    readonly callee: Func | undefined = undefined,
  ) {}
}

export class Block {
  code: Instruction[] = [];
  /** A jump, a branch, `SWITCH`, `RETN`, or `HALT` after a call that never comes back. */
  exit: Op = Op.HALT;
  at: Position | undefined = undefined;
  /** Where a jump leads, a branch that is taken, or a switch by default. */
  target: Block = this;
  /** Where a branch that is not taken leads. */
  next: Block = this;
  cases: [value: number, target: Block][] | undefined = undefined;
  /** Its place in the function. Only a jump to the head of a loop leads to a lower one. */
  index = -1;
  isLoopHead = false;
}

export const isBranch = (exit: Op): boolean => exit >= Op.JZER && exit <= Op.JSGEQ;
export const leadsOn = ({ exit }: Block): boolean => exit !== Op.RETN && exit !== Op.HALT;
export const isSameLine = (a: Position, b: Position): boolean => a.line === b.line && a.file === b.file;

/** What a kind of virtual machine takes. */
export interface Dialect {
  readonly version: number;
  readonly features: number;
  readonly noFunction: number;
  /** Whether it has the instructions that each stand for several others. */
  readonly hasShortForms: boolean;
  /** Whether several rows of a switch may lead to one address. */
  readonly sharesCases: boolean;
  start(at: Position): Code;
}

export class Code {
  readonly blocks: Block[] = [];
  private current = new Block();
  private counted: Position | undefined = undefined;

  constructor(private at: Position) {
    this.current.index = 0;
    this.blocks.push(this.current);
    this.counted = at;
  }

  emit(op: Opcode, first?: number, second?: number): void {
    this.current.code.push(new Instruction(op, this.at, first, second));
  }

  call(callee: Func): void {
    this.current.code.push(new Instruction(Op.CALL, this.at, 0, 0, callee));
  }

  /** The arguments have been pushed. `indexOf` adds a native to the plugin's list. */
  callNative(name: string, count: number, indexOf: (name: string) => number): void {
    this.emit(Op.SYSREQ_N, indexOf(name), count);
  }

  /** With the address of a row's cell in an array of arrays in PRI, gives the row's. The cell holds the distance. */
  followRow(): void {
    for (const op of [Op.MOVE_ALT, Op.LOAD_I, Op.ADD]) this.emit(op);
  }

  /** Whether PRI has just been stored in this slot. */
  hasJustStored(slot: number): boolean {
    const last = this.current.code.at(-1);
    return last?.op === Op.STOR_S_PRI && last.first === slot;
  }

  /** Ends the block. The next is where a branch goes on, and otherwise is never reached. */
  end(exit: Op, target?: Block, cases?: Block["cases"]): void {
    const next = new Block();
    this.current.cases = cases;
    this.close(exit, target ?? next, next);
  }

  place(block: Block): void {
    const { code } = this.current;
    if (code.at(-1)?.op === Note.Line) {
      code.pop();
      this.counted = undefined;
    }
    this.close(Op.JUMP, block, block);
  }

  /** The code from here on comes from this place in the source. */
  locate(at: Position): void {
    this.at = at;
    if (this.counted && isSameLine(this.counted, at)) return;
    this.counted = at;
    if (!isFromLibrary(at)) this.emit(Note.Line);
  }

  private close(exit: Op, target: Block, next: Block): void {
    const { current } = this;
    current.exit = exit;
    current.at = this.at;
    current.target = target;
    current.next = next;
    next.index = this.blocks.push(next) - 1;
    this.current = next;
  }
}

/** Version 12, which every SourceMod from 1.11 on runs. */
export const released: Dialect = {
  version: 12,
  features: 0,
  noFunction: -1,
  hasShortForms: true,
  sharesCases: true,
  start: (at) => new Code(at),
};
