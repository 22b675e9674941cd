import type { ts } from "ts-morph";
import { hasTag } from "../../frontend/syntax.ts";
import { isGeneric, type Bindings } from "../../types/generics.ts";
import { cellTypeOf } from "../../types/queries.ts";
import { unknownType, type CollectionType, type Type } from "../../types/type.ts";
import type { Callable, FunctionNode } from "../core/callable.ts";
import { isInRuntime } from "../core/runtime.ts";
import type { World } from "../core/world.ts";
import { resultTypeOf } from "../expressions/inference.ts";

// A runtime function that is tagged `@movesOnly` never looks at a `T`, so one instance serves every tagged type.

/** The type arguments of the instance that can stand in for this one, if that is another. */
export function sharedBindings(node: FunctionNode, bindings: Bindings): Bindings | undefined {
  const isErased = (type: Type): boolean => type !== unknownType && cellTypeOf(type) === "tagged";
  if (![...bindings.values()].some(isErased) || !isInRuntime(node) || !hasTag(node, "movesOnly")) return undefined;
  return new Map([...bindings].map(([parameter, type]) => [parameter, isErased(type) ? unknownType : type]));
}

/** The shared instance under the caller's own types, so that no shape is taken to flow into `unknown`. */
export function withOwnTypes(world: World, node: FunctionNode, bindings: Bindings, shared: Callable): Callable {
  const own = (declared: ts.Type, erased: Type): Type =>
    isGeneric(world.checker, declared) ? world.types.translate(declared, bindings, node) : erased;
  const declared = node.parameters.map((parameter) => world.checker.getTypeAtLocation(parameter));
  const written = resultTypeOf(world.checker, node);
  const result = own(written, shared.result());
  return {
    func: shared.func,
    params: shared.params.map((type, index) => own(declared[index], type)),
    defaults: shared.defaults,
    rest: shared.rest && (own(declared.at(-1)!, shared.rest) as CollectionType),
    result: () => result,
    givesElement: (written.isUnion() ? written.types : [written]).some((part) => bindings.has(part)),
  };
}
