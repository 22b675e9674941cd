import type { Expr, Func, Stmt } from "../ir/ir.ts";
import { isRuntime } from "../ir/origins.ts";
import { surveyOf, type Call } from "../ir/survey.ts";
import { isCall } from "../ir/walk.ts";

export function callsIn(func: Func): Call[] {
  return surveyOf(func).calls;
}

export function calleesOf(func: Func): readonly Func[] {
  return surveyOf(func).callees;
}

/** Until the last pass, a call is the whole value of its statement. */
export function callOf(statement: Stmt): Call | undefined {
  const { kind } = statement;
  return (kind === "assign" || kind === "evaluate") && isCall(statement.value) ? statement.value : undefined;
}

/** What the roots call or hand to natives, each function after those that it calls. */
export function reachableFrom(roots: Func[]): Func[] {
  const seen = new Set<Func>();
  const order: Func[] = [];
  const waiting = [...roots];
  const visit = (func: Func): void => {
    if (seen.size === seen.add(func).size) return;
    const survey = surveyOf(func);
    if (!survey.hasCallback) survey.callees.forEach(visit);
    else
      for (const call of survey.calls) {
        if (call.kind === "call") visit(call.func);
        else for (const part of call.args) if (part.kind === "function" && part.func) waiting.push(part.func);
      }
    order.push(func);
  };
  for (const func of waiting) visit(func);
  return order;
}

/** The functions in which a call passes the test, and all that call them. */
export function functionsThatReach(functions: Func[], test: (call: Call) => boolean): Set<Func> {
  return withCallers(
    functions,
    functions.filter((func) => callsIn(func).some(test)),
  );
}

export function withCallers(functions: Func[], chosen: Func[]): Set<Func> {
  const callers = new Map<Func, Func[]>(functions.map((func) => [func, []]));
  const found = new Set(chosen);
  for (const func of functions) for (const callee of calleesOf(func)) callers.get(callee)?.push(func);
  for (const func of found) for (const caller of callers.get(func)!) found.add(caller);
  return found;
}

/** A native that can run plugin code can allocate too. */
export function isCollectionPoint(expr: Expr, allocate: Func): boolean {
  if (expr.kind === "call") return expr.func === allocate || isRuntime(expr.func, "heap", "collectIfNear");
  return expr.kind === "native" && !expr.native.isLeaf;
}

/** Whether it goes on with a generator, an async function or a handler. Its body is empty until those are split off. */
export function isWrittenLater({ name, body }: Func): boolean {
  return body.length === 0 && (name === "resumeFrame" || name === "rescue");
}
