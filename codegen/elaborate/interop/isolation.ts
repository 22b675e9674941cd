import type { ts } from "ts-morph";
import { primitiveTag } from "../../ir/signature.ts";
import { evaluate, get, int, sequence, set } from "../../tree/build.ts";
import type { Expr, Variable } from "../../tree/tree.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { EntryBuilder } from "./entries.ts";
import { rawCall } from "../values/storage.ts";

/**
 * Runs `work` in an entry of its own, so that no error in it can end the caller, and gives `Call_Finish`'s code.
 * The values cross in globals, which are read before anything can come this way again.
 */
export function isolated(
  scope: Scope,
  name: string,
  values: Expr[],
  work: (scope: Scope, values: Expr[]) => Expr,
  at: ts.Node,
): Expr {
  const builder = new EntryBuilder(scope.world, name, { params: [], result: primitiveTag("void") }, at, {
    isGuarded: false,
  });
  const passed = values.map(({ type }): Variable => ({ name: `passedTo ${name}`, type, readyAt: -1 }));
  const received = passed.map((variable) => builder.hold(get(variable)));
  const func = builder.finish(work(builder.scope, received));
  return sequence(
    [
      ...values.map((value, index) => evaluate(set(passed[index], value))),
      evaluate(rawCall(scope, "natives.Call_StartFunction", int(0), { kind: "function", func })),
    ],
    callRuntime(scope, "unwind.finishCall", []),
  );
}
