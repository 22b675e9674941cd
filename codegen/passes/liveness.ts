import type { Expr, Label, Stmt, Variable } from "../ir/ir.ts";
import { bodiesOf, eachHeadPart, isPlainLocal } from "../ir/walk.ts";

/** Changes the set that holds after a statement's own work into the one that holds before it. */
export type Transfer = (statement: Stmt, variables: Set<Variable>) => void;

/** Solves a backward flow over sets, and returns the set at the start. The last call for a statement is final. */
export function flowBackward(body: Stmt[], transfer: Transfer): Set<Variable> {
  const atLabels = new Map<Label, Set<Variable>>();
  const atLoopHeads = new Map<Stmt, Set<Variable>>();
  let isStable: boolean;
  /** What the innermost handler needs, which holds all through its `try`. */
  let atHandler = new Set<Variable>();
  const addAtHandler = (variables: Set<Variable>): void => {
    if (atHandler.size > 0) for (const variable of atHandler) variables.add(variable);
  };

  const visit = (statements: Stmt[], after: Set<Variable>): Set<Variable> => {
    let variables = after;
    for (let index = statements.length - 1; index >= 0; index--) {
      const statement = statements[index];
      if (statement.kind === "return" || statement.kind === "throw") variables = new Set();
      else if (statement.kind === "break") variables = new Set(atLabels.get(statement.label));
      else if (statement.kind === "block") {
        atLabels.set(statement.label, variables);
        variables = visit(statement.body, new Set(variables));
      } else if (statement.kind === "loop") {
        atLabels.set(statement.label, variables);
        const known = atLoopHeads.get(statement);
        variables = visit(statement.body, new Set(known));
        if (variables.size !== (known?.size ?? 0)) isStable = false;
        atLoopHeads.set(statement, new Set(variables));
      } else if (statement.kind === "if") {
        const following = variables;
        variables = visit(statement.then, new Set(following));
        for (const variable of visit(statement.otherwise, following)) variables.add(variable);
      } else if (statement.kind === "switch") {
        const following = variables;
        const [first, ...others] = bodiesOf(statement).map((inner) => visit(inner, new Set(following)));
        for (const other of others) for (const variable of other) first.add(variable);
        variables = first;
      } else if (statement.kind === "try") {
        const outer = atHandler;
        atHandler = visit(statement.handler, new Set(variables));
        variables = visit(statement.body, variables);
        addAtHandler(variables);
        atHandler = outer;
      }
      addAtHandler(variables);
      transfer(statement, variables);
      addAtHandler(variables);
    }
    return variables;
  };

  for (;;) {
    isStable = true;
    const atStart = visit(body, new Set());
    if (isStable) return atStart;
  }
}

export interface Liveness {
  atStart: Set<Variable>;
  /** For each watched statement, the locals whose values from before it are still needed after it. */
  across: Map<Stmt, Variable[]>;
}

export function livenessOf(
  body: Stmt[],
  isWatched: (statement: Stmt) => boolean,
  isTracked: (variable: Variable) => boolean = isPlainLocal,
): Liveness {
  const across = new Map<Stmt, Variable[]>();
  let live: Set<Variable>;
  const noteRead = (part: Expr): void =>
    void (part.kind === "variable" && isTracked(part.variable) && live.add(part.variable));
  const atStart = flowBackward(body, (statement, variables) => {
    live = variables;
    if (statement.kind === "assign") live.delete(statement.variable);
    if (isWatched(statement)) across.set(statement, [...live]);
    eachHeadPart(statement, noteRead);
  });
  return { atStart, across };
}
