import { remember } from "../../lib/support/remember.ts";
import type { Expr, Stmt, Variable } from "../ir/ir.ts";
import { eachHeadPart, eachName, eachPart, eachStatement, isCall, mapBodies, someExpr } from "../ir/walk.ts";

export interface Usage {
  reads: number;
  writes: number;
}

const usagesByBody = new WeakMap<Stmt[], Map<Variable, Usage>>();

/** Like `usageOf`, for a caller that will not change the counts. */
export function sharedUsageOf(body: Stmt[]): Map<Variable, Usage> {
  return remember(usagesByBody, body, usageOf);
}

export function usageOf(body: Stmt[]): Map<Variable, Usage> {
  const usage = new Map<Variable, Usage>();
  const of = (variable: Variable): Usage =>
    usage.get(variable) ?? usage.set(variable, { reads: 0, writes: 0 }).get(variable)!;
  const noteRead = (variable: Variable): void => void of(variable).reads++;
  const noteReads = (part: Expr): void => eachName(part, noteRead);
  eachStatement(body, (statement) => {
    if (statement.kind === "assign") of(statement.variable).writes++;
    eachHeadPart(statement, noteReads);
  });
  return usage;
}

/** Drops assignments to what is never read, keeping their calls. Goes backwards, so that a whole chain falls. */
export function removeDeadStores(
  body: Stmt[],
  usage: Map<Variable, Usage>,
  isDead: (variable: Variable) => boolean,
): Stmt[] {
  const result: Stmt[] = [];
  for (let index = body.length - 1; index >= 0; index--) {
    const statement = body[index];
    if (statement.kind !== "assign" || !isDead(statement.variable))
      result.push(mapBodies(statement, (inner) => removeDeadStores(inner, usage, isDead)));
    else if (isCall(statement.value)) result.push({ kind: "evaluate", value: statement.value, at: statement.at });
    else if (someExpr(statement.value, isCall)) result.push(statement);
    else eachPart(statement.value, (part) => eachName(part, (variable) => void usage.get(variable)!.reads--));
  }
  return result.reverse();
}

/** A measure of code, in statements and parts of expressions. */
export function sizeOf(body: Stmt[]): number {
  let size = 0;
  const count = (): void => void size++;
  eachStatement(body, (statement) => {
    size++;
    eachHeadPart(statement, count);
  });
  return size;
}
