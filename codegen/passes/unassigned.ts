import type { Expr, Func, Stmt, Variable } from "../ir/ir.ts";
import { bodiesOf, eachHeadPart, isPlainLocal } from "../ir/walk.ts";
import { livenessOf } from "./liveness.ts";

/** The locals that are read somewhere with no assignment before, in the same list of statements or one around it. */
function doubtfulLocals({ body, params }: Func): Set<Variable> {
  const doubtful = new Set<Variable>();
  /** The outermost list that has assigned each, which counts only while the walk is inside it. */
  const assignedIn = new Map<Variable, { isOpen: boolean }>();
  for (const param of params) assignedIn.set(param, { isOpen: true });
  const check = (part: Expr): void => {
    if (part.kind === "variable" && isPlainLocal(part.variable) && !assignedIn.get(part.variable)?.isOpen)
      doubtful.add(part.variable);
  };
  const visit = (statements: Stmt[]): void => {
    const list = { isOpen: true };
    for (let index = 0; index < statements.length; index++) {
      const statement = statements[index];
      eachHeadPart(statement, check);
      if (statement.kind !== "assign") bodiesOf(statement).forEach(visit);
      else if (!assignedIn.get(statement.variable)?.isOpen) assignedIn.set(statement.variable, list);
    }
    list.isOpen = false;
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
