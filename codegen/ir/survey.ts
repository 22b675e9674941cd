// All that the passes and the back ends count in a function, found in one walk.
import type { Expr, Func, Stmt, Variable } from "./ir.ts";

export type Call = Extract<Expr, { kind: "call" | "native" }>;

export interface Usage {
  reads: number;
  /** Assignments. A store into an array is neither. */
  writes: number;
}

export class Survey {
  /** A measure of code, in statements and parts of expressions. */
  size = 0;
  readonly calls: Call[] = [];
  /** In order of appearance. A pass may change the counts only as it replaces the body. */
  readonly usage = new Map<Variable, Usage>();
  hasLoop = false;
  hasTry = false;
  hasKeep = false;
  hasStatic = false;
  /** Set once the local clean-ups have found nothing to change. */
  isSimplified = false;

  constructor(readonly body: readonly Stmt[]) {
    this.statements(body);
  }

  private of(variable: Variable): Usage {
    let usage = this.usage.get(variable);
    if (!usage) this.usage.set(variable, (usage = { reads: 0, writes: 0 }));
    return usage;
  }

  private expression(expr: Expr): void {
    this.size++;
    switch (expr.kind) {
      case "variable":
        this.of(expr.variable).reads++;
        return;
      case "constant":
        return;
      case "binary":
        this.expression(expr.left);
        return this.expression(expr.right);
      case "element":
        this.of(expr.array).reads++;
        return this.expression(expr.index);
      case "call":
        this.calls.push(expr);
        for (const argument of expr.args) this.expression(argument);
        return;
      case "static":
        this.hasStatic = true;
        return;
      case "unary":
        return this.expression(expr.operand);
      case "conditional":
        this.expression(expr.test);
        this.expression(expr.then);
        return this.expression(expr.otherwise);
      default:
        return this.native(expr);
    }
  }

  private native(expr: Extract<Expr, { kind: "native" }>): void {
    this.calls.push(expr);
    for (const part of expr.args) {
      if (part.kind === "variable") this.of(part.variable).reads++;
      else if (part.kind === "slice") this.of(part.array).reads++;
    }
    for (const part of expr.args) {
      if (part.kind === "value") this.expression(part.value);
      else if (part.kind === "slice") this.expression(part.index);
    }
  }

  private statements(body: readonly Stmt[]): void {
    this.size += body.length;
    for (const statement of body) this.statement(statement);
  }

  private statement(statement: Stmt): void {
    switch (statement.kind) {
      case "assign":
        this.expression(statement.value);
        this.of(statement.variable).writes++;
        return;
      case "if":
        this.expression(statement.test);
        this.statements(statement.then);
        return this.statements(statement.otherwise);
      case "store":
        this.expression(statement.index);
        this.expression(statement.value);
        this.of(statement.array);
        return;
      case "break":
        return;
      case "loop":
        this.hasLoop = true;
        return this.statements(statement.body);
      case "block":
        return this.statements(statement.body);
      case "switch":
        this.expression(statement.value);
        for (const { body } of statement.cases) this.statements(body);
        return this.statements(statement.otherwise);
      case "try":
        this.hasTry = true;
        this.statements(statement.body);
        return this.statements(statement.handler);
      default:
        if (statement.kind === "keep") this.hasKeep = true;
        if (statement.value) this.expression(statement.value);
    }
  }
}

/** A pass never changes a body, but gives the function a new one, so a survey holds for as long as its body does. */
export function surveyOf(func: Func): Survey {
  const { survey, body } = func;
  return survey?.body === body ? (survey as Survey) : (func.survey = new Survey(body));
}

/** Every global that the functions read or write, in order of appearance. */
export function globalsOf(functions: Func[]): Variable[] {
  const found = new Set<Variable>();
  for (const func of functions)
    for (const variable of surveyOf(func).usage.keys()) if (variable.isGlobal) found.add(variable);
  return [...found];
}
