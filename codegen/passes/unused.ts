import type { Expr, Func, Variable } from "../ir/ir.ts";
import { mapHeads, rewrite } from "../ir/rewrite.ts";
import { globalsIn, surveyOf } from "../ir/survey.ts";
import { calleesOf } from "./call-graph.ts";
import { removeDeadStores } from "./usage.ts";

/** Removes stores to globals that nothing reads, and parameters that nothing uses. Returns the changed functions. */
export function removeUnused(functions: Func[], fixed: Func[], alwaysRead: Variable[]): Set<Func> {
  const read = new Set(alwaysRead);
  for (const func of functions) for (const { variable, reads } of globalsIn(func)) if (reads > 0) read.add(variable);
  const isDead = (variable: Variable): boolean =>
    variable.isGlobal === true && !variable.isPublic && !read.has(variable);

  const changed = new Set<Func>();
  const keptParams = new Map<Func, boolean[]>();
  for (const func of functions) {
    const { usage } = surveyOf(func);
    if (globalsIn(func).some(({ variable, writes }) => writes > 0 && isDead(variable))) {
      func.body = removeDeadStores(func.body, usage, isDead);
      changed.add(func);
    }
    if (func.entry || fixed.includes(func) || func.params.every((param) => usage.has(param))) continue;
    keptParams.set(
      func,
      func.params.map((param) => usage.has(param)),
    );
    func.params = func.params.filter((param) => usage.has(param));
  }
  if (keptParams.size === 0) return changed;

  for (const func of functions.filter((caller) => calleesOf(caller).some((callee) => keptParams.has(callee)))) {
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
