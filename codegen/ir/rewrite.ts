// Ways to change code. Each gives back the very object that it was given if nothing in it changes, which saves
// copying, and is how a pass learns that what it knew of the code still holds.
import type { Argument, Expr, Stmt } from "./ir.ts";

export function mapList<Item>(items: Item[], change: (item: Item, index: number) => Item): Item[] {
  let result = items;
  for (let index = 0; index < items.length; index++) {
    const item = change(items[index], index);
    if (item === items[index]) continue;
    if (result === items) result = items.slice();
    result[index] = item;
  }
  return result;
}

/** `before`, if `after` has the same statements. Otherwise a copy, which has none of a grown array's spare room. */
export function unlessSame(before: Stmt[], after: Stmt[]): Stmt[] {
  if (before.length !== after.length) return after.slice();
  for (let index = 0; index < after.length; index++) if (before[index] !== after[index]) return after.slice();
  return before;
}

function rewriteArgument(argument: Argument, change: (part: Expr) => Expr): Argument {
  if (argument.kind === "value") {
    const value = rewriteExpr(argument.value, change);
    return value === argument.value ? argument : { kind: "value", value };
  }
  if (argument.kind !== "slice") return argument;
  const index = rewriteExpr(argument.index, change);
  return index === argument.index ? argument : { kind: "slice", array: argument.array, index };
}

function rewriteCall(expr: Extract<Expr, { kind: "call" | "native" }>, change: (part: Expr) => Expr): Expr {
  if (expr.kind === "call") {
    let { args } = expr;
    for (let index = 0; index < args.length; index++) {
      const argument = rewriteExpr(args[index], change);
      if (argument === args[index]) continue;
      if (args === expr.args) args = args.slice();
      args[index] = argument;
    }
    return args === expr.args ? expr : { kind: "call", func: expr.func, args };
  }
  const args = mapList(expr.args, (argument) => rewriteArgument(argument, change));
  return args === expr.args ? expr : { kind: "native", native: expr.native, args };
}

/** Replaces each part of an expression, innermost first. */
export function rewriteExpr(expr: Expr, change: (part: Expr) => Expr): Expr {
  switch (expr.kind) {
    case "variable":
    case "constant":
    case "static":
      return change(expr);
    case "binary": {
      const left = rewriteExpr(expr.left, change);
      const right = rewriteExpr(expr.right, change);
      if (left === expr.left && right === expr.right) return change(expr);
      return change({ kind: "binary", operator: expr.operator, isFloat: expr.isFloat, left, right });
    }
    case "element": {
      const index = rewriteExpr(expr.index, change);
      return change(index === expr.index ? expr : { kind: "element", array: expr.array, index });
    }
    case "unary": {
      const operand = rewriteExpr(expr.operand, change);
      return change(operand === expr.operand ? expr : { kind: "unary", operator: expr.operator, operand });
    }
    case "conditional": {
      const test = rewriteExpr(expr.test, change);
      const then = rewriteExpr(expr.then, change);
      const otherwise = rewriteExpr(expr.otherwise, change);
      const isSame = test === expr.test && then === expr.then && otherwise === expr.otherwise;
      return change(isSame ? expr : { kind: "conditional", test, then, otherwise });
    }
    default:
      return change(rewriteCall(expr, change));
  }
}

export function mapHeads(statement: Stmt, change: (expr: Expr) => Expr): Stmt {
  switch (statement.kind) {
    case "assign": {
      const value = change(statement.value);
      return value === statement.value
        ? statement
        : { kind: "assign", variable: statement.variable, value, at: statement.at };
    }
    case "if": {
      const test = change(statement.test);
      return test === statement.test
        ? statement
        : { kind: "if", test, then: statement.then, otherwise: statement.otherwise, at: statement.at };
    }
    case "store": {
      const index = change(statement.index);
      const value = change(statement.value);
      return index === statement.index && value === statement.value
        ? statement
        : { kind: "store", array: statement.array, index, value, at: statement.at };
    }
    case "loop":
    case "block":
    case "break":
    case "try":
      return statement;
    case "switch": {
      const value = change(statement.value);
      return value === statement.value
        ? statement
        : { kind: "switch", value, cases: statement.cases, otherwise: statement.otherwise, at: statement.at };
    }
    default: {
      const value = statement.value && change(statement.value);
      return !value || value === statement.value ? statement : { kind: statement.kind, value, at: statement.at };
    }
  }
}

function mapCases(statement: Extract<Stmt, { kind: "switch" }>, change: (body: Stmt[]) => Stmt[]): Stmt {
  const cases = mapList(statement.cases, (each) => {
    const body = change(each.body);
    return body === each.body ? each : { values: each.values, meanings: each.meanings, body };
  });
  const otherwise = change(statement.otherwise);
  return cases === statement.cases && otherwise === statement.otherwise
    ? statement
    : { kind: "switch", value: statement.value, cases, otherwise, at: statement.at };
}

export function mapBodies(statement: Stmt, change: (body: Stmt[]) => Stmt[]): Stmt {
  switch (statement.kind) {
    case "if": {
      const then = change(statement.then);
      const otherwise = change(statement.otherwise);
      return then === statement.then && otherwise === statement.otherwise
        ? statement
        : { kind: "if", test: statement.test, then, otherwise, at: statement.at };
    }
    case "switch":
      return mapCases(statement, change);
    case "loop":
    case "block": {
      const body = change(statement.body);
      return body === statement.body
        ? statement
        : { kind: statement.kind, label: statement.label, body, at: statement.at };
    }
    case "try": {
      const body = change(statement.body);
      const handler = change(statement.handler);
      return body === statement.body && handler === statement.handler ? statement : { ...statement, body, handler };
    }
    default:
      return statement;
  }
}

/** Replaces each statement by any number. */
export function flatMapBody(body: Stmt[], change: (statement: Stmt) => Stmt | Stmt[]): Stmt[] {
  let result: Stmt[] | undefined;
  for (let index = 0; index < body.length; index++) {
    const changed = change(body[index]);
    if (!result && changed === body[index]) continue;
    result ??= body.slice(0, index);
    if (Array.isArray(changed)) for (const part of changed) result.push(part);
    else result.push(changed);
  }
  return result ?? body;
}

/** Replaces each statement, innermost first. */
export function rewrite(body: Stmt[], change: (statement: Stmt) => Stmt | Stmt[]): Stmt[] {
  const changeOne = (statement: Stmt): Stmt | Stmt[] => change(mapBodies(statement, visit));
  const visit = (statements: Stmt[]): Stmt[] => flatMapBody(statements, changeOne);
  return visit(body);
}
