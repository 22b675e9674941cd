import type { Expr } from "../../tree/tree.ts";

const beforeNarrowing = new WeakMap<Expr, Expr>();

/** `result`, except that tests and printing see `wide`. */
export function narrowedFrom(wide: Expr, result: Expr): Expr {
  if (result !== wide) beforeNarrowing.set(result, unnarrowed(wide));
  return result;
}

/** TypeScript keeps a narrowing even when a call has since changed the variable. Tests and printing must not. */
export function unnarrowed(value: Expr): Expr {
  return beforeNarrowing.get(value) ?? value;
}
