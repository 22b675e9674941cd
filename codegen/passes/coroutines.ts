import { assign, binary, call, constant, evaluate, field, named, read, temporary, when } from "../ir/build.ts";
import type { Expr, Func, Meaning, Position, Stmt, Variable } from "../ir/ir.ts";
import type { Lowered } from "../ir/lowered.ts";
import { mapBodies, rewrite } from "../ir/rewrite.ts";
import { bodiesOf, eachStatement } from "../ir/walk.ts";
import { firstSlot, shapeAt } from "../runtime/layout.ts";
import type { Try } from "./exceptions.ts";
import { livenessOf } from "./liveness.ts";
import { tracking, type Records } from "./records.ts";
import type { Router } from "./throws.ts";

interface Handling {
  records: Records;
  route: Router;
}

// An async function keeps its shape. To resume, it is run again from the top with `state` set to the number of the
// await that it stopped at, skipping every statement until it gets there. The state is 0 while it really runs.
// The start of each handler counts as an await that is never taken, so an abort can resume the function there.

const stateAt = firstSlot;
/** The number of the handler that an abort would lead to, or 0. */
const handlerAt = stateAt + 1;

function guardedBody(body: Stmt[], stops: Stmt[], state: Variable, suspend: (stop: Stmt) => Stmt[]): Stmt[] {
  const isRunning = binary("==", read(state), constant(0));
  const upTo = (number: number): Expr => binary("<=", read(state), constant(number));
  const choose = (test: Expr, then: Expr, otherwise: Expr): Expr => ({ kind: "conditional", test, then, otherwise });
  /** The number of the last await in it, or 0. */
  const lastStop = (statement: Stmt): number =>
    statement.kind === "suspend" ? stops.indexOf(statement) + 1 : Math.max(0, ...bodiesOf(statement).map(lastStopIn));
  const lastStopIn = (statements: Stmt[]): number =>
    statements.reduce((last, statement) => lastStop(statement) || last, 0);

  const enter = (statement: Stmt): Stmt[] => {
    const { at } = statement;
    if (statement.kind === "suspend")
      return [when(isRunning, suspend(statement), [], at), assign(state, constant(0), at)];
    if (statement.kind === "if") {
      return [
        mapBodies({ ...statement, test: choose(isRunning, statement.test, upTo(lastStopIn(statement.then))) }, visit),
      ];
    }
    if (statement.kind !== "switch") return [mapBodies(statement, visit)];
    const taken = statement.cases.flatMap(({ values }) => values);
    let unmatched = 0;
    while (taken.includes(unmatched)) unmatched++;
    const resumed = statement.cases.reduceRight(
      (rest, { values, body: arm }) =>
        lastStopIn(arm) > 0 ? choose(upTo(lastStopIn(arm)), constant(values[0]), rest) : rest,
      constant(unmatched),
    );
    return [mapBodies({ ...statement, value: choose(isRunning, statement.value, resumed) }, visit)];
  };

  const visit = (statements: Stmt[]): Stmt[] => {
    const last = lastStopIn(statements);
    const result: Stmt[] = [];
    let plain: Stmt[] = [];
    for (const statement of statements) {
      const stop = lastStop(statement);
      if (stop === 0) plain.push(statement);
      else {
        const { at } = statement;
        if (plain.length > 0) result.push(when(isRunning, plain, [], at));
        result.push(...(stop === last ? enter(statement) : [when(upTo(stop), enter(statement), [], at)]));
        plain = [];
      }
    }
    return [...result, ...plain];
  };
  return visit(body);
}

const stateField = field("Frame", "state", stateAt);
const handlerField = field("Frame", "handler", handlerAt);

const isResumable = (statement: Stmt): statement is Try => statement.kind === "try" && statement.role === "resume";

/** Leaves `func` to make the frame, and returns the function that runs it, with the frame's shape. */
function split(func: Func, program: Lowered, { records, route }: Handling): { resume: Func; shape: number } {
  const { memory, support } = program;
  const { at, params } = func;
  const { frame } = func.coroutine!;
  const landings = new Set<Stmt>();
  const marked = rewrite(func.body, (statement) => {
    if (!isResumable(statement)) return statement;
    const landing: Stmt = { kind: "suspend", value: constant(0), at: statement.at };
    landings.add(landing);
    return { ...statement, handler: [landing, ...statement.handler] };
  });
  const stops: Stmt[] = [];
  eachStatement(marked, (statement) => statement.kind === "suspend" && stops.push(statement));
  const { atStart, across } = livenessOf(marked, (statement) => statement.kind === "suspend");
  const given = params.filter((param) => atStart.has(param));
  const savedAt = (stop: Stmt): Variable[] => across.get(stop)!.filter((variable) => variable !== frame);
  const slots = [...new Set([...given, ...stops.flatMap(savedAt)])];
  const slotOf = (variable: Variable): Meaning =>
    field("Saved", variable.name, handlerAt + 1 + slots.indexOf(variable));
  const title = func.title ?? func.name;
  const shape = memory.addShape([false, false, ...slots.map(({ type }) => type === "tagged")], `${title}.frame`);

  const save = (variable: Variable, where: Position): Stmt =>
    memory.store(read(frame), slotOf(variable), read(variable), where);
  const noteStop = (cell: Meaning, stop: Stmt | undefined, where: Position): Stmt =>
    memory.store(read(frame), cell, constant(stop ? stops.indexOf(stop) + 1 : 0), where);
  const trackHandlers = (statements: Stmt[], outer?: Stmt): Stmt[] =>
    statements.flatMap((statement) => {
      if (!isResumable(statement)) return mapBodies(statement, (inner) => trackHandlers(inner, outer));
      const [landing, ...handler] = statement.handler;
      const needed = savedAt(landing).filter((variable) => !outer || !savedAt(outer).includes(variable));
      const exit = (where: Position): Stmt => noteStop(handlerField, outer, where);
      const body = tracking(trackHandlers(statement.body, landing), needed, save, exit, statement.at);
      return [
        ...needed.map((variable) => save(variable, statement.at)),
        noteStop(handlerField, landing, statement.at),
        { ...statement, body, handler: [landing, exit(statement.at), ...trackHandlers(handler, outer)] },
      ];
    });

  const state = temporary("int", "state");
  const suspend = (stop: Stmt): Stmt[] =>
    landings.has(stop)
      ? []
      : [
          noteStop(stateField, stop, stop.at),
          ...savedAt(stop).map((variable) => save(variable, stop.at)),
          { kind: "return", value: (stop as Extract<Stmt, { kind: "suspend" }>).value, at: stop.at },
        ];
  const restore = (variables: Variable[]): Stmt[] =>
    variables.map((variable) => assign(variable, memory.load(read(frame), slotOf(variable)), at));
  const cases = stops.map((stop, index) => ({ values: [index + 1], body: restore(savedAt(stop)) }));
  const body: Stmt[] = [
    assign(state, memory.load(read(frame), stateField), at),
    { kind: "switch", value: read(state), cases, otherwise: restore(given), at },
    ...guardedBody(route(func, trackHandlers(marked)), stops, state, suspend),
  ];
  const resume: Func = {
    ...func,
    title: `${title}.resume`,
    doc: undefined,
    params: [frame],
    body,
    coroutine: undefined,
  };
  records.whileRunning(resume, frame, (given) => resumeAtHandler(given, program));

  const made = temporary("tagged", "frame");
  const promise = temporary("tagged", "promise");
  func.params = params.map((param) => ({ ...param }));
  func.coroutine = undefined;
  func.body = [
    assign(made, call(support.allocate, named(memory.shapeNames[shape]), constant(memory.shapes[shape].cells)), at),
    memory.store(read(made), stateField, constant(0), at),
    memory.store(read(made), handlerField, constant(0), at),
    ...slots.map((slot) =>
      memory.store(
        read(made),
        slotOf(slot),
        given.includes(slot) ? read(func.params[params.indexOf(slot)]) : constant(0),
        at,
      ),
    ),
    assign(promise, call(resume, read(made)), at),
    { kind: "return", value: read(promise), at },
  ];
  return { resume, shape };
}

function resumeAtHandler(frame: Variable, { memory, linked: { resumeFrame } }: Lowered): Stmt[] {
  const { at } = resumeFrame;
  const handler = memory.load(read(frame), handlerField);
  const resume = [
    memory.store(read(frame), stateField, handler, at),
    memory.store(read(frame), handlerField, constant(0), at),
    evaluate(call(resumeFrame, read(frame)), at),
  ];
  return [when(binary("!=", handler, constant(0)), resume, [], at)];
}

export function splitCoroutines(functions: Func[], program: Lowered, handling: Handling): void {
  const { resumeFrame } = program.linked;
  const { at } = resumeFrame;
  const frame = read(resumeFrame.params[0]);
  const parts = functions.filter(({ coroutine }) => coroutine).map((func) => split(func, program, handling));
  const cases = parts.map(({ resume, shape }) => ({ values: [shape], body: [evaluate(call(resume, frame), at)] }));
  resumeFrame.body = [{ kind: "switch", value: program.memory.load(frame, shapeAt), cases, otherwise: [], at }];
}
