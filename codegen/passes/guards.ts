import { assign, call, evaluate, read, temporary } from "../ir/build.ts";
import type { Func, Stmt, Support } from "../ir/ir.ts";
import { completes, rewrite } from "../ir/walk.ts";
import { functionsThatReach, isCollectionPoint } from "./call-graph.ts";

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

/** Makes each entry point that can touch the heap tell the runtime when it begins and ends. */
export function guardEntries(functions: Func[], { allocate, enter, leave }: Support): void {
  if (!functions.includes(allocate)) return;
  const collecting = functionsThatReach(functions, (expr) => isCollectionPoint(expr, allocate));
  for (const func of functions.filter((candidate) => candidate.entry?.isGuarded && collecting.has(candidate))) {
    const wasRunning = temporary("bool", "wasRunning");
    func.body = [
      assign(wasRunning, call(enter), func.at),
      ...withEpilogue(func, func.body, (at) => evaluate(call(leave, read(wasRunning)), at)),
    ];
  }
}
