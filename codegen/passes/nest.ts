import { assign } from "../ir/build.ts";
import type { Expr, Stmt, Variable } from "../ir/ir.ts";
import { mapBodies, mapHeads, rewriteExpr, unlessSame } from "../ir/rewrite.ts";
import type { Usage } from "../ir/survey.ts";
import { headsOf, isCall, isPlainLocal, isRead, isUnshared, operandsOf, someExpr } from "../ir/walk.ts";

type Assignment = Extract<Stmt, { kind: "assign" }>;

const deepest = 12;

const readsMemory = (part: Expr): boolean =>
  part.kind === "element" || (part.kind === "variable" && !isUnshared(part.variable));
const canFail = (part: Expr): boolean =>
  isCall(part) ||
  (part.kind === "binary" && !part.isFloat && "/%".includes(part.operator) && part.right.kind !== "constant");
function isTooDeep(expr: Expr, room = deepest): boolean {
  if (room === 0) return true;
  if (expr.kind === "binary") return isTooDeep(expr.left, room - 1) || isTooDeep(expr.right, room - 1);
  for (const operand of operandsOf(expr)) if (isTooDeep(operand, room - 1)) return true;
  return false;
}
const isSameLine = (a: Stmt, b: Stmt): boolean => a.at.line === b.at.line && a.at.file === b.at.file;

/** Both back ends keep this order for integer arithmetic, though not for the arguments of a call. */
function runsLeftFirst(expr: Expr): expr is Extract<Expr, { kind: "binary" }> {
  return (
    expr.kind === "binary" && !expr.isFloat && ["+", "-", "*"].includes(expr.operator) && expr.right.kind === "call"
  );
}

/** Whether `value` can stand where `variable` is read, with no change in what happens or in which order. */
function fitsInto(siblings: readonly Expr[], variable: Variable, value: Expr): boolean {
  const isUse = (part: Expr): boolean => isRead(part, variable);
  if (!siblings.some((expr) => someExpr(expr, isUse))) return false;
  const hasCall = someExpr(value, isCall);
  const clashes = (part: Expr): boolean => isCall(part) || (hasCall && readsMemory(part));
  const isSensitive = hasCall || someExpr(value, readsMemory);
  for (let level = siblings; ;) {
    const holder = level.find((expr) => someExpr(expr, isUse));
    if (!holder) return false;
    if (isSensitive && level.some((expr) => expr !== holder && someExpr(expr, clashes))) return false;
    if (isUse(holder)) return true;
    if (hasCall && runsLeftFirst(holder) && isUse(holder.left)) return true;
    if (holder.kind !== "conditional") level = operandsOf(holder);
    else if (someExpr(holder.test, isUse)) level = [holder.test];
    else if (someExpr(value, canFail) || (isSensitive && someExpr(holder.test, isCall))) return false;
    else level = [someExpr(holder.then, isUse) ? holder.then : holder.otherwise];
  }
}

/**
 * Puts values that are used once back into the next statement. Until roots are placed, a call must stay a
 * statement of its own, so `withCalls` is for the last round only.
 */
export function nest(body: Stmt[], usage: Map<Variable, Usage>, params: Variable[], withCalls: boolean): Stmt[] {
  // Each back end's code is nested from the same body, so `usage` must stay as it is.
  let savedWrites: Map<Variable, number> | undefined;
  const absorb = (earlier: Assignment, statement: Stmt): Stmt | undefined => {
    const { variable, value } = earlier;
    const { reads, writes } = usage.get(variable)!;
    if (
      reads !== 1 ||
      writes !== 1 + (savedWrites?.get(variable) ?? 0) ||
      !isPlainLocal(variable) ||
      params.includes(variable) ||
      statement.kind === "keep"
    )
      return undefined;
    const isCopy =
      statement.kind === "assign" && isPlainLocal(statement.variable) && statement.value.kind === "variable";
    if (!withCalls && isCall(value) && !isCopy) return undefined;
    if (!isSameLine(earlier, statement) && someExpr(value, canFail)) return undefined;
    if (!fitsInto(headsOf(statement), variable, value) || isTooDeep(value)) return undefined;
    return mapHeads(statement, (head) => rewriteExpr(head, (part) => (isRead(part, variable) ? value : part)));
  };

  const asConditional = (statement: Stmt): Stmt => {
    if (statement.kind !== "if" || statement.then.length !== 1 || statement.otherwise.length !== 1) return statement;
    const [[then], [otherwise]] = [statement.then, statement.otherwise];
    if (then.kind !== "assign" || otherwise.kind !== "assign" || then.variable !== otherwise.variable) return statement;
    const moves = (arm: Assignment): boolean =>
      !isTooDeep(arm.value) &&
      (withCalls || !isCall(arm.value)) &&
      (isSameLine(arm, statement) || !someExpr(arm.value, canFail));
    if (!moves(then) || !moves(otherwise)) return statement;
    (savedWrites ??= new Map()).set(then.variable, (savedWrites.get(then.variable) ?? 0) + 1);
    const value: Expr = { kind: "conditional", test: statement.test, then: then.value, otherwise: otherwise.value };
    return assign(then.variable, value, statement.at);
  };

  const visit = (statements: Stmt[]): Stmt[] => {
    if (statements.length === 0) return statements;
    const result: Stmt[] = [];
    for (let index = 0; index < statements.length; index++) {
      let statement = asConditional(mapBodies(statements[index], visit));
      while (result.length > 0) {
        const earlier = result[result.length - 1];
        const joined = earlier.kind === "assign" && absorb(earlier, statement);
        if (!joined) break;
        statement = joined;
        result.pop();
      }
      result.push(statement);
    }
    return unlessSame(statements, result);
  };
  return visit(body);
}
