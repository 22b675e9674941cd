import type { Func, Variable } from "../ir/ir.ts";
import { sketchOf, surveyOf, type Usage } from "../ir/survey.ts";
import { isPlainLocal } from "../ir/walk.ts";
import { reachableFrom } from "./call-graph.ts";
import { nest } from "./nest.ts";
import { removeOverwritten } from "./overwritten.ts";
import { propagate } from "./propagate.ts";
import { tidy } from "./tidy.ts";
import { removeUnused } from "./unused.ts";
import { removeDeadStores } from "./usage.ts";

/** Drops the assignments to locals that are never read, and says whether there was such a local. */
function removeUnread(func: Func, usage: Map<Variable, Usage>): boolean {
  for (const { variable, reads } of usage.values()) {
    if (reads > 0 || !isPlainLocal(variable)) continue;
    func.body = removeDeadStores(func.body, usage, (each) => isPlainLocal(each) && usage.get(each)!.reads === 0);
    return true;
  }
  return false;
}

/** Runs the local clean-ups until they find nothing more, and returns the function's size. */
export function simplify(func: Func): number {
  for (let before = sketchOf(func); ;) {
    if (before.isSimplified) return before.size;
    func.body = tidy(propagate(func.body));
    const { usage } = surveyOf(func);
    removeUnread(func, usage);
    func.body = nest(func.body, usage, func.params, false);
    const after = surveyOf(func);
    after.isSimplified = after === before;
    if (after.size >= before.size) return after.size;
    before = after;
  }
}

/** The last clean-up, once statics have their places. */
export function polish(func: Func): void {
  simplify(func);
  func.body = removeOverwritten(func.body);
  // spcomp would warn of a local that is only written.
  for (let before = surveyOf(func); removeUnread(func, before.usage); before = surveyOf(func)) {
    func.body = tidy(func.body);
    if (surveyOf(func).size >= before.size) return;
  }
}

/** Polishing can take the last use of a parameter or a global, which spcomp would warn of. */
export function polishAll(entries: Func[], alwaysRead: Variable[]): void {
  for (;;) {
    const changed = removeUnused(reachableFrom(entries), [], alwaysRead);
    if (changed.size === 0) return;
    changed.forEach(polish);
  }
}

/** A root stays in its variable, where the collector can find it. */
export function nestCalls(func: Func): void {
  func.body = nest(func.body, surveyOf(func).usage, [...func.params, ...(func.roots ?? [])], true);
}
