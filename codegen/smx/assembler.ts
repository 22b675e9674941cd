import type { Position } from "../ir/ir.ts";
import { Op } from "../../lib/formats/smx/opcodes.ts";
import { LineTable } from "./line-table.ts";

/** A place in the code, which may be jumped to before it is known. */
export class Target {
  address = -1;
}

export type Operand = number | Target;

function setOf(...ops: Op[]): Uint8Array {
  const members = new Uint8Array(256);
  for (const op of ops) members[op] = 1;
  return members;
}

const pushes = [Op.PUSH_PRI, Op.PUSH_C, Op.PUSH, Op.PUSH_S, Op.PUSH_ADR];
const branches = [Op.JZER, Op.JNZ, Op.JEQ, Op.JNEQ, Op.JSLESS, Op.JSLEQ, Op.JSGRTR, Op.JSGEQ];
const keepsPri = setOf(...pushes, ...branches, Op.CONST_ALT, Op.LOAD_ALT, Op.LOAD_S_ALT, Op.MOVE_ALT);
// prettier-ignore
const keepsAlt = setOf(
  ...pushes, ...branches, Op.LOAD_PRI, Op.LOAD_S_PRI, Op.CONST_PRI, Op.STOR_PRI, Op.STOR_S_PRI, Op.LIDX, Op.ADD_C,
  Op.ADD, Op.AND, Op.CONST_S, Op.INC_S, Op.DEC_S,
);
const showsInTraces = setOf(Op.PROC, Op.CALL, Op.SYSREQ_N);

/** What an instruction becomes when it takes over the operand of the one after it, by that one. */
const fusions = new Map<Op, Map<Op, Op>>([
  [Op.LOAD_S_ALT, new Map([[Op.LOAD_S_PRI, Op.LOAD_S_BOTH]])],
  [Op.LOAD_ALT, new Map([[Op.LOAD_PRI, Op.LOAD_BOTH]])],
  ...[
    [Op.PUSH_C, Op.PUSH2_C, Op.PUSH3_C, Op.PUSH4_C, Op.PUSH5_C],
    [Op.PUSH, Op.PUSH2, Op.PUSH3, Op.PUSH4, Op.PUSH5],
    [Op.PUSH_S, Op.PUSH2_S, Op.PUSH3_S, Op.PUSH4_S, Op.PUSH5_S],
  ].map((family): [Op, Map<Op, Op>] => [family[0], new Map(family.slice(1).map((op, index) => [family[index], op]))]),
]);

/** Writes code of version 12, which every SourceMod from 1.11 on runs. It leaves out loads of what a register holds. */
export class Assembler {
  readonly version: number = 12;
  readonly features: number = 0;
  readonly noFunction: number = -1;
  readonly lineTable = new LineTable();
  protected readonly fuses: boolean = true;
  private readonly cells: Operand[] = [];
  /** The index of the last instruction, unless something leads to the address after it. */
  private last = -1;
  private localInPri?: Operand;
  private globalInPri?: Operand;
  private constantInAlt?: Operand;

  get address(): number {
    return this.cells.length * 4;
  }

  emit(op: Op, first?: Operand, second?: Operand): void {
    if (this.isLoaded(op, first)) return;
    this.track(op, first);
    const { cells } = this;
    const isJumpBack = typeof first === "object" && first.address >= 0;
    if (showsInTraces[op] || isJumpBack) this.lineTable.list();
    const fused = this.fuses && this.last >= 0 ? fusions.get(op)?.get(cells[this.last] as Op) : undefined;
    if (fused === undefined) this.last = cells.push(op) - 1;
    else cells[this.last] = fused;
    if (first !== undefined) cells.push(first);
    if (second !== undefined) cells.push(second);
  }

  /** The arguments have been pushed. `indexOf` adds a native to the plugin's list. */
  callNative(name: string, count: number, indexOf: (name: string) => number): void {
    this.emit(Op.SYSREQ_N, indexOf(name), count);
  }

  /** With the address of a row's cell in an array of arrays in PRI, gives the row's. The cell holds the distance. */
  followRow(): void {
    for (const op of [Op.MOVE_ALT, Op.LOAD_I, Op.ADD]) this.emit(op);
  }

  /** Where one value of a switch leads. It is asked just before the table, where no code runs on to. */
  caseTarget(start: Target): Target {
    return start;
  }

  /** Further operands of the last instruction. */
  append(operands: Operand[]): void {
    for (const operand of operands) this.cells.push(operand);
  }

  place(target: Target): void {
    this.localInPri = this.globalInPri = this.constantInAlt = undefined;
    this.last = -1;
    target.address = this.address;
  }

  /** The code from here on comes from this place in the source. */
  locate(at: Position): void {
    this.last = -1;
    this.lineTable.locate(this.address, at);
  }

  /** Drops the code from `start` on if it is the same as that from `earlier` on, and says whether it was. */
  dropIfRepeats(start: number, earlier: number): boolean {
    const { cells } = this;
    const isSame = (mine: Operand, theirs: Operand): boolean => {
      if (typeof mine === "number" || typeof theirs === "number") return mine === theirs;
      if (mine.address >= start) return mine.address - start === theirs.address - earlier;
      return mine === theirs || (mine.address !== -1 && mine.address === theirs.address);
    };
    for (let index = start / 4; index < cells.length; index++)
      if (!isSame(cells[index], cells[index - (start - earlier) / 4])) return false;
    cells.length = start / 4;
    this.lineTable.dropFrom(start);
    return true;
  }

  finish(): number[] {
    return this.cells.map((cell) => (typeof cell === "number" ? cell : cell.address));
  }

  private isLoaded(op: Op, operand?: Operand): boolean {
    if (op === Op.LOAD_S_PRI) return operand === this.localInPri;
    return op === Op.LOAD_PRI ? operand === this.globalInPri : op === Op.CONST_ALT && operand === this.constantInAlt;
  }

  private track(op: Op, operand?: Operand): void {
    if (op === Op.STOR_S_PRI) this.localInPri = operand;
    else if (op === Op.STOR_PRI) this.globalInPri = operand;
    else if (!keepsPri[op]) {
      this.localInPri = op === Op.LOAD_S_PRI ? operand : undefined;
      this.globalInPri = op === Op.LOAD_PRI ? operand : undefined;
    }
    if (!keepsAlt[op]) this.constantInAlt = op === Op.CONST_ALT ? operand : undefined;
  }
}
