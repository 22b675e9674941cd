import { call, generatedFunction, get, give } from "../../tree/build.ts";
import type { Expr, Func, Stmt } from "../../tree/tree.ts";
import { visitAll, visitChildren, type Node } from "../../tree/walk.ts";
import { withoutSites } from "../../types/number-leaves.ts";
import { keysOf, type Type } from "../../types/type.ts";
import { fillLater } from "./late.ts";
import { callRuntime, generatedScope } from "./runtime.ts";
import type { Scope } from "./scope.ts";
import { perBuild, recalled, type World } from "./world.ts";

// Many doubles exist only until the code around them is seen, as in `Math.trunc(a / b)`. So a call for one goes to an
// empty function, and the runtime behind those is looked at only once the finished program is found to have a double.

const state = perBuild(() => ({ isLinked: false, waiting: [] as (() => void)[], standIns: new Set<Func>() }));
const standInFor = recalled<string, Func>();

export function onceThereAreDoubles(world: World, work: () => void): void {
  if (state(world).isLinked) world.later(work);
  else state(world).waiting.push(work);
}

/** Calls `module.name` of the runtime, which gives a `result`. Every call must have arguments of the same types. */
export function callForDoubles(scope: Scope, path: string, args: Expr[], result: Type): Expr {
  const { world } = scope;
  const create = (): Func => {
    const params = args.map(({ type }) => withoutSites(type));
    const standIn = generatedFunction(path, world.dispatched, params, withoutSites(result));
    standIn.prefersInline = "always";
    const inner = generatedScope(world, standIn, scope.node);
    const body = (): Stmt[] => [give(callRuntime(inner, path, standIn.params.map(get)))];
    fillLater(world, standIn, body, (write) => {
      state(world).standIns.add(standIn);
      onceThereAreDoubles(world, write);
    });
    return standIn;
  };
  const func = standInFor(world, path, create, [keysOf(args.map(({ type }) => type)), result.key]);
  return { ...call(func, args), type: result };
}

function reachesDouble(world: World, roots: Func[]): boolean {
  const { standIns } = state(world);
  const reached = new Set(roots);
  let isFound = false;
  const visit = (node: Node): void => {
    const { kind } = node;
    if (kind === "constant") isFound ||= node.type.kind === "double" && !Object.is(node.value, Number(node.value) | 0);
    else if (kind === "call") reached.add(node.func);
    else if (kind === "native")
      for (const argument of node.args) if (argument.kind === "function" && argument.func) reached.add(argument.func);
    visitChildren(node, visit);
  };
  for (const func of reached) {
    visitAll(func.body, visit);
    if (isFound || standIns.has(func) || func.at.file === "codegen/runtime/double.ts") return true;
  }
  return false;
}

/** Queues all that was waiting for doubles, if these functions can make one. */
export function linkDoubles(world: World, roots: Func[]): void {
  if (!reachesDouble(world, roots)) return;
  state(world).isLinked = true;
  for (const work of state(world).waiting.splice(0)) world.later(work);
}
