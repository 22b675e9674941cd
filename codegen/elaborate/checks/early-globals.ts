import { remember } from "../../../lib/support/remember.ts";
import { get, sequence } from "../../tree/build.ts";
import type { Expr, Func, Shape, Stmt, Variable } from "../../tree/tree.ts";
import { visitAll, visitChildren, type Node } from "../../tree/walk.ts";
import { generatedScope } from "../core/runtime.ts";
import type { World } from "../core/world.ts";
import { guardedWrite, origins, requireDeclared } from "./early-variables.ts";

type Use = Extract<Expr, { kind: "get" | "set" }>;

/**
 * Follows the plugin's start, statement by statement, through all that each could run. A closure or a method cannot
 * run before its object is made, nor code behind a global flag before something sets that.
 */
class Start {
  readonly earlyUses = new Map<Use, Func>();
  private readonly passed = new Set<Stmt[]>();
  private readonly reached = new Set<Func | Shape | Variable>();
  private readonly blocked = new Map<Shape | Variable, (() => void)[]>();
  private readonly waiting: (() => void)[] = [];
  /** The code that is being visited. */
  private place!: { func: Func; isTopLevel: boolean };

  /** `entries` can run as soon as SourceMod has control. */
  constructor(private entries: Func[]) {}

  runModule(module: Func): void {
    this.visitBody(module.body, module, true);
    this.finishWaiting();
  }

  private finishWaiting(): void {
    for (const work of this.waiting) work();
    this.waiting.length = 0;
  }

  private enter(func: Func): void {
    if (this.reached.has(func)) return;
    this.reached.add(func);
    this.waiting.push(() => this.visitBody(func.body, func));
  }

  private unblock(key: Shape | Variable): void {
    this.reached.add(key);
    this.waiting.push(...(this.blocked.get(key)?.splice(0) ?? []));
  }

  private visitAfter(key: Shape | Variable, body: Stmt[]): void {
    const { func } = this.place;
    if (this.reached.has(key)) this.visitBody(body, func);
    else remember(this.blocked, key, () => []).push(() => this.visitBody(body, func));
  }

  private visitBody(nodes: readonly Node[], func: Func, isTopLevel = false): void {
    const outer = this.place;
    this.place = { func, isTopLevel };
    visitAll(nodes, this.visit);
    this.place = outer;
  }

  private noteUse(use: Use): void {
    const { variable } = use;
    if (variable.owner) return;
    const afterwards = origins.get(variable)?.afterwards;
    if (afterwards && !this.passed.has(afterwards)) this.earlyUses.set(use, this.place.func);
    if (use.kind === "set") this.unblock(variable);
  }

  private yieldControl(): void {
    for (const entry of this.entries.splice(0)) this.enter(entry);
  }

  private readonly visit = (node: Node): void => {
    switch (node.kind) {
      case "get":
      case "set":
        this.noteUse(node);
        break;
      case "call":
        this.enter(node.func);
        break;
      case "block":
        if (!this.place.isTopLevel || node.body.length > 0) break;
        this.finishWaiting();
        this.passed.add(node.body);
        break;
      case "allocate":
        this.unblock(node.shape);
        break;
      case "suspend":
        this.yieldControl();
        break;
      case "native":
        if (!node.native.isLeaf) this.yieldControl();
        for (const argument of node.args) if (argument.kind === "function" && argument.func) this.enter(argument.func);
        break;
      case "if":
        if (node.test.kind !== "get" || !isOwnFlag(node.test.variable)) break;
        this.visitAfter(node.test.variable, node.then);
        return this.visitBody(node.otherwise, this.place.func);
      case "switch":
        if (typeof node.cases[0]?.matches[0] !== "object") break;
        for (const { matches, body } of node.cases) for (const shape of matches) this.visitAfter(shape as Shape, body);
        return this.visitBody([node.value, ...node.otherwise], this.place.func);
    }
    visitChildren(node, this.visit);
  };
}

/** One of the compiler's, such as that which says whether a forward's handler has been added. */
function isOwnFlag(variable: Variable): boolean {
  return !variable.owner && !variable.initial && !variable.isPublic && !origins.has(variable);
}

/** Checks each use of a global that could come before its declaration. `modules` are in the order that they run. */
export function guardEarlyGlobals(world: World, modules: Func[], entries: Func[]): void {
  const start = new Start([...entries]);
  for (const module of modules) start.runModule(module);
  for (const [use, func] of start.earlyUses) {
    const scope = generatedScope(world, func, world.entry);
    const { variable } = use;
    const [origin, before] = [origins.get(variable)!, { ...use }];
    world.journal.undoAfterPass(() => {
      for (const added of ["statements", "value"]) Reflect.deleteProperty(use, added);
      Object.assign(use, before);
      origin.flag = undefined;
      origin.afterwards!.length = 0;
    });
    const guard = requireDeclared(scope, variable);
    const guarded =
      use.kind === "get" ? sequence(guard, get(variable)) : guardedWrite(scope, guard, variable, use.value);
    Object.assign(use, { kind: "sequence", statements: [], value: guarded });
  }
}
