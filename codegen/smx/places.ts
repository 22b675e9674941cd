import type { Expr, Func, Variable } from "../ir/ir.ts";
import { Op } from "../../lib/formats/smx/opcodes.ts";
import type { Assembler, Target } from "./assembler.ts";
import { cellsOf, type DataSection } from "./data.ts";

export type Register = "pri" | "alt";

/** What all functions of a plugin share while they are written. */
export interface Output {
  code: Assembler;
  data: DataSection;
  startOf(func: Func): Target;
  /** The number by which SourceMod calls a public function back. */
  idOf(func: Func): number;
  nativeIndex: (name: string) => number;
}

const firstParameter = 12;

const loads = {
  pri: { constant: Op.CONST_PRI, global: Op.LOAD_PRI, local: Op.LOAD_S_PRI, reference: Op.LREF_S_PRI },
  alt: { constant: Op.CONST_ALT, global: Op.LOAD_ALT, local: Op.LOAD_S_ALT, reference: Op.LREF_S_ALT },
};
const stores = { global: Op.STOR_PRI, local: Op.STOR_S_PRI, reference: Op.SREF_S_PRI };

/** An operand that one instruction can load, without touching the other register. */
export type Simple = Extract<Expr, { kind: "constant" | "variable" }>;

export function isSimple(expr: Expr): expr is Simple {
  return expr.kind === "constant" || expr.kind === "variable";
}

/** Where one function's variables are, and the instructions that reach them. */
export class Places {
  frameBytes = 0;
  private readonly offsets = new Map<Variable, number>();

  constructor(
    readonly output: Output,
    private readonly func: Func,
  ) {
    func.params.forEach((param, index) => this.offsets.set(param, firstParameter + index * 4));
  }

  /** Reserves room in the frame. */
  scratch(cells = 1): number {
    this.frameBytes += cells * 4;
    return -this.frameBytes;
  }

  of(variable: Variable): { kind: keyof typeof stores; at: number } {
    if (variable.isGlobal) return { kind: "global", at: this.output.data.addressOf(variable) };
    if (variable.through) return { kind: "reference", at: this.of(variable.through).at };
    if (!this.offsets.has(variable)) this.offsets.set(variable, this.scratch(cellsOf(variable)));
    const isPointer =
      variable.storage !== undefined && variable.storage.form !== "cell" && this.func.params.includes(variable);
    return { kind: isPointer ? "reference" : "local", at: this.offsets.get(variable)! };
  }

  load(register: Register, value: Simple): void {
    const { kind, at } =
      value.kind === "constant" ? { kind: "constant" as const, at: value.value } : this.of(value.variable);
    this.output.code.emit(loads[register][kind], at);
  }

  store(variable: Variable): void {
    const { kind, at } = this.of(variable);
    this.output.code.emit(stores[kind], at);
  }

  /** With an index in PRI, loads the array's address into ALT, and adds `bytes` to one of the two. */
  loadAddress(array: Variable, bytes: number): void {
    const { code } = this.output;
    const { kind, at } = this.of(array);
    if (kind === "global") code.emit(Op.CONST_ALT, (at + bytes) | 0);
    else {
      if (bytes !== 0) code.emit(Op.ADD_C, array.storage!.form === "text" ? bytes : bytes / 4);
      code.emit(kind === "local" ? Op.ADDR_ALT : Op.LOAD_S_ALT, at);
    }
  }
}
