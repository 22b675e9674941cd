import { constant } from "../ir/build.ts";
import type { Expr, Func, Stmt } from "../ir/ir.ts";
import { rewrite } from "../ir/rewrite.ts";
import { calleesOf, callOf, callsIn, reachableFrom } from "./call-graph.ts";
import { simplify } from "./simplify.ts";

function shapesMadeBy(functions: Func[], allocate: Func): Set<number> {
  const made = new Set<number>();
  for (const func of functions)
    for (const call of callsIn(func))
      if (call.kind === "call" && call.func === allocate && call.args[0].kind === "constant")
        made.add(call.args[0].value);
  return made;
}

/** Folding may have removed each `new` of a class. No call of its methods can then be reached, nor what follows one. */
export function removeCallsOnUnmade(roots: Func[], allocate: Func): void {
  for (;;) {
    const functions = reachableFrom(roots);
    const made = shapesMadeBy(functions, allocate);
    const orphans = new Set(functions.filter(({ receivers }) => receivers?.every((shape) => !made.has(shape))));
    if (orphans.size === 0) return;
    const isOrphan = (call?: Expr): boolean => call?.kind === "call" && orphans.has(call.func);
    let hasChanged = false;
    for (const func of functions.filter(
      (each) => !each.coroutine && calleesOf(each).some((callee) => orphans.has(callee)),
    )) {
      const value = func.result === "void" ? undefined : constant(0, func.result);
      const before = func.body;
      func.body = rewrite(before, (statement): Stmt =>
        isOrphan(callOf(statement)) ? { kind: "return", value, at: statement.at } : statement,
      );
      hasChanged ||= func.body !== before;
      simplify(func);
    }
    if (!hasChanged) return;
  }
}
