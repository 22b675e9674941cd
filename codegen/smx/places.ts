import type { Expr, Func, Position, Variable } from "../ir/ir.ts";
import { Op } from "../../lib/formats/smx/opcodes.ts";
import { rootedParameters } from "../runtime/layout.ts";
import { Note, type Code, type Dialect } from "./code.ts";
import { cellsOf, type DataSection } from "./data.ts";

export type Register = "pri" | "alt";

/** What all functions of a plugin share while they are written. */
export interface Output {
  dialect: Dialect;
  data: DataSection;
  /** Those written so far that never return. */
  deadEnds: Set<Func>;
  throwingFlag: number | undefined;
  /** The number by which SourceMod calls a public function back. */
  idOf(func: Func): number;
  nativeIndex: (name: string) => number;
  /** Makes the error for code that the format cannot hold. */
  tooLarge: (what: string, at: Position) => Error;
}

/** Room in the frame. */
export class Slot {
  isUsed = false;
  from = Infinity;
  to = 0;

  constructor(
    readonly cells: number,
    /** Its address is known outside, so any call may read or change it. */
    readonly isShared: boolean,
    readonly isRoot: boolean,
    /** A local's is 0 until the frame is laid out. */
    public offset = 0,
  ) {}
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
  readonly slots: Slot[] = [];
  readonly code: Code;
  private readonly numbers = new Map<Variable, number>();
  private readonly scratchSlots: number[] = [];
  private scratchInUse = 0;

  constructor(
    readonly output: Output,
    private readonly func: Func,
  ) {
    this.code = output.dialect.start(func.at);
    func.params.forEach((param, index) => {
      const isRoot = func.roots?.has(param) === true;
      const mustMove = isRoot && index >= rootedParameters;
      const slot = this.add(new Slot(1, param.storage !== undefined, isRoot && !mustMove, firstParameter + index * 4));
      if (!mustMove) return void this.numbers.set(param, slot);
      this.code.emit(Op.LOAD_S_PRI, slot);
      this.store(param);
    });
  }

  /** A cell that a native may be given, until the statement ends. */
  scratch(): number {
    return (this.scratchSlots[this.scratchInUse++] ??= this.add(new Slot(1, true, false)));
  }

  startStatement(at: Position): void {
    this.scratchInUse = 0;
    this.code.locate(at);
  }

  /** `at` is a global's address, or else the number of a slot. */
  of(variable: Variable): { kind: keyof typeof stores; at: number } {
    if (variable.isGlobal) return { kind: "global", at: this.output.data.addressOf(variable) };
    if (variable.through) return { kind: "reference", at: this.of(variable.through.address).at };
    const { storage } = variable;
    let at = this.numbers.get(variable);
    if (at === undefined) {
      at = this.add(new Slot(cellsOf(variable), storage !== undefined, this.func.roots?.has(variable) === true));
      this.numbers.set(variable, at);
    }
    return { kind: storage && storage.form !== "cell" && this.slots[at].offset > 0 ? "reference" : "local", at };
  }

  /** The collector must find the variable's object up to here. */
  keep(variable: Variable): void {
    if (this.func.roots?.has(variable)) this.code.emit(Note.Keep, this.of(variable).at);
  }

  load(register: Register, value: Simple): void {
    if (value.kind === "constant") return this.code.emit(loads[register].constant, value.value);
    if (value.variable.through) this.keep(value.variable.through.object);
    const { kind, at } = this.of(value.variable);
    this.code.emit(loads[register][kind], at);
  }

  store(variable: Variable): void {
    if (variable.through) this.keep(variable.through.object);
    const { kind, at } = this.of(variable);
    this.code.emit(stores[kind], at);
  }

  /** With an index in PRI, loads the array's address into ALT, and adds `bytes` to one of the two. */
  loadAddress(array: Variable, bytes: number): void {
    const { code } = this;
    const { kind, at } = this.of(array);
    if (kind === "global") code.emit(Op.CONST_ALT, (at + bytes) | 0);
    else {
      if (bytes !== 0) code.emit(Op.ADD_C, array.storage!.form === "text" ? bytes : bytes / 4);
      code.emit(kind === "local" ? Op.ADDR_ALT : Op.LOAD_S_ALT, at);
    }
  }

  private add(slot: Slot): number {
    return this.slots.push(slot) - 1;
  }
}
