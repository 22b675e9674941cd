import { assign, binary, call, constant, evaluate, field, offset, read, temporary, when } from "../ir/build.ts";
import type { Case, Expr, Func, Label, Meaning, Position, Stmt, Variable } from "../ir/ir.ts";
import type { Lowered } from "../ir/lowered.ts";
import { mapBodies, rewrite } from "../ir/rewrite.ts";
import { completes, eachStatement } from "../ir/walk.ts";
import { firstSlot, shapeAt } from "../runtime/layout.ts";
import { hasHandler, type ExceptionFlow, type Try } from "./exceptions.ts";
import { withEpilogue } from "./guards.ts";
import { livenessOf } from "./liveness.ts";

// Keeps the runtime's stack of handlers, `codegen/runtime/handlers.ts`, up to date.

/** The end of that stack is kept free for the record that overflows it, and for unwinding. */
const spareCells = 128;

type Save = (variable: Variable, at: Position) => Stmt;

/** Tells the statements that jump out of this code. */
function exitTestFor(body: Stmt[]): (statement: Stmt) => boolean {
  const labels = new Set<Label>();
  eachStatement(body, (statement) => "body" in statement && "label" in statement && labels.add(statement.label));
  return (statement) => statement.kind === "return" || (statement.kind === "break" && !labels.has(statement.label));
}

/** The body of a `try`, saving each change of these variables, and running `exit` on every way out but an error. */
export function tracking(
  body: Stmt[],
  variables: Variable[],
  save: Save,
  exit: (at: Position) => Stmt,
  end: Position,
): Stmt[] {
  const isExit = exitTestFor(body);
  const changed = rewrite(body, (statement) => {
    if (isExit(statement)) return [exit(statement.at), statement];
    const isSaved = statement.kind === "assign" && variables.includes(statement.variable);
    return isSaved ? [statement, save(statement.variable, statement.at)] : statement;
  });
  return completes(body) ? [...changed, exit(end)] : changed;
}

interface Record {
  push: Stmt[];
  save: Save;
  pop: (at: Position) => Stmt;
}

export class Records {
  private readonly cases: Case[] = [];
  private readonly rescuers: Func[] = [];
  private coroutineShape: number | undefined;

  constructor(
    private readonly flow: ExceptionFlow,
    private readonly program: Lowered,
  ) {}

  /** Gives each `try` outside async functions its record. Returns the functions with those that it has made. */
  addTo(functions: Func[]): Func[] {
    const all = [...functions];
    for (const func of all) {
      if (hasHandler(func)) func.body = this.visit(func.body, func);
      all.push(...this.rescuers.splice(0));
    }
    return all;
  }

  /** One record serves all of an async function: its frame holds the rest. */
  whileRunning(func: Func, frame: Variable, rescue: (frame: Variable) => Stmt[]): void {
    if (this.coroutineShape === undefined) {
      this.coroutineShape = this.program.memory.addShape([true], "runningFrame");
      const given = temporary("tagged", "frame");
      const body = [...this.restore([given], this.program.linked.rescue.at), ...rescue(given)];
      this.cases.push({ values: [this.coroutineShape], body });
    }
    const { push, pop } = this.record(this.coroutineShape, [frame], func.at);
    func.body = [...push, ...withEpilogue(func, func.body, pop)];
  }

  writeRescue(): void {
    const { rescue } = this.program.linked;
    rescue.body = [{ kind: "switch", value: read(rescue.params[0]), cases: this.cases, otherwise: [], at: rescue.at }];
  }

  private visit(body: Stmt[], func: Func): Stmt[] {
    return body.flatMap((original) => {
      const statement = mapBodies(original, (inner) => this.visit(inner, func));
      if (original.kind !== "try" || statement.kind !== "try" || !this.flow.needsRescue(original)) return statement;
      const { at } = statement;
      const { shape, slots } = this.addRescuer(original, func);
      const { push, save, pop } = this.record(shape, slots, at);
      return [
        ...push,
        {
          ...statement,
          body: tracking(statement.body, slots, save, pop, at),
          handler: [pop(at), ...statement.handler],
        },
      ];
    });
  }

  /** Makes a function of the handler alone, which takes its variables from the record. */
  private addRescuer({ handler, at }: Try, { name, title = name }: Func): { shape: number; slots: Variable[] } {
    const { memory, linked } = this.program;
    const isExit = exitTestFor(handler);
    const body = rewrite(handler, (statement) =>
      isExit(statement) ? { kind: "return", at: statement.at } : statement,
    );
    const slots = [...livenessOf(body, () => false).atStart];
    const shape = memory.addShape(
      slots.map(({ type }) => type === "tagged"),
      `${title}.afterAbort`,
    );
    const [, record] = linked.rescue.params;
    const rescuer: Func = {
      name: `${name}.handler`,
      title: `${title}.afterAbort`,
      at,
      params: [record],
      result: "void",
      body: [...this.restore(slots, at), ...body],
      mayInline: false,
    };
    this.rescuers.push(rescuer);
    this.cases.push({ values: [shape], body: [evaluate(call(rescuer, read(record)), linked.rescue.at)] });
    return { shape, slots };
  }

  private restore(slots: Variable[], at: Position): Stmt[] {
    const { memory, linked } = this.program;
    const record = read(linked.rescue.params[1]);
    return slots.map((variable, index) =>
      assign(variable, memory.load(record, field("Saved", variable.name, firstSlot + index)), at),
    );
  }

  private record(shape: number, slots: Variable[], at: Position): Record {
    const { memory, support } = this.program;
    const { handlersStart, handlersEnd } = memory.settings;
    const { cells } = memory.shapes[shape];
    const end: Meaning = { kind: "constant", name: "handlersEnd", value: handlersEnd };
    const start = temporary("int", "record");
    const write = (cell: number, value: Expr, where: Position): Stmt =>
      memory.store(offset(read(start), handlersEnd + cell, end), 0, value, where);
    const save: Save = (variable, where) => write(firstSlot + slots.indexOf(variable), read(variable), where);
    const fill = [
      assign(support.handlerTop, read(start), at),
      write(shapeAt, constant(shape), at),
      ...slots.map((variable) => save(variable, at)),
    ];
    const isFull = binary("<", read(start), constant(handlersStart + spareCells - handlersEnd));
    const check = when(isFull, [evaluate(call(support.nestedTooDeeply), at)], [], at);
    return {
      push: [
        assign(start, offset(read(support.handlerTop), -cells), at),
        ...(cells <= spareCells / 2 ? [...fill, check] : [check, ...fill]),
      ],
      save,
      pop: (where) => assign(support.handlerTop, offset(read(start), cells), where),
    };
  }
}
