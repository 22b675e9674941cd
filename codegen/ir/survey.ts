// All that the passes and the back ends count in a function, found in one walk.
import type { Expr, Func, Stmt, Variable } from "./ir.ts";

export type Call = Extract<Expr, { kind: "call" | "native" }>;

export interface Usage {
  readonly variable: Variable;
  reads: number;
  /** Assignments. A store into an array is neither. */
  writes: number;
}

export class Survey {
  /** A measure of code, in statements and parts of expressions. */
  size = 0;
  readonly calls: Call[] = [];
  hasLoop = false;
  hasTry = false;
  hasThrow = false;
  hasKeep = false;
  hasStatic = false;
  /** Whether it hands a function to a native. */
  hasCallback = false;
  /** Set once the local clean-ups have found nothing to change. */
  isSimplified = false;
  private counts: Map<Variable, Usage> | undefined;
  private usedGlobals: Usage[] | undefined = undefined;
  private called: Func[] | undefined = undefined;

  /** Counting the uses of variables is most of the work, so it can be left until somebody asks. */
  constructor(
    readonly body: readonly Stmt[],
    countsAtOnce = false,
  ) {
    this.counts = countsAtOnce ? new Map() : undefined;
    this.statements(body);
  }

  /** In order of appearance. A pass may change the counts only as it replaces the body. */
  get usage(): Map<Variable, Usage> {
    return (this.counts ??= new Survey(this.body, true).usage);
  }

  get globals(): readonly Usage[] {
    if (this.usedGlobals) return this.usedGlobals;
    const found: Usage[] = [];
    for (const usage of this.usage.values()) if (usage.variable.isGlobal) found.push(usage);
    return (this.usedGlobals = found.slice());
  }

  /** Each function that it calls, once, in order of appearance. */
  get callees(): readonly Func[] {
    if (this.called) return this.called;
    const found = new Set<Func>();
    for (const call of this.calls) if (call.kind === "call") found.add(call.func);
    return (this.called = [...found]);
  }

  private count(variable: Variable, reads: number, writes: number): void {
    const { counts } = this;
    if (counts === undefined) return;
    const usage = counts.get(variable);
    if (usage === undefined) return void counts.set(variable, { variable, reads, writes });
    usage.reads += reads;
    usage.writes += writes;
  }

  private expression(expr: Expr): void {
    this.size++;
    switch (expr.kind) {
      case "variable":
        return this.count(expr.variable, 1, 0);
      case "constant":
        return;
      case "binary":
        this.expression(expr.left);
        return this.expression(expr.right);
      case "element":
        this.count(expr.array, 1, 0);
        return this.expression(expr.index);
      case "call":
        this.calls.push(expr);
        for (let index = 0; index < expr.args.length; index++) this.expression(expr.args[index]);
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
      if (part.kind === "variable") this.count(part.variable, 1, 0);
      else if (part.kind === "slice") this.count(part.array, 1, 0);
      else if (part.kind === "function") this.hasCallback = true;
    }
    for (const part of expr.args) {
      if (part.kind === "value") this.expression(part.value);
      else if (part.kind === "slice") this.expression(part.index);
    }
  }

  private statements(body: readonly Stmt[]): void {
    this.size += body.length;
    for (let index = 0; index < body.length; index++) this.statement(body[index]);
  }

  private statement(statement: Stmt): void {
    switch (statement.kind) {
      case "assign":
        this.expression(statement.value);
        return this.count(statement.variable, 0, 1);
      case "if":
        this.expression(statement.test);
        this.statements(statement.then);
        return this.statements(statement.otherwise);
      case "store":
        this.expression(statement.index);
        this.expression(statement.value);
        return this.count(statement.array, 0, 0);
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
        else if (statement.kind === "throw") this.hasThrow = true;
        if (statement.value) this.expression(statement.value);
    }
  }
}

/** A pass never changes a body, but gives the function a new one, so a survey holds for as long as its body does. */
export function surveyOf(func: Func, countsAtOnce = true): Survey {
  const { survey, body } = func;
  return survey?.body === body ? (survey as Survey) : (func.survey = new Survey(body, countsAtOnce));
}

/** The survey of a body that will probably be replaced before anybody asks how it uses its variables. */
export function sketchOf(func: Func): Survey {
  return surveyOf(func, false);
}

export function globalsIn(func: Func): readonly Usage[] {
  return surveyOf(func).globals;
}

/** Every global that the functions read or write, in order of appearance. */
export function globalsOf(functions: Func[]): Variable[] {
  const found = new Set<Variable>();
  for (const func of functions) for (const { variable } of globalsIn(func)) found.add(variable);
  return [...found];
}
