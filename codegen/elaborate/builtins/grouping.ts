import type { ts } from "ts-morph";
import type { Expr } from "../../tree/tree.ts";
import type { Type } from "../../types/type.ts";
import { runtimeFunction } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { arrayFromParts } from "../expressions/array-literal.ts";
import { callStandIn } from "../expressions/inference.ts";
import { iterationOf } from "../statements/iteration.ts";

/** `Map.groupBy` or `Object.groupBy`. */
export function groupBy(scope: Scope, owner: string, node: ts.CallExpression): Expr {
  const [items, keyOf] = node.arguments;
  const iteration = iterationOf(scope, items);
  const receiver = iteration.array ?? arrayFromParts(scope, [iteration], undefined, items);
  const result = owner === "Map" ? (): Type => scope.checkedType(node) : undefined;
  return callStandIn(
    scope,
    runtimeFunction(scope.world, "grouping", `into${owner}`)!,
    { receiver, args: [keyOf], result },
    node,
  );
}
