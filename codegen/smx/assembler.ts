import type { Position } from "../ir/ir.ts";
import { Op } from "../../lib/formats/smx/opcodes.ts";

/** A place in the code, which may be jumped to before it is known. */
export class Target {
  address = -1;
}

const keepsPriAndLocals = new Set([
  ...[Op.CONST_ALT, Op.LOAD_ALT, Op.LOAD_S_ALT, Op.STOR_PRI, Op.PUSH_PRI, Op.PUSH_C, Op.PUSH_S],
  ...[Op.JZER, Op.JNZ, Op.JEQ, Op.JNEQ, Op.JSLESS, Op.JSLEQ, Op.JSGRTR, Op.JSGEQ],
]);

export class Assembler {
  readonly files: { address: number; name: string }[] = [];
  readonly lines: { address: number; line: number }[] = [];
  private readonly cells: (number | Target)[] = [];
  /** The local that PRI holds, which need not be loaded again. */
  private localInPri?: number | Target;

  get address(): number {
    return this.cells.length * 4;
  }

  emit(op: Op, first?: number | Target, second?: number | Target): void {
    if (op === Op.LOAD_S_PRI && first === this.localInPri) return;
    if (op === Op.STOR_S_PRI || op === Op.LOAD_S_PRI) this.localInPri = first;
    else if (this.localInPri !== undefined && !keepsPriAndLocals.has(op)) this.localInPri = undefined;
    this.cells.push(op);
    if (first !== undefined) this.cells.push(first);
    if (second !== undefined) this.cells.push(second);
  }

  /** Further operands of the last instruction. */
  append(operands: (number | Target)[]): void {
    for (const operand of operands) this.cells.push(operand);
  }

  place(target: Target): void {
    this.localInPri = undefined;
    target.address = this.address;
  }

  /** The code from here on comes from this place in the source. */
  locate({ file, line }: Position): void {
    const { address, files, lines } = this;
    if (files.at(-1)?.address === address) files.pop();
    if (lines.at(-1)?.address === address) lines.pop();
    const isNewFile = files.at(-1)?.name !== file;
    if (isNewFile) files.push({ address, name: file });
    if (isNewFile || lines.at(-1)?.line !== line) lines.push({ address, line });
  }

  finish(): number[] {
    return this.cells.map((cell) => (typeof cell === "number" ? cell : cell.address));
  }
}
