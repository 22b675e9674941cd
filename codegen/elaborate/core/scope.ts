import type { ts } from "ts-morph";
import { remember } from "../../../lib/support/remember.ts";
import type { Label } from "../../ir/ir.ts";
import { local } from "../../tree/build.ts";
import type { Expr, Func, Stmt, Variable } from "../../tree/tree.ts";
import type { Bindings } from "../../types/generics.ts";
import type { Type } from "../../types/type.ts";
import type { ClassInfo } from "./class-info.ts";
import type { World } from "./world.ts";

export interface JumpTarget {
  /** The labels written before the statement. */
  names: string[];
  kind: "loop" | "switch" | "labelled";
  breakTo: Label;
  continueTo?: Label;
}

export interface Progress {
  isStarted: boolean;
  statements: Stmt[];
  /** Notes that the declaration has run, if anything needs to know. */
  afterwards: Stmt[];
}

/** One instance of a function, or a module's top level, while it is being elaborated. */
export class Scope {
  readonly variables = new Map<ts.Node, Variable>();
  /** Declarations may be elaborated ahead of their turn, when something needs their type. */
  readonly declarations = new Map<ts.Node, Progress>();
  readonly jumpTargets: JumpTarget[] = [];
  /** Set on a closure: the scope it is made in, and the source offset at which it is made. */
  outer?: { scope: Scope; createdAt: number };
  self?: Variable;
  classInfo?: ClassInfo;
  /** What `return` should hand its value to, and the type that value is expected to have. */
  returns?: { hint?: Type; statementFor(value: Expr, at: ts.Node): Stmt };
  private readonly blocks = new Map<ts.Node, Variable[]>();

  constructor(
    readonly world: World,
    readonly func: Func,
    readonly node: ts.Node,
    readonly bindings: Bindings,
  ) {}

  /** A scope that starts as this one stands, and leaves it so. */
  fork(): Scope {
    const scope = new Scope(this.world, this.func, this.node, this.bindings);
    for (const [node, variable] of this.variables) scope.variables.set(node, variable);
    for (const [node, variables] of this.blocks) scope.blocks.set(node, [...variables]);
    scope.outer = this.outer;
    scope.self = this.self;
    scope.classInfo = this.classInfo;
    return scope;
  }

  get checker(): ts.TypeChecker {
    return this.world.checker;
  }

  translate(type: ts.Type, at: ts.Node): Type {
    return this.world.types.translateAt(type, this.bindings, at);
  }

  /** TypeScript's opinion, which has `int` for each number until something else has been stored there. */
  checkedType(node: ts.Node): Type {
    return this.translate(this.checker.getTypeAtLocation(node), node);
  }

  temporary(type: Type, name = "temp"): Variable {
    return local(this.func, name, type);
  }

  /** The list keeps growing while the block is elaborated. */
  variablesOf(block: ts.Node): Variable[] {
    return remember(this.blocks, block, () => []);
  }

  /** Reads a variable of this scope or of an enclosing one, noting what the closures in between must capture. */
  use(variable: Variable): Variable {
    if (variable.owner && variable.owner !== this.func) {
      const { scope, createdAt } = this.outer!;
      if (!this.func.captures!.includes(variable)) this.func.captures!.push(variable);
      variable.isCaptured = true;
      if (scope.func === variable.owner && createdAt < variable.readyAt) variable.isCapturedEarly = true;
      scope.use(variable);
    }
    return variable;
  }

  /** This scope or the nearest enclosing one that passes the test. */
  find(test: (scope: Scope) => boolean): Scope | undefined {
    return test(this) ? this : this.outer?.scope.find(test);
  }
}
