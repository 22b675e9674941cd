import type { Argument, Expr, Label, Stmt, Variable } from "./ir.ts";

function mapArgument(argument: Argument, change: (expr: Expr) => Expr): Argument {
  if (argument.kind === "value") return { kind: "value", value: change(argument.value) };
  return argument.kind === "slice" ? { ...argument, index: change(argument.index) } : argument;
}

/** Gives the same object back if no operand changes. */
function mapOperands(expr: Expr, change: (operand: Expr) => Expr): Expr {
  switch (expr.kind) {
    case "element": {
      const index = change(expr.index);
      return index === expr.index ? expr : { kind: "element", array: expr.array, index };
    }
    case "unary": {
      const operand = change(expr.operand);
      return operand === expr.operand ? expr : { kind: "unary", operator: expr.operator, operand };
    }
    case "binary": {
      const left = change(expr.left);
      const right = change(expr.right);
      return left === expr.left && right === expr.right
        ? expr
        : { kind: "binary", operator: expr.operator, isFloat: expr.isFloat, left, right };
    }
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
  if (kind === "element") eachPart(expr.index, visit);
  else if (kind === "binary") {
    eachPart(expr.left, visit);
    eachPart(expr.right, visit);
  } else if (kind === "native") {
    for (const part of expr.args) {
      if (part.kind === "value" || part.kind === "slice")
        eachPart(part.kind === "value" ? part.value : part.index, visit);
    }
  } else if (kind !== "constant" && kind !== "variable")
    for (const operand of operandsOf(expr)) eachPart(operand, visit);
}

export function isCall(expr: Expr): expr is Expr & { kind: "call" | "native" } {
  return expr.kind === "call" || expr.kind === "native";
}

export function isRead(expr: Expr, variable: Variable): boolean {
  return expr.kind === "variable" && expr.variable === variable;
}

/** A local that only assignments in its own function can change. */
export function isPlainLocal(variable: Variable): boolean {
  return !variable.isGlobal && !variable.storage;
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
  if (kind === "store") eachPart(statement.index, visit);
  if ("value" in statement && statement.value) eachPart(statement.value, visit);
}

export function mapHeads(statement: Stmt, change: (expr: Expr) => Expr): Stmt {
  const { at } = statement;
  switch (statement.kind) {
    case "assign":
      return { kind: "assign", variable: statement.variable, value: change(statement.value), at };
    case "evaluate":
      return { kind: "evaluate", value: change(statement.value), at };
    case "store":
      return {
        kind: "store",
        array: statement.array,
        index: change(statement.index),
        value: change(statement.value),
        at,
      };
    case "if":
      return { kind: "if", test: change(statement.test), then: statement.then, otherwise: statement.otherwise, at };
    case "return":
      return { kind: "return", value: statement.value && change(statement.value), at };
    case "loop":
    case "block":
    case "break":
    case "try":
      return statement;
    default:
      return { ...statement, value: change(statement.value) };
  }
}

export function bodiesOf(statement: Stmt): readonly Stmt[][] {
  if (statement.kind === "if") return [statement.then, statement.otherwise];
  if (statement.kind === "switch") return [...statement.cases.map(({ body }) => body), statement.otherwise];
  if (statement.kind === "try") return [statement.body, statement.handler];
  return statement.kind === "loop" || statement.kind === "block" ? [statement.body] : none;
}

export function mapBodies(statement: Stmt, change: (body: Stmt[]) => Stmt[]): Stmt {
  switch (statement.kind) {
    case "if":
      return {
        kind: "if",
        test: statement.test,
        then: change(statement.then),
        otherwise: change(statement.otherwise),
        at: statement.at,
      };
    case "switch": {
      const cases = statement.cases.map(({ values, meanings, body }) => ({ values, meanings, body: change(body) }));
      return {
        kind: "switch",
        value: statement.value,
        cases,
        otherwise: change(statement.otherwise),
        at: statement.at,
      };
    }
    case "loop":
    case "block":
      return { kind: statement.kind, label: statement.label, body: change(statement.body), at: statement.at };
    case "try":
      return { ...statement, body: change(statement.body), handler: change(statement.handler) };
    default:
      return statement;
  }
}

export function eachStatement(body: readonly Stmt[], visit: (statement: Stmt) => void): void {
  for (const statement of body) {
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
  return body.some((statement) => test(statement) || bodiesOf(statement).some((inner) => someStatement(inner, test)));
}

export function hasLoop(body: readonly Stmt[]): boolean {
  return someStatement(body, ({ kind }) => kind === "loop");
}

export function eachExpr(body: readonly Stmt[], visit: (expr: Expr) => void): void {
  eachStatement(body, (statement) => eachHeadPart(statement, visit));
}

/** Replaces each statement, innermost first. */
export function rewrite(body: readonly Stmt[], change: (statement: Stmt) => Stmt | Stmt[]): Stmt[] {
  const visit = (statements: readonly Stmt[]): Stmt[] => {
    const result: Stmt[] = [];
    for (const statement of statements) {
      const changed = change(mapBodies(statement, visit));
      if (Array.isArray(changed)) for (const part of changed) result.push(part);
      else result.push(changed);
    }
    return result;
  };
  return visit(body);
}

/** Replaces each part of an expression, innermost first. */
export function rewriteExpr(expr: Expr, change: (part: Expr) => Expr): Expr {
  const isLeaf = expr.kind === "constant" || expr.kind === "variable";
  return change(isLeaf ? expr : mapOperands(expr, (operand) => rewriteExpr(operand, change)));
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
  const last = body.at(-1);
  if (!last) return true;
  if (last.kind === "break" || last.kind === "return" || last.kind === "throw") return false;
  if (last.kind === "if" || last.kind === "switch" || last.kind === "try") return bodiesOf(last).some(completes);
  if (last.kind !== "loop" && last.kind !== "block") return true;
  return (
    (last.kind === "block" && completes(last.body)) ||
    someStatement(last.body, (inner) => inner.kind === "break" && inner.label === last.label)
  );
}

/** The test that a loop starts with, if all it does is leave that loop: the condition of a `while`. */
export function leadingExit(label: Label, [first]: readonly Stmt[]): Extract<Stmt, { kind: "if" }> | undefined {
  if (first?.kind !== "if" || first.otherwise.length > 0 || first.then.length !== 1) return undefined;
  return first.then[0].kind === "break" && first.then[0].label === label ? first : undefined;
}
