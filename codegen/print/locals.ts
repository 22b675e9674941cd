import type { Expr, Func, Stmt, Variable } from "../ir/ir.ts";
import { bodiesOf, eachHeadPart, eachName } from "../ir/walk.ts";

interface Place {
  statement: Stmt;
  /** The list that the statement is in, and whether the walk is still inside that. */
  list: { isOpen: boolean; owner?: Place };
}

/** The locals to declare at each statement: the first to use them, in the innermost list that holds all their uses. */
export function localsByStatement({ body, params }: Func): Map<Stmt, Variable[]> {
  const places = new Map<Variable, Place>();
  let here: Place;
  const use = (variable: Variable): void => {
    if (variable.isGlobal) return;
    const known = places.get(variable);
    let place = known ?? here;
    while (!place.list.isOpen) place = place.list.owner!;
    if (place !== known) places.set(variable, place);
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
  for (const param of params) places.delete(param);
  places.forEach(
    ({ statement }, variable) => locals.get(statement)?.push(variable) ?? locals.set(statement, [variable]),
  );
  return locals;
}
