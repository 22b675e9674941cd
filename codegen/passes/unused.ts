import type { Expr, Func, Variable } from "../ir/ir.ts";
import { mapHeads, rewrite } from "../ir/walk.ts";
import { callsIn } from "./call-graph.ts";
import { removeDeadStores, sharedUsageOf, usageOf } from "./usage.ts";

/** Removes stores to globals that nothing reads, and parameters that nothing uses. Returns the changed functions. */
export function removeUnused(functions: Func[], fixed: Func[], alwaysRead: Variable[]): Set<Func> {
  const usages = new Map(functions.map((func) => [func, sharedUsageOf(func.body)]));
  const read = new Set(alwaysRead);
  for (const usage of usages.values())
    for (const [variable, { reads }] of usage) if (reads > 0 && variable.isGlobal) read.add(variable);
  const isDead = (variable: Variable): boolean =>
    variable.isGlobal === true && !variable.isPublic && !read.has(variable);

  const changed = new Set<Func>();
  const keptParams = new Map<Func, boolean[]>();
  for (const [func, usage] of usages) {
    if ([...usage.keys()].some(isDead)) {
      func.body = removeDeadStores(func.body, usageOf(func.body), isDead);
      changed.add(func);
    }
    if (func.entry || fixed.includes(func) || func.params.every((param) => usage.has(param))) continue;
    keptParams.set(
      func,
      func.params.map((param) => usage.has(param)),
    );
    func.params = func.params.filter((param) => usage.has(param));
  }

  for (const func of functions.filter((caller) =>
    callsIn(caller).some((call) => call.kind === "call" && keptParams.has(call.func)),
  )) {
    const shorten = (head: Expr): Expr => {
      const kept = head.kind === "call" ? keptParams.get(head.func) : undefined;
      if (head.kind !== "call" || !kept) return head;
      changed.add(func);
      return { ...head, args: head.args.filter((_, index) => kept[index]) };
    };
    func.body = rewrite(func.body, (statement) =>
      statement.kind === "assign" || statement.kind === "evaluate" ? mapHeads(statement, shorten) : statement,
    );
  }
  return changed;
}
