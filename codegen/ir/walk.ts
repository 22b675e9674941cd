import type { Argument, Expr, Stmt, Variable } from "./ir.ts";

function mapArgument(argument: Argument, change: (expr: Expr) => Expr): Argument {
  if (argument.kind === "value") return { kind: "value", value: change(argument.value) };
  return argument.kind === "slice" ? { ...argument, index: change(argument.index) } : argument;
}

export function mapOperands(expr: Expr, change: (operand: Expr) => Expr): Expr {
  switch (expr.kind) {
    case "element":
      return { kind: "element", array: expr.array, index: change(expr.index) };
    case "unary":
      return { kind: "unary", operator: expr.operator, operand: change(expr.operand) };
    case "binary":
      return {
        kind: "binary",
        operator: expr.operator,
        isFloat: expr.isFloat,
        left: change(expr.left),
        right: change(expr.right),
      };
    case "conditional":
      return {
        kind: "conditional",
        test: change(expr.test),
        then: change(expr.then),
        otherwise: change(expr.otherwise),
      };
    case "call":
      return { kind: "call", func: expr.func, args: expr.args.map(change) };
    case "native":
      return { kind: "native", native: expr.native, args: expr.args.map((argument) => mapArgument(argument, change)) };
    default:
      return expr;
  }
}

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

export function someExpr(expr: Expr, test: (part: Expr) => boolean): boolean {
  return test(expr) || operandsOf(expr).some((operand) => someExpr(operand, test));
}

export function eachPart(expr: Expr, visit: (part: Expr) => void): void {
  visit(expr);
  for (const operand of operandsOf(expr)) eachPart(operand, visit);
}

export function isCall(expr: Expr): expr is Expr & { kind: "call" | "native" } {
  return expr.kind === "call" || expr.kind === "native";
}

/** A local that only assignments in its own function can change. */
export function isPlainLocal(variable: Variable): boolean {
  return !variable.isGlobal && !variable.storage;
}

/** The expressions that a statement evaluates itself, once, before any statement inside it. */
export function headsOf(statement: Stmt): readonly Expr[] {
  if (statement.kind === "store") return [statement.index, statement.value];
  if (statement.kind === "if") return [statement.test];
  return "value" in statement && statement.value ? [statement.value] : none;
}

export function mapHeads(statement: Stmt, change: (expr: Expr) => Expr): Stmt {
  if (statement.kind === "store")
    return { ...statement, index: change(statement.index), value: change(statement.value) };
  if (statement.kind === "if") return { ...statement, test: change(statement.test) };
  return "value" in statement && statement.value ? { ...statement, value: change(statement.value) } : statement;
}

export function bodiesOf(statement: Stmt): readonly Stmt[][] {
  if (statement.kind === "if") return [statement.then, statement.otherwise];
  if (statement.kind === "switch") return [...statement.cases.map(({ body }) => body), statement.otherwise];
  return statement.kind === "loop" || statement.kind === "block" ? [statement.body] : none;
}

export function mapBodies(statement: Stmt, change: (body: Stmt[]) => Stmt[]): Stmt {
  if (statement.kind === "if")
    return { ...statement, then: change(statement.then), otherwise: change(statement.otherwise) };
  if (statement.kind === "switch") {
    const cases = statement.cases.map(({ values, body }) => ({ values, body: change(body) }));
    return { ...statement, cases, otherwise: change(statement.otherwise) };
  }
  return statement.kind === "loop" || statement.kind === "block"
    ? { ...statement, body: change(statement.body) }
    : statement;
}

export function eachStatement(body: readonly Stmt[], visit: (statement: Stmt) => void): void {
  for (const statement of body) {
    visit(statement);
    for (const inner of bodiesOf(statement)) eachStatement(inner, visit);
  }
}

export function someStatement(body: readonly Stmt[], test: (statement: Stmt) => boolean): boolean {
  return body.some((statement) => test(statement) || bodiesOf(statement).some((inner) => someStatement(inner, test)));
}

export function eachExpr(body: readonly Stmt[], visit: (expr: Expr) => void): void {
  eachStatement(body, (statement) => {
    for (const head of headsOf(statement)) eachPart(head, visit);
  });
}

/** Replaces each statement, innermost first. `change` also gets the statement as it was, for looking things up. */
export function rewrite(body: readonly Stmt[], change: (statement: Stmt, original: Stmt) => Stmt | Stmt[]): Stmt[] {
  return body.flatMap((statement) =>
    change(
      mapBodies(statement, (inner) => rewrite(inner, change)),
      statement,
    ),
  );
}

/** Replaces each part of an expression, innermost first. */
export function rewriteExpr(expr: Expr, change: (part: Expr) => Expr): Expr {
  return change(mapOperands(expr, (operand) => rewriteExpr(operand, change)));
}

/** The variables and arrays that one part of an expression names. */
export function eachName(expr: Expr, visit: (variable: Variable) => void): void {
  if (expr.kind === "variable") visit(expr.variable);
  else if (expr.kind === "element") visit(expr.array);
  else if (expr.kind === "native") {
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
  eachStatement(body, (statement) => {
    for (const head of headsOf(statement)) eachPart(head, (part) => eachName(part, add));
    if (statement.kind === "assign") add(statement.variable);
    else if (statement.kind === "store") add(statement.array);
  });
  return found;
}

/** Whether control can reach the end of these statements. */
export function completes(body: readonly Stmt[]): boolean {
  const last = body.at(-1);
  if (!last) return true;
  if (last.kind === "break" || last.kind === "return") return false;
  if (last.kind === "if" || last.kind === "switch") return bodiesOf(last).some(completes);
  if (last.kind !== "loop" && last.kind !== "block") return true;
  return (
    (last.kind === "block" && completes(last.body)) ||
    someStatement(last.body, (inner) => inner.kind === "break" && inner.label === last.label)
  );
}
