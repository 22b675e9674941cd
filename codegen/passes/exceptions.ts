import type { Func, Label, Stmt } from "../ir/ir.ts";
import { bodiesOf, mapBodies } from "../ir/walk.ts";
import { tidy } from "./tidy.ts";

/** Whether an exception can leave this code, given the functions known to throw. */
function unwinds(body: Stmt[], throwers: Set<Func>): boolean {
  const reachedLabels = new Set<Label>();
  let found = false;
  const completes = (statements: Stmt[]): boolean =>
    statements.every((statement) => {
      if (statement.kind === "if" && statement.after && !throwers.has(statement.after)) return true;
      if (statement.kind === "break") reachedLabels.add(statement.label);
      if (statement.kind === "return") found ||= statement.isUnwinding === true;
      const ends = bodiesOf(statement).map(completes);
      if (statement.kind === "loop" || statement.kind === "block")
        return reachedLabels.has(statement.label) || (statement.kind === "block" && ends[0]);
      return statement.kind !== "break" && statement.kind !== "return" && (ends.length === 0 || ends.includes(true));
    });
  completes(body);
  return found;
}

/** Removes the test for an exception after each call that cannot throw one. */
export function removeNeedlessChecks(functions: Func[]): void {
  const throwers = new Set<Func>();
  for (let known = -1; known < throwers.size;) {
    known = throwers.size;
    for (const func of functions) if (!throwers.has(func) && unwinds(func.body, throwers)) throwers.add(func);
  }
  const isNeedless = (statement: Stmt): boolean =>
    statement.kind === "if" && statement.after !== undefined && !throwers.has(statement.after);
  const clean = (body: Stmt[]): Stmt[] =>
    body.filter((statement) => !isNeedless(statement)).map((statement) => mapBodies(statement, clean));
  for (const func of functions) func.body = tidy(clean(func.body));
}
