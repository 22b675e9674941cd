import type { Func, Stmt, Variable } from "../ir/ir.ts";
import { isPlainLocal } from "../ir/walk.ts";
import { nest } from "./nest.ts";
import { removeOverwritten } from "./overwritten.ts";
import { propagate } from "./propagate.ts";
import { tidy } from "./tidy.ts";
import { removeDeadStores, sizeOf, usageOf, type Usage } from "./usage.ts";

function unreadIn(usage: Map<Variable, Usage>): (variable: Variable) => boolean {
  return (variable) => isPlainLocal(variable) && usage.get(variable)!.reads === 0;
}

/** Runs the local clean-ups until they find nothing more, and returns the function's size. */
export function simplify(func: Func): number {
  for (let size = sizeOf(func.body); ;) {
    const body = tidy(propagate(func.body));
    const usage = usageOf(body);
    const live = removeDeadStores(body, usage, unreadIn(usage));
    func.body = nest(live, usage, func.params, false);
    const after = sizeOf(func.body);
    if (after >= size) return after;
    size = after;
  }
}

/** Leaves no local that is only written, which spcomp would warn of. */
function withoutUnreadLocals(body: Stmt[]): Stmt[] {
  const usage = usageOf(body);
  const isUnread = unreadIn(usage);
  if (![...usage.keys()].some(isUnread)) return body;
  const live = tidy(removeDeadStores(body, usage, isUnread));
  return sizeOf(live) < sizeOf(body) ? withoutUnreadLocals(live) : live;
}

/** The last clean-up, once roots and statics have their places. */
export function polish(func: Func): void {
  simplify(func);
  func.body = withoutUnreadLocals(removeOverwritten(func.body));
}

export function nestCalls(func: Func): void {
  func.body = nest(func.body, usageOf(func.body), func.params, true);
}
