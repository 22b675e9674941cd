import { remember } from "../../lib/support/remember.ts";
import type { Expr, Stmt, Variable } from "../ir/ir.ts";
import { bodiesOf, eachHeadPart, eachName } from "../ir/walk.ts";

interface Place {
  statement: Stmt;
  /** The list that the statement is in, and whether the walk is still inside that. */
  list: { isOpen: boolean; owner?: Place };
}

/** The locals to declare at each statement: the first to use them, in the innermost list that holds all their uses. */
export function localsByStatement(body: Stmt[]): Map<Stmt, Variable[]> {
  const places = new Map<Variable, Place>();
  let here: Place;
  const use = (variable: Variable): void => {
    if (variable.isGlobal) return;
    let place = places.get(variable) ?? here;
    while (!place.list.isOpen) place = place.list.owner!;
    places.set(variable, place);
  };
  const useNames = (part: Expr): void => eachName(part, use);
  const visit = (statements: Stmt[], owner?: Place): void => {
    const list = { isOpen: true, owner };
    for (const statement of statements) {
      const place = (here = { statement, list });
      eachHeadPart(statement, useNames);
      if (statement.kind === "assign") use(statement.variable);
      else if (statement.kind === "store") use(statement.array);
      else for (const inner of bodiesOf(statement)) visit(inner, place);
    }
    list.isOpen = false;
  };
  visit(body);

  const locals = new Map<Stmt, Variable[]>();
  for (const [variable, { statement }] of places) remember(locals, statement, () => []).push(variable);
  return locals;
}
