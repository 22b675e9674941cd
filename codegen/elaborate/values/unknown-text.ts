import type { ts } from "ts-morph";
import { call, text } from "../../tree/build.ts";
import type { Expr, Shape } from "../../tree/tree.ts";
import { hasFields, inherits } from "../../types/queries.ts";
import { stringType, unknownType } from "../../types/type.ts";
import { raiseDoubt, unlessDoubted } from "../checks/doubts.ts";
import { watchErased } from "../checks/erased.ts";
import { recursionOf } from "../core/recursion.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { perBuild, type World } from "../core/world.ts";
import { dispatcherFor } from "./dispatch.ts";
import { isOpaque } from "./key-table.ts";

/** The runtime prints errors itself. */
function needsArm(world: World, shape: Shape): boolean {
  return !isOpaque(shape) && !inherits(shape.type, world.classes.builtinClass(world, "Error")!);
}

const doubtName = "objects as unknown";

const watchForObjects = perBuild((world) => {
  world.flows.watch(unknownType, (shape) => needsArm(world, shape) && raiseDoubt(world, doubtName));
  watchErased(world, () => raiseDoubt(world, doubtName));
  return true;
});

/** The doubt that an `unknown` can be an array or an object of the program's own. */
export function objectsAsUnknown(world: World): string {
  world.effect(() => watchForObjects(world));
  return doubtName;
}

const hasToString = ({ type }: Shape): boolean => hasFields(type) && type.fields().has("toString");

/** `${value}`, where it may be anything. */
export function unknownToText(scope: Scope, value: Expr, at: ts.Node): Expr {
  const { world } = scope;
  const otherwise = (inner: Scope, self: Expr): Expr => callRuntime(inner, "error.unknownToText", [self]);
  const arm = (inner: Scope, shape: Shape, self: Expr): Expr | undefined => {
    if (!needsArm(world, shape)) return undefined;
    return hasToString(shape)
      ? recursionOf(inner).callMember(inner, self, "toString", [], at)
      : text("[object Object]");
  };
  const dispatch = { name: "text", receiver: unknownType, params: [], result: stringType, arm, otherwise };
  return unlessDoubted(world, [objectsAsUnknown(world)], otherwise(scope, value), () =>
    call(dispatcherFor(scope, dispatch, at), [value]),
  );
}
