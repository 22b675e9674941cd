import type { ts } from "ts-morph";
import { shapeAt } from "../../runtime/layout.ts";
import { cast, evaluate, generatedFunction, get, give, int, load } from "../../tree/build.ts";
import type { Case, Expr, Func, Shape } from "../../tree/tree.ts";
import { intType, membersOf, type Type } from "../../types/type.ts";
import { callRuntime, generatedScope } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { perBuild, remember } from "../core/world.ts";
import { coerce } from "./convert.ts";

export interface Dispatch {
  name: string;
  /** Anything else that tells this use from another of the same name and types. */
  detail?: string;
  receiver: Type;
  params: Type[];
  result: Type;
  /** The code for one shape, or nothing if a value of that shape cannot really get here. */
  arm(scope: Scope, shape: Shape, self: Expr, args: Expr[]): Expr | undefined;
}

const dispatchers = perBuild(() => new Map<string, Func>());

/** A function that switches on the shape of its first argument. It gains an arm for each shape that arrives. */
export function dispatcherFor({ world }: Scope, dispatch: Dispatch, at: ts.Node): Func {
  const { name, detail, receiver, params, result } = dispatch;
  const key = JSON.stringify([name, detail, receiver.key, params.map((param) => param.key), result.key]);
  return remember(dispatchers(world), key, () => {
    const func = generatedFunction(name, world.dispatched, [receiver, ...params], result);
    const scope = generatedScope(world, func, at);
    const [self, ...args] = func.params.map(get);
    const cases: Case[] = [];
    const otherwise = [evaluate(callRuntime(scope, "values.unexpectedValue", []))];
    func.body = [{ kind: "switch", value: load(intType, self, int(shapeAt)), cases, otherwise }];

    const seen = new Set<Shape>();
    for (const member of membersOf(receiver)) {
      world.flows.watch(member, (shape) => {
        if (seen.has(shape)) return;
        seen.add(shape);
        const value = dispatch.arm(scope, shape, cast(self, shape.type), args);
        if (value) cases.push({ matches: [shape], body: [give(coerce(scope, value, result, at))] });
      });
    }
    return func;
  });
}
