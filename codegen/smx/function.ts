import { Op } from "../../lib/formats/smx/opcodes.ts";
import { splitOffset } from "../ir/build.ts";
import type { Func, Label, Stmt } from "../ir/ir.ts";
import { isRead, leadingExit } from "../ir/walk.ts";
import { mostRoots } from "../runtime/layout.ts";
import { assemble, type Piece } from "./assembler.ts";
import { Block } from "./code.ts";
import { writeBranch, writeValue } from "./expressions.ts";
import { withFieldReferences } from "./field-references.ts";
import { optimise } from "./optimise/index.ts";
import { Places, type Output } from "./places.ts";
import { writeStores } from "./stores.ts";

type Of<Kind> = Extract<Stmt, { kind: Kind }>;

const inPlace = {
  global: { set: Op.CONST, up: Op.INC, down: Op.DEC },
  local: { set: Op.CONST_S, up: Op.INC_S, down: Op.DEC_S },
};

/** Writes the plainest code, and leaves its jumps and loads for `optimise` to shorten. */
class FunctionWriter {
  private readonly exits = new Map<Label, Block>();

  constructor(private readonly places: Places) {}

  statements(body: Stmt[]): void {
    for (let index = 0; index < body.length;) {
      const statement = body[index];
      if (statement.kind !== "keep") this.places.startStatement(statement.at);
      if (statement.kind === "store") index += writeStores(this.places, body, index);
      else this.statement(body[index++]);
    }
  }

  private statement(statement: Stmt): void {
    const { places } = this;
    if (statement.kind === "assign") this.assign(statement);
    else if (statement.kind === "evaluate") writeValue(places, statement.value);
    else if (statement.kind === "if") this.branch(statement);
    else if (statement.kind === "switch") this.choose(statement);
    else if (statement.kind === "loop" || statement.kind === "block") this.labelled(statement);
    else if (statement.kind === "break") places.code.end(Op.JUMP, this.exits.get(statement.label));
    else if (statement.kind === "return") {
      if (statement.value) writeValue(places, statement.value);
      places.code.end(Op.RETN);
    } else if (statement.kind === "keep" && statement.value.kind === "variable") places.keep(statement.value.variable);
  }

  private assign({ variable, value }: Of<"assign">): void {
    const { places } = this;
    const { kind, at } = places.of(variable);
    const [base, step] = splitOffset(value);
    if (kind !== "reference" && value.kind === "constant") return places.code.emit(inPlace[kind].set, at, value.value);
    if (kind !== "reference" && Math.abs(step) === 1 && isRead(base, variable)) {
      return places.code.emit(inPlace[kind][step > 0 ? "up" : "down"], at);
    }
    writeValue(places, value);
    places.store(variable);
  }

  private branch({ test, then, otherwise }: Of<"if">): void {
    const { code } = this.places;
    const second = new Block();
    const end = otherwise.length > 0 ? new Block() : second;
    const [first] = then;
    if (then.length === 1 && first.kind === "break") {
      writeBranch(this.places, test, true, this.exits.get(first.label)!);
      return this.statements(otherwise);
    }
    writeBranch(this.places, test, false, second);
    this.statements(then);
    if (end !== second) {
      code.end(Op.JUMP, end);
      code.place(second);
      this.statements(otherwise);
    }
    code.place(end);
  }

  private choose({ value, cases, otherwise }: Of<"switch">): void {
    const { code } = this.places;
    const bodies = [...cases.map(({ body }) => body), otherwise];
    const starts = bodies.map(() => new Block());
    const end = new Block();
    const rows = cases.flatMap(({ values }, index) => values.map((match): [number, Block] => [match, starts[index]]));
    writeValue(this.places, value);
    code.end(
      Op.SWITCH,
      starts.at(-1),
      rows.sort(([a], [b]) => a - b),
    );
    bodies.forEach((body, index) => {
      code.place(starts[index]);
      this.statements(body);
      code.end(Op.JUMP, end);
    });
    code.place(end);
  }

  private labelled({ kind, label, body }: Of<"loop" | "block">): void {
    const { code } = this.places;
    const [top, end] = [new Block(), new Block()];
    this.exits.set(label, end);
    const exit = kind === "loop" ? leadingExit(label, body) : undefined;
    // The test is written twice, so that each turn takes one jump and not two.
    if (exit) this.statements([exit]);
    if (kind === "loop") code.place(top);
    this.statements(exit ? body.slice(1) : body);
    if (exit) {
      this.places.startStatement(exit.at);
      writeBranch(this.places, exit.test, false, top);
    } else if (kind === "loop") code.end(Op.JUMP, top);
    code.place(end);
  }
}

export function writeFunction(output: Output, func: Func): Piece {
  const places = new Places(output, func);
  const { code, slots } = places;
  const isEntry = func.entry !== undefined;
  new FunctionWriter(places).statements(withFieldReferences(func, output.deadEnds));
  if (isEntry) code.emit(Op.CONST_PRI, 0);
  code.end(Op.RETN);
  const [blocks, frame] = optimise(code.blocks, slots, {
    hasResult: isEntry || func.result !== "void",
    isWalked: func.roots !== undefined,
    throwingFlag: isEntry ? undefined : output.throwingFlag,
  });
  if (frame.roots > mostRoots)
    throw output.tooLarge(`${func.name} holds more than ${mostRoots} objects in variables at once`, func.at);
  if (!blocks.some(({ exit }) => exit === Op.RETN)) output.deadEnds.add(func);
  return assemble(func, blocks, slots, frame, output.dialect);
}
