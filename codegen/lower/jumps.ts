import { assign, binary, constant, leave, read, temporary, when } from "../ir/build.ts";
import type * as ir from "../ir/ir.ts";
import type { Frame } from "./frame.ts";

// Every way out of a statement: `break`, `return` and `throw`, through any `finally` on the way.

export type Jump =
  { kind: "break"; target: ir.Label } | { kind: "return"; value: ir.Expr } | { kind: "throw"; value: ir.Expr };

interface Cleanup {
  kind: "finally";
  label: ir.Label;
  /** Which of `waiting` to go on with afterwards, from 1. */
  way: ir.Variable;
  waiting: Jump[];
  held: Record<"return" | "throw", ir.Variable>;
}

export type Enclosure =
  | { kind: "target"; source: ir.Label; label: ir.Label }
  | { kind: "catch"; label: ir.Label; error: ir.Variable }
  | Cleanup;

function detour(frame: Frame, cleanup: Cleanup, how: Jump): void {
  const isSame = (other: Jump): boolean =>
    other.kind === how.kind && (other.kind !== "break" || how.kind !== "break" || other.target === how.target);
  if (how.kind !== "break") frame.emit(assign(cleanup.held[how.kind], how.value, frame.at));
  if (!cleanup.waiting.some(isSame))
    cleanup.waiting.push(how.kind === "break" ? how : { kind: how.kind, value: read(cleanup.held[how.kind]) });
  frame.emit(
    assign(cleanup.way, constant(cleanup.waiting.findIndex(isSame) + 1), frame.at),
    leave(cleanup.label, frame.at),
  );
}

function unwind(frame: Frame): ir.Stmt {
  const { result } = frame.func;
  return {
    kind: "return",
    value: result === "void" ? undefined : constant(0, result),
    isUnwinding: true,
    at: frame.at,
  };
}

export function jump(frame: Frame, how: Jump): void {
  const { at, unit } = frame;
  for (const enclosure of frame.enclosures.toReversed()) {
    if (enclosure.kind === "finally") return detour(frame, enclosure, how);
    if (enclosure.kind === "catch" && how.kind === "throw")
      return frame.emit(assign(enclosure.error, how.value, at), leave(enclosure.label, at));
    if (enclosure.kind === "target" && how.kind === "break" && enclosure.source === how.target)
      return frame.emit(leave(enclosure.label, at));
  }
  if (how.kind === "throw")
    frame.emit(assign(unit.thrown, how.value, at), assign(unit.isThrowing, constant(1, "bool"), at), unwind(frame));
  else if (how.kind === "return")
    frame.emit({ kind: "return", value: frame.func.result === "void" ? undefined : how.value, at });
}

/** Passes on what `callee` may have thrown. The test goes again if it turns out that it cannot. */
export function checkForThrow(frame: Frame, callee: ir.Func): void {
  const { at, unit } = frame;
  const then = frame.collect(() => {
    if (frame.enclosures.every(({ kind }) => kind === "target")) return frame.emit(unwind(frame));
    frame.emit(assign(unit.isThrowing, constant(0, "bool"), at));
    jump(frame, { kind: "throw", value: read(unit.thrown) });
  });
  frame.emit({ kind: "if", test: read(unit.isThrowing), then, otherwise: [], after: callee, at });
}

export function enclosed(frame: Frame, enclosure: Enclosure, work: () => void): ir.Stmt[] {
  frame.enclosures.push(enclosure);
  const body = frame.collect(work);
  frame.enclosures.pop();
  return body;
}

export function lowerCatch(frame: Frame, error: ir.Variable, body: () => void, handler: () => void): void {
  const { at } = frame;
  const [label, done] = [{ name: "catch" }, { name: "try" }];
  const guarded: ir.Stmt = {
    kind: "block",
    label,
    body: [...enclosed(frame, { kind: "catch", label, error }, body), leave(done, at)],
    at,
  };
  frame.emit({ kind: "block", label: done, body: [guarded, ...frame.collect(handler)], at });
}

export function lowerFinally(frame: Frame, body: () => void, cleanUp: () => void): void {
  const { at, func } = frame;
  const held = {
    return: temporary(func.result === "void" ? "int" : func.result, "result"),
    throw: temporary("tagged", "error"),
  };
  const cleanup: Cleanup = {
    kind: "finally",
    label: { name: "finally" },
    way: temporary("int", "way"),
    waiting: [],
    held,
  };
  const resets = [cleanup.way, held.return, held.throw].map((variable) =>
    assign(variable, constant(0, variable.type), at),
  );
  frame.emit(...resets, { kind: "block", label: cleanup.label, body: enclosed(frame, cleanup, body), at });
  cleanUp();
  cleanup.waiting.forEach((how, index) => {
    frame.emit(
      when(
        binary("==", read(cleanup.way), constant(index + 1)),
        frame.collect(() => jump(frame, how)),
        [],
        at,
      ),
    );
  });
}
