import type { ts } from "ts-morph";
import type { Expr } from "../../tree/tree.ts";
import type { Bindings } from "../../types/generics.ts";
import type { FunctionNode } from "./callable.ts";
import type { Scope } from "./scope.ts";
import type { World } from "./world.ts";

/** The two things for which the helpers need source code translated. They are handed in, so imports run one way. */
export interface Recursion {
  callFunction(scope: Scope, node: FunctionNode, bindings: Bindings, args: Expr[], at: ts.Node): Expr;
  callMember(scope: Scope, receiver: Expr, name: string, args: Expr[], at: ts.Node): Expr;
}

const recursions = new WeakMap<World, Recursion>();

export function setRecursion(world: World, recursion: Recursion): void {
  recursions.set(world, recursion);
}

export function recursionOf({ world }: Scope): Recursion {
  return recursions.get(world)!;
}
