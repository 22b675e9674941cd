// The last passes, which differ by back end. The collector must find each reference that a function still needs. In
// the bytecode it reads them from the VM's frames; SourcePawn's language cannot, so there they are copied to a stack.
import { call, evaluate } from "../ir/build.ts";
import type { Func, Stmt, Variable } from "../ir/ir.ts";
import type { Lowered } from "../ir/lowered.ts";
import { frameAddress } from "../ir/pseudo-natives.ts";
import { rewrite } from "../ir/rewrite.ts";
import { sketchOf } from "../ir/survey.ts";
import { isPlainLocal } from "../ir/walk.ts";
import { calleesOf, callOf, functionsThatReach, isCollectionPoint, reachableFrom } from "./call-graph.ts";
import { livenessOf } from "./liveness.ts";
import { addRootStack } from "./root-stack.ts";
import { nestCalls, polish, polishAll } from "./simplify.ts";

export type Rooting = "frames" | "stack";

/** By function: each statement that may collect, with the references that are needed after it. */
type Sites = Map<Func, Map<Stmt, Variable[]>>;

const isReference = (variable: Variable): boolean => variable.type === "tagged" && isPlainLocal(variable);

function findSites(functions: Func[], allocate: Func): Sites {
  if (!functions.includes(allocate)) return new Map();
  const collecting = functionsThatReach(functions, (expr) => isCollectionPoint(expr, allocate));
  const mayCollect = (statement: Stmt): boolean => {
    const value = callOf(statement);
    return (
      value !== undefined &&
      (isCollectionPoint(value, allocate) || (value.kind === "call" && collecting.has(value.func)))
    );
  };
  return new Map([...collecting].map((func) => [func, livenessOf(func.body, mayCollect, isReference).across]));
}

/** Leaves only each `keep` of these. */
function dropKeeps(func: Func, kept?: ReadonlySet<Variable>): void {
  if (!sketchOf(func).hasKeep) return;
  func.body = rewrite(func.body, (statement) =>
    statement.kind !== "keep" || (statement.value.kind === "variable" && kept?.has(statement.value.variable))
      ? statement
      : [],
  );
}

function useFrames(sites: Sites, { entries, support }: Lowered): void {
  const { markRootStack, markFrames, forgetDeadRoots, dropRootsTo } = support;
  const replaced = [markRootStack, forgetDeadRoots, dropRootsTo];
  for (const func of reachableFrom(entries)) {
    if (!calleesOf(func).some((callee) => replaced.includes(callee))) continue;
    func.body = rewrite(func.body, (statement) => {
      const value = callOf(statement);
      if (value?.kind !== "call" || !replaced.includes(value.func)) return statement;
      return value.func === markRootStack ? evaluate(call(markFrames), statement.at) : [];
    });
  }
  const functions = reachableFrom(entries);
  const walked = functions.includes(markFrames)
    ? functionsThatReach(
        functions,
        (each) => each.kind === "native" && (!each.native.isLeaf || each.native.name === frameAddress),
      )
    : undefined;
  for (const func of functions) {
    const roots = walked?.has(func) ? new Set<Variable>() : undefined;
    for (const live of sites.get(func)?.values() ?? []) for (const variable of live) roots?.add(variable);
    func.roots = roots;
    dropKeeps(func, roots);
    nestCalls(func);
  }
}

function useStack(sites: Sites, program: Lowered): void {
  const { entries, support } = program;
  for (const func of [support.growRoots, ...reachableFrom(entries)]) {
    const { body } = func;
    func.roots = undefined;
    if (sites.has(func)) addRootStack(func, sites.get(func)!, program);
    dropKeeps(func);
    if (func.body !== body) polish(func);
  }
  polishAll(entries, []);
  reachableFrom(entries).forEach(nestCalls);
}

/** Gives a function that finishes the code for one back end. Each call of it undoes the one before. */
export function prepareRoots(program: Lowered): (rooting: Rooting) => void {
  const { entries, support } = program;
  const sites = findSites(reachableFrom(entries), support.allocate);
  const unfinished = reachableFrom([...entries, support.markFrames, support.growRoots]).map(
    (func) => [func, { body: func.body, params: func.params, survey: func.survey }] as const,
  );
  return (rooting) => {
    for (const [func, state] of unfinished) Object.assign(func, state);
    (rooting === "frames" ? useFrames : useStack)(sites, program);
  };
}
