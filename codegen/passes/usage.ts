import type { Stmt, Variable } from "../ir/ir.ts";
import { mapBodies, unlessSame } from "../ir/rewrite.ts";
import type { Usage } from "../ir/survey.ts";
import { eachName, eachPart, isCall, someExpr } from "../ir/walk.ts";

/** Drops assignments to what is never read, keeping their calls. Goes backwards, so that a whole chain falls. */
export function removeDeadStores(
  body: Stmt[],
  usage: Map<Variable, Usage>,
  isDead: (variable: Variable) => boolean,
): Stmt[] {
  const unread = (variable: Variable): void => void usage.get(variable)!.reads--;
  const visit = (statements: Stmt[]): Stmt[] => {
    const result: Stmt[] = [];
    for (let index = statements.length - 1; index >= 0; index--) {
      const statement = statements[index];
      if (statement.kind !== "assign") result.push(mapBodies(statement, visit));
      else if (!isDead(statement.variable)) result.push(statement);
      else if (isCall(statement.value)) result.push({ kind: "evaluate", value: statement.value, at: statement.at });
      else if (someExpr(statement.value, isCall)) result.push(statement);
      else eachPart(statement.value, (part) => eachName(part, unread));
    }
    return unlessSame(statements, result.reverse());
  };
  return visit(body);
}
