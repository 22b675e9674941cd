import type { Expr, Func } from "../ir/ir.ts";
import { eachExpr } from "../ir/walk.ts";

/** What the roots call or hand to natives, each function after those that it calls. */
export function reachableFrom(roots: Func[]): Func[] {
  const seen = new Set<Func>();
  const order: Func[] = [];
  const waiting = [...roots];
  const visit = (func: Func): void => {
    if (seen.has(func)) return;
    seen.add(func);
    const callees: Func[] = [];
    eachExpr(func.body, (expr) => {
      if (expr.kind === "call") callees.push(expr.func);
      else if (expr.kind === "native")
        for (const part of expr.args) if (part.kind === "function" && part.func) waiting.push(part.func);
    });
    callees.forEach(visit);
    order.push(func);
  };
  for (const func of waiting) visit(func);
  return order;
}

/** The functions in which an expression passes the test, and all that call them. */
export function functionsThatReach(functions: Func[], test: (expr: Expr) => boolean): Set<Func> {
  const callers = new Map<Func, Func[]>(functions.map((func) => [func, []]));
  const found = new Set<Func>();
  for (const func of functions) {
    eachExpr(func.body, (expr) => {
      if (test(expr)) found.add(func);
      if (expr.kind === "call") callers.get(expr.func)?.push(func);
    });
  }
  for (const func of found) for (const caller of callers.get(func)!) found.add(caller);
  return found;
}

/** A native that can run plugin code can allocate too. */
export function isCollectionPoint(expr: Expr, allocate: Func): boolean {
  return expr.kind === "call" ? expr.func === allocate : expr.kind === "native" && !expr.native.isLeaf;
}
