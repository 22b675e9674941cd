import type { Expr, Func, Stmt, Variable } from "../ir/ir.ts";
import { bodiesOf, eachHeadPart, isPlainLocal } from "../ir/walk.ts";
import { livenessOf } from "./liveness.ts";

/** The locals that are read somewhere with no assignment before, in the same list of statements or one around it. */
function doubtfulLocals({ body, params }: Func): Set<Variable> {
  const doubtful = new Set<Variable>();
  const assigned = new Set(params);
  const order: Variable[] = [];
  const check = (part: Expr): void => {
    if (part.kind === "variable" && !assigned.has(part.variable) && isPlainLocal(part.variable))
      doubtful.add(part.variable);
  };
  const visit = (statements: Stmt[]): void => {
    const start = order.length;
    for (const statement of statements) {
      eachHeadPart(statement, check);
      if (statement.kind !== "assign") for (const inner of bodiesOf(statement)) visit(inner);
      else if (!assigned.has(statement.variable)) {
        assigned.add(statement.variable);
        order.push(statement.variable);
      }
    }
    while (order.length > start) assigned.delete(order.pop()!);
  };
  visit(body);
  return doubtful;
}

/** The locals that some path reads before it assigns them. Liveness is slow, so it is asked only about the doubtful. */
export function readBeforeAssigned(func: Func): Variable[] {
  const doubtful = doubtfulLocals(func);
  if (doubtful.size === 0) return [];
  return [
    ...livenessOf(
      func.body,
      () => false,
      (variable) => doubtful.has(variable),
    ).atStart,
  ];
}
