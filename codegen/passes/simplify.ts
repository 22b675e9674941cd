import type { Func } from "../ir/ir.ts";
import { isPlainLocal } from "../ir/walk.ts";
import { nest } from "./nest.ts";
import { removeOverwritten } from "./overwritten.ts";
import { propagate } from "./propagate.ts";
import { tidy } from "./tidy.ts";
import { removeDeadStores, sizeOf, usageOf } from "./usage.ts";

/** Runs the local clean-ups until they find nothing more, and returns the function's size. */
export function simplify(func: Func): number {
  for (let size = sizeOf(func.body); ;) {
    const body = tidy(propagate(func.body));
    const usage = usageOf(body);
    const live = removeDeadStores(
      body,
      usage,
      (variable) => isPlainLocal(variable) && usage.get(variable)!.reads === 0,
    );
    func.body = nest(live, usage, func.params, false);
    const after = sizeOf(func.body);
    if (after >= size) return after;
    size = after;
  }
}

export function nestCalls(func: Func): void {
  func.body = removeOverwritten(func.body);
  func.body = nest(func.body, usageOf(func.body), func.params, true);
}
