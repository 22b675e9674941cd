import { assign, binary, constant, leave, read, temporary, when } from "../ir/build.ts";
import type * as ir from "../ir/ir.ts";
import type { Frame } from "./frame.ts";

// `try`, and the ways out of it by `break` and `return`. The passes find the way for an exception.

export type Jump = { kind: "break"; target: ir.Label } | { kind: "return"; value: ir.Expr };

interface Cleanup {
  kind: "finally";
  label: ir.Label;
  /** Which of `waiting` to go on with afterwards, from 1. */
  way: ir.Variable;
  waiting: Jump[];
  result: ir.Variable;
}

export type Enclosure = { kind: "target"; source: ir.Label; label: ir.Label } | { kind: "catch" } | Cleanup;

function detour(frame: Frame, cleanup: Cleanup, how: Jump): void {
  const isSame = (other: Jump): boolean =>
    other.kind === how.kind && (other.kind !== "break" || how.kind !== "break" || other.target === how.target);
  if (how.kind === "return") frame.emit(assign(cleanup.result, how.value, frame.at));
  if (!cleanup.waiting.some(isSame))
    cleanup.waiting.push(how.kind === "break" ? how : { kind: "return", value: read(cleanup.result) });
  frame.emit(
    assign(cleanup.way, constant(cleanup.waiting.findIndex(isSame) + 1), frame.at),
    leave(cleanup.label, frame.at),
  );
}

export function jump(frame: Frame, how: Jump): void {
  const { at } = frame;
  for (let index = frame.enclosures.length - 1; index >= 0; index--) {
    const enclosure = frame.enclosures[index];
    if (enclosure.kind === "finally") return detour(frame, enclosure, how);
    if (enclosure.kind === "target" && how.kind === "break" && enclosure.source === how.target)
      return frame.emit(leave(enclosure.label, at));
  }
  if (how.kind === "return")
    frame.emit({ kind: "return", value: frame.func.result === "void" ? undefined : how.value, at });
}

export function enclosed(frame: Frame, enclosure: Enclosure, work: () => void): ir.Stmt[] {
  frame.enclosures.push(enclosure);
  const body = frame.collect(work);
  frame.enclosures.pop();
  return body;
}

/** It runs the handlers after an abort, so it can have none of its own for that. */
const unwinder = "codegen/runtime/unwind.ts";

/** For a `try` whose body has been lowered. */
function roleOf(frame: Frame): ir.Role {
  const { source, func, enclosures } = frame;
  const isOutermost = enclosures.every((enclosure) => enclosure.kind === "target");
  if ((source.entry && isOutermost) || source.at.file === unwinder) return "report";
  // The outermost `try` of an async function only rejects its promise: there is nothing to go on with.
  if (source.promise && !isOutermost) frame.coroutineFrame();
  return func.coroutine ? "resume" : "detach";
}

function tryStatement(frame: Frame, body: ir.Stmt[], error: ir.Variable, handler: () => void): ir.Stmt {
  const { at, unit } = frame;
  const role = roleOf(frame);
  const take = assign(error, read(unit.global(unit.program.support.thrown)), at);
  return { kind: "try", role, body, handler: [take, ...frame.collect(handler)], at };
}

export function lowerCatch(frame: Frame, error: ir.Variable, body: () => void, handler: () => void): void {
  const guarded = enclosed(frame, { kind: "catch" }, body);
  frame.emit(tryStatement(frame, guarded, error, handler));
}

/** The cleanup is lowered twice, so that the copy for errors can stand by itself. */
export function lowerFinally(frame: Frame, body: () => void, cleanUp: () => void): void {
  const { at, func } = frame;
  const cleanup: Cleanup = {
    kind: "finally",
    label: { name: "finally" },
    way: temporary("int", "way"),
    waiting: [],
    result: temporary(func.result === "void" ? "int" : func.result, "result"),
  };
  const resets = [cleanup.way, cleanup.result].map((variable) => assign(variable, constant(0, variable.type), at));
  const guarded = enclosed(frame, cleanup, body);
  const error = temporary("tagged", "error");
  const attempt = tryStatement(frame, guarded, error, () => {
    cleanUp();
    frame.emit({ kind: "throw", value: read(error), at });
  });
  frame.emit(...resets, { kind: "block", label: cleanup.label, body: [attempt], at });
  cleanUp();
  cleanup.waiting.forEach((how, index) => {
    const onward = frame.collect(() => jump(frame, how));
    frame.emit(when(binary("==", read(cleanup.way), constant(index + 1)), onward, [], at));
  });
}
