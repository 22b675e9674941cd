import { assign, binary, call, constant, evaluate, read, temporary, when } from "../ir/build.ts";
import type { Expr, Func, Stmt, Variable } from "../ir/ir.ts";
import { firstSlot, shapeAt } from "../runtime/layout.ts";
import { bodiesOf, eachStatement, mapBodies } from "../ir/walk.ts";
import type { Lowered } from "../lower/program.ts";
import { livenessOf } from "./liveness.ts";

// An async function keeps its shape. To resume, it is run again from the top with `state` set to the number of the
// await that it stopped at, skipping every statement until it gets there. The state is 0 while it really runs.

const stateAt = firstSlot;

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

/** Leaves `func` to make the frame, and returns the function that runs it, with the frame's shape. */
function split(func: Func, { memory, support }: Lowered): { resume: Func; shape: number } {
  const { at, params } = func;
  const { frame } = func.coroutine!;
  const stops: Stmt[] = [];
  eachStatement(func.body, (statement) => statement.kind === "suspend" && stops.push(statement));
  const { atStart, across } = livenessOf(func.body, (statement) => statement.kind === "suspend");
  const given = params.filter((param) => atStart.has(param));
  const savedAt = (stop: Stmt): Variable[] => across.get(stop)!.filter((variable) => variable !== frame);
  const slots = [...new Set([...given, ...stops.flatMap(savedAt)])];
  const slotOf = (variable: Variable): number => stateAt + 1 + slots.indexOf(variable);
  const shape = memory.addShape([false, ...slots.map(({ type }) => type === "tagged")]);

  const state = temporary("int", "state");
  const suspend = (stop: Stmt): Stmt[] => [
    memory.store(read(frame), stateAt, constant(stops.indexOf(stop) + 1), stop.at),
    ...savedAt(stop).map((variable) => memory.store(read(frame), slotOf(variable), read(variable), stop.at)),
    { kind: "return", value: (stop as Extract<Stmt, { kind: "suspend" }>).value, at: stop.at },
  ];
  const restore = (variables: Variable[]): Stmt[] =>
    variables.map((variable) => assign(variable, memory.load(read(frame), slotOf(variable)), at));
  const cases = stops.map((stop, index) => ({ values: [index + 1], body: restore(savedAt(stop)) }));
  const body: Stmt[] = [
    assign(state, memory.load(read(frame), stateAt), at),
    { kind: "switch", value: read(state), cases, otherwise: restore(given), at },
    ...guardedBody(func.body, stops, state, suspend),
  ];
  const resume: Func = { ...func, params: [frame], body, coroutine: undefined };

  const made = temporary("tagged", "frame");
  const promise = temporary("tagged", "promise");
  func.params = params.map((param) => ({ ...param }));
  func.coroutine = undefined;
  func.body = [
    assign(made, call(support.allocate, constant(shape), constant(memory.shapes[shape].cells)), at),
    memory.store(read(made), stateAt, constant(0), at),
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

export function splitCoroutines(functions: Func[], program: Lowered): void {
  const { resumeFrame } = program.linked;
  const { at } = resumeFrame;
  const frame = read(resumeFrame.params[0]);
  const parts = functions.filter(({ coroutine }) => coroutine).map((func) => split(func, program));
  const cases = parts.map(({ resume, shape }) => ({ values: [shape], body: [evaluate(call(resume, frame), at)] }));
  resumeFrame.body = [{ kind: "switch", value: program.memory.load(frame, shapeAt), cases, otherwise: [], at }];
}
