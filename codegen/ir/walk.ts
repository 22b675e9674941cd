import type { Expr, Label, Stmt, Variable } from "./ir.ts";

const none: never[] = [];

export function operandsOf(expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case "element":
      return [expr.index];
    case "unary":
      return [expr.operand];
    case "binary":
      return [expr.left, expr.right];
    case "conditional":
      return [expr.test, expr.then, expr.otherwise];
    case "call":
      return expr.args;
    case "native":
      return expr.args.flatMap((argument) =>
        argument.kind === "value" ? [argument.value] : argument.kind === "slice" ? [argument.index] : none,
      );
    default:
      return none;
  }
}

/** The passes spend much of their time here, so this makes no lists of operands. */
export function someExpr(expr: Expr, test: (part: Expr) => boolean): boolean {
  if (test(expr)) return true;
  switch (expr.kind) {
    case "constant":
    case "variable":
    case "static":
      return false;
    case "element":
      return someExpr(expr.index, test);
    case "binary":
      return someExpr(expr.left, test) || someExpr(expr.right, test);
    default:
      for (const operand of operandsOf(expr)) if (someExpr(operand, test)) return true;
      return false;
  }
}

export function eachPart(expr: Expr, visit: (part: Expr) => void): void {
  visit(expr);
  const { kind } = expr;
  if (kind === "variable" || kind === "constant") return;
  if (kind === "element") eachPart(expr.index, visit);
  else if (kind === "binary") {
    eachPart(expr.left, visit);
    eachPart(expr.right, visit);
  } else if (kind === "native") {
    for (const part of expr.args) {
      if (part.kind === "value" || part.kind === "slice")
        eachPart(part.kind === "value" ? part.value : part.index, visit);
    }
  } else {
    const operands = operandsOf(expr);
    for (let index = 0; index < operands.length; index++) eachPart(operands[index], visit);
  }
}

export function isCall(expr: Expr): expr is Expr & { kind: "call" | "native" } {
  const { kind } = expr;
  return kind === "call" || kind === "native";
}

export function isRead(expr: Expr, variable: Variable): boolean {
  return expr.kind === "variable" && expr.variable === variable;
}

/** A local that only assignments in its own function can change. */
export function isPlainLocal(variable: Variable): boolean {
  return !variable.isGlobal && !variable.storage;
}

/** A variable that no call or store can change. */
export function isUnshared(variable: Variable): boolean {
  return variable.isSteady === true || isPlainLocal(variable);
}

/** The expressions that a statement evaluates itself, once, before any statement inside it. */
export function headsOf(statement: Stmt): readonly Expr[] {
  switch (statement.kind) {
    case "store":
      return [statement.index, statement.value];
    case "if":
      return [statement.test];
    case "loop":
    case "block":
    case "break":
    case "try":
      return none;
    default:
      return statement.value ? [statement.value] : none;
  }
}

/** Visits every part of `headsOf(statement)`, without making that list. */
export function eachHeadPart(statement: Stmt, visit: (part: Expr) => void): void {
  const { kind } = statement;
  if (kind === "if") return eachPart(statement.test, visit);
  if (kind === "break" || kind === "block" || kind === "loop" || kind === "try") return;
  if (kind === "store") eachPart(statement.index, visit);
  if (statement.value) eachPart(statement.value, visit);
}

export function bodiesOf(statement: Stmt): readonly Stmt[][] {
  const { kind } = statement;
  if (kind === "if") return [statement.then, statement.otherwise];
  if (kind === "switch") return [...statement.cases.map(({ body }) => body), statement.otherwise];
  if (kind === "try") return [statement.body, statement.handler];
  return kind === "loop" || kind === "block" ? [statement.body] : none;
}

export function eachStatement(body: readonly Stmt[], visit: (statement: Stmt) => void): void {
  for (let index = 0; index < body.length; index++) {
    const statement = body[index];
    visit(statement);
    const { kind } = statement;
    if (kind === "if") {
      eachStatement(statement.then, visit);
      eachStatement(statement.otherwise, visit);
    } else if (kind === "loop" || kind === "block") eachStatement(statement.body, visit);
    else if (kind === "switch" || kind === "try") for (const inner of bodiesOf(statement)) eachStatement(inner, visit);
  }
}

export function someStatement(body: readonly Stmt[], test: (statement: Stmt) => boolean): boolean {
  for (let index = 0; index < body.length; index++) {
    const statement = body[index];
    if (test(statement)) return true;
    const { kind } = statement;
    if (kind === "assign") continue;
    if (kind === "if") {
      if (someStatement(statement.then, test) || someStatement(statement.otherwise, test)) return true;
    } else for (const inner of bodiesOf(statement)) if (someStatement(inner, test)) return true;
  }
  return false;
}

export function hasLoop(body: readonly Stmt[]): boolean {
  return someStatement(body, ({ kind }) => kind === "loop");
}

export function eachExpr(body: readonly Stmt[], visit: (expr: Expr) => void): void {
  eachStatement(body, (statement) => eachHeadPart(statement, visit));
}

/** The variables and arrays that one part of an expression names. */
export function eachName(expr: Expr, visit: (variable: Variable) => void): void {
  const { kind } = expr;
  if (kind === "variable") visit(expr.variable);
  else if (kind === "element") visit(expr.array);
  else if (kind === "native") {
    for (const argument of expr.args) {
      if (argument.kind === "variable") visit(argument.variable);
      else if (argument.kind === "slice") visit(argument.array);
    }
  }
}

/** Every variable that the code reads or writes, in order of appearance. */
export function variablesOf(body: readonly Stmt[]): Set<Variable> {
  const found = new Set<Variable>();
  const add = (variable: Variable): void => void found.add(variable);
  const addNames = (part: Expr): void => eachName(part, add);
  eachStatement(body, (statement) => {
    eachHeadPart(statement, addNames);
    if (statement.kind === "assign") add(statement.variable);
    else if (statement.kind === "store") add(statement.array);
  });
  return found;
}

/** Whether control can reach the end of these statements. */
export function completes(body: readonly Stmt[]): boolean {
  if (body.length === 0) return true;
  const last = body[body.length - 1];
  const { kind } = last;
  if (kind === "break" || kind === "return" || kind === "throw") return false;
  if (kind === "if") return completes(last.otherwise) || completes(last.then);
  if (kind === "switch" || kind === "try") return bodiesOf(last).some(completes);
  if (kind !== "loop" && kind !== "block") return true;
  return (kind === "block" && completes(last.body)) || leaves(last.body, last.label);
}

function leaves(body: readonly Stmt[], label: Label): boolean {
  return someStatement(body, (inner) => inner.kind === "break" && inner.label === label);
}

/** The test that a loop starts with, if all it does is leave that loop: the condition of a `while`. */
export function leadingExit(label: Label, [first]: readonly Stmt[]): Extract<Stmt, { kind: "if" }> | undefined {
  if (first?.kind !== "if" || first.otherwise.length > 0 || first.then.length !== 1) return undefined;
  return first.then[0].kind === "break" && first.then[0].label === label ? first : undefined;
}
