import { Op } from "../../lib/formats/smx/opcodes.ts";
import { splitOffset } from "../ir/build.ts";
import type { Func, Label, Stmt } from "../ir/ir.ts";
import { surveyOf } from "../ir/survey.ts";
import { completes, isRead, leadingExit } from "../ir/walk.ts";
import { Target } from "./assembler.ts";
import { SharedExits } from "./exits.ts";
import { fixedAddress, isText, writeAddress, writeBranch, writeValue } from "./expressions.ts";
import { withFieldReferences } from "./field-references.ts";
import { isSimple, Places, type Output } from "./places.ts";

type Of<Kind> = Extract<Stmt, { kind: Kind }>;

const inPlace = {
  global: { set: Op.CONST, up: Op.INC, down: Op.DEC },
  local: { set: Op.CONST_S, up: Op.INC_S, down: Op.DEC_S },
};

class FunctionWriter {
  readonly places: Places;
  private readonly exits = new Map<Label, Target>();
  private readonly sharedExits: SharedExits;

  constructor(
    private readonly output: Output,
    func: Func,
  ) {
    this.places = new Places(output, func);
    this.sharedExits = new SharedExits(this.places);
  }

  statements(body: Stmt[]): void {
    for (const statement of body) {
      this.output.code.locate(statement.at);
      this.statement(statement);
    }
  }

  writeSharedExits(): void {
    for (const { start, body } of this.sharedExits.all.values()) {
      this.output.code.place(start);
      for (const statement of body) this.statement(statement);
    }
  }

  private statement(statement: Stmt): void {
    const { code } = this.output;
    if (statement.kind === "assign") this.assign(statement);
    else if (statement.kind === "store") this.store(statement);
    else if (statement.kind === "evaluate") writeValue(this.places, statement.value);
    else if (statement.kind === "if") this.branch(statement);
    else if (statement.kind === "switch") this.choose(statement);
    else if (statement.kind === "loop" || statement.kind === "block") this.labelled(statement);
    else if (statement.kind === "break") code.emit(Op.JUMP, this.exits.get(statement.label)!);
    else if (statement.kind === "return") this.leave(statement.value);
  }

  leave(value?: Of<"return">["value"], isVisible = false): void {
    if (value) writeValue(this.places, value);
    else if (isVisible) this.output.code.emit(Op.ZERO_PRI);
    this.output.code.emit(Op.RETN);
  }

  private assign({ variable, value }: Of<"assign">): void {
    const { places, output } = this;
    const { kind, at } = places.of(variable);
    const [base, step] = splitOffset(value);
    if (kind !== "reference" && value.kind === "constant") return output.code.emit(inPlace[kind].set, at, value.value);
    if (kind !== "reference" && Math.abs(step) === 1 && isRead(base, variable)) {
      return output.code.emit(inPlace[kind][step > 0 ? "up" : "down"], at);
    }
    writeValue(places, value);
    places.store(variable);
  }

  private store({ array, index, value }: Of<"store">): void {
    const { places } = this;
    const { code } = this.output;
    const fixed = isText(array) ? undefined : fixedAddress(places, array, index);
    if (fixed !== undefined) {
      writeValue(places, value);
      return code.emit(Op.STOR_PRI, fixed);
    }
    writeAddress(places, array, index);
    const sparesAlt = isSimple(splitOffset(value)[0]);
    code.emit(sparesAlt ? Op.MOVE_ALT : Op.PUSH_PRI);
    writeValue(places, value);
    if (!sparesAlt) code.emit(Op.POP_ALT);
    if (isText(array)) code.emit(Op.STRB_I, 1);
    else code.emit(Op.STOR_I);
  }

  private branch(statement: Of<"if">): void {
    const { test, then, otherwise } = statement;
    const { code } = this.output;
    const [first] = then;
    const isBreak = then.length === 1 && first.kind === "break";
    const exit = isBreak ? this.exits.get(first.label) : this.sharedExits.startOf(then, statement);
    if (exit) {
      writeBranch(this.places, test, true, exit);
      return this.statements(otherwise);
    }
    const [second, end] = [new Target(), new Target()];
    writeBranch(this.places, test, false, second);
    // A failed check is a call and then such an exit.
    const afterCall = first?.kind === "evaluate" && then.length > 2 && this.sharedExits.startOf(then.slice(1), first);
    this.statements(afterCall ? [first] : then);
    if (afterCall) code.emit(Op.JUMP, afterCall);
    if (otherwise.length > 0 && completes(then)) code.emit(Op.JUMP, end);
    code.place(second);
    this.statements(otherwise);
    code.place(end);
  }

  private choose({ value, cases, otherwise }: Of<"switch">): void {
    const { code } = this.output;
    const [table, end] = [new Target(), new Target()];
    writeValue(this.places, value);
    code.emit(Op.SWITCH, table);
    const starts = [...cases.map(({ body }) => body), otherwise].map((body) => {
      const start = new Target();
      code.place(start);
      this.statements(body);
      if (completes(body)) code.emit(Op.JUMP, end);
      return start;
    });
    const rows = cases
      .flatMap(({ values }, index) => values.map((match) => [match, code.caseTarget(starts[index])] as const))
      .sort(([a], [b]) => a - b);
    code.place(table);
    code.emit(Op.CASETBL, rows.length, starts.at(-1)!);
    code.append(rows.flat());
    code.place(end);
  }

  private labelled({ kind, label, body }: Of<"loop" | "block">): void {
    const { code } = this.output;
    const [top, end] = [new Target(), new Target()];
    this.exits.set(label, end);
    const exit = kind === "loop" ? leadingExit(label, body) : undefined;
    // The test is written twice, so that each turn takes one jump and not two.
    if (exit) this.statements([exit]);
    code.place(top);
    this.statements(exit ? body.slice(1) : body);
    if (exit) {
      code.locate(exit.at);
      writeBranch(this.places, exit.test, false, top);
    } else if (kind === "loop") code.emit(Op.JUMP, top);
    code.place(end);
  }
}

export function writeFunction(output: Output, func: Func): void {
  const { code } = output;
  const writer = new FunctionWriter(output, func);
  // The size of the frame is known last, so it is filled in like a jump.
  const frame = new Target();
  code.place(output.startOf(func));
  code.locate(func.at);
  code.emit(Op.PROC);
  if (needsFrame(func)) code.emit(Op.STACK, frame);
  writer.statements(withFieldReferences(func));
  writer.leave(undefined, func.entry !== undefined);
  writer.writeSharedExits();
  code.emit(Op.ENDPROC);
  frame.address = -(writer.places.frameBytes || 4);
}

/** The VM also wants something before a loop at the very start. */
function needsFrame(func: Func): boolean {
  const { usage, calls, hasLoop } = surveyOf(func);
  return (
    hasLoop ||
    [...usage.keys()].some((variable) => !variable.isGlobal && !func.params.includes(variable)) ||
    calls.some((call) => call.kind === "native" && call.native.params.at(-1)?.form === "variadic")
  );
}
