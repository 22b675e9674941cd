import { assign, binary, call, constant, evaluate, read, temporary, when } from "../ir/build.ts";
import type { Func, Stmt, Support, Variable } from "../ir/ir.ts";
import { flatMapBody, mapBodies, rewrite } from "../ir/rewrite.ts";
import { globalsIn } from "../ir/survey.ts";
import { completes, someStatement } from "../ir/walk.ts";
import { calleesOf, callOf, callsIn, functionsThatReach, isCollectionPoint } from "./call-graph.ts";
import { hasHandler } from "./exceptions.ts";

/** Runs `epilogue` on every way out of the function, once the result is known. */
export function withEpilogue(func: Func, body: Stmt[], epilogue: (at: Stmt["at"]) => Stmt): Stmt[] {
  const changed = rewrite(body, (statement) => {
    if (statement.kind !== "return") return statement;
    const { value, at } = statement;
    if (!value || value.kind === "constant" || func.result === "void") return [epilogue(at), statement];
    const result = temporary(func.result, "result");
    return [assign(result, value, at), epilogue(at), { ...statement, value: read(result) }];
  });
  return completes(body) ? [...changed, epilogue(body.at(-1)?.at ?? func.at)] : changed;
}

/** It neither sees nor changes anything, so it cannot tell whether an earlier call was cleaned up. */
function isSelfContained(func: Func): boolean {
  return callsIn(func).every(({ kind }) => kind === "call") && !hasHandler(func) && globalsIn(func).length === 0;
}

/** Makes each entry point that can touch the heap tell the runtime when it begins and ends. */
export function guardEntries(functions: Func[], support: Support, hasHandlers: boolean): void {
  const { allocate, enter, leave, pushLevel, popLevel } = support;
  const collecting = functionsThatReach(functions, (expr) => isCollectionPoint(expr, allocate));
  const isInvolved = (entry: Func): boolean => {
    const reached = new Set([entry]);
    for (const func of reached) {
      if (!isSelfContained(func)) return true;
      for (const callee of calleesOf(func)) reached.add(callee);
    }
    return false;
  };
  const involved = new Set(functions.filter((func) => func.entry && isInvolved(func)));
  for (const func of functions) {
    const { entry, at } = func;
    if (!entry || !involved.has(func)) continue;
    // Any entry may be the next after an abort, and none may take its caller's handlers for its own.
    if (entry.isGuarded && (hasHandlers || collecting.has(func))) {
      const wasRunning = temporary("bool", "wasRunning");
      func.body = [
        assign(wasRunning, call(enter), at),
        ...withEpilogue(func, func.body, (end) => evaluate(call(leave, read(wasRunning)), end)),
      ];
    } else if (hasHandlers) {
      func.body = [
        evaluate(call(pushLevel, constant(0)), at),
        ...withEpilogue(func, func.body, (end) => evaluate(call(popLevel), end)),
      ];
    }
  }
}

function mayReenter(statement: Stmt): boolean {
  const value = callOf(statement);
  return value?.kind === "native" && !value.native.isLeaf;
}

/**
 * A native may enter the plugin again, and return as if nothing had happened after that call was aborted.
 */
export function unwindAfterNatives(functions: Func[], { handlerTop, unwindTo, unwindInner }: Support): void {
  const moves = (statement: Stmt): boolean => statement.kind === "assign" && statement.variable === handlerTop;
  /** `known` holds the top of the handlers, as read once before the loop that this is in. */
  const visit = (body: Stmt[], known?: Variable): Stmt[] =>
    flatMapBody(body, (statement) => {
      const { at } = statement;
      const isSteadyLoop =
        statement.kind === "loop" && someStatement(statement.body, mayReenter) && !someStatement(statement.body, moves);
      if (!isSteadyLoop && !mayReenter(statement)) return mapBodies(statement, (inner) => visit(inner, known));
      const before = known ?? temporary("int", "handlers");
      const note = known ? [] : [assign(before, read(handlerTop), at)];
      if (isSteadyLoop) return [...note, mapBodies(statement, (inner) => visit(inner, before))];
      const unwind = evaluate(call(unwindInner, read(before)), at);
      return [...note, statement, when(binary("!=", read(handlerTop), read(before)), [unwind], [], at)];
    });
  for (const func of functions)
    if (func !== unwindTo && callsIn(func).some((each) => each.kind === "native" && !each.native.isLeaf))
      func.body = visit(func.body);
}
