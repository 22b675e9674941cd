import { originOf, readSignature } from "../../interop/read-signature.ts";
import type { Tag } from "../../ir/signature.ts";
import { failedState } from "../../runtime/call-codes.ts";
import {
  binary,
  conditional,
  evaluate,
  get,
  give,
  hold,
  initialize,
  int,
  not,
  set,
  when,
  withHeld,
} from "../../tree/build.ts";
import type { Expr, Func, Stmt, Variable } from "../../tree/tree.ts";
import { arrayOf } from "../../types/type.ts";
import type { Scope } from "../core/scope.ts";
import type { World } from "../core/world.ts";
import { callWithValues } from "../expressions/arguments.ts";
import { callValueWith } from "../expressions/closures.ts";
import { arrayIteration } from "../statements/iteration.ts";
import { retype } from "../values/convert.ts";
import { zeroOf } from "../values/represent.ts";
import { rawTypeOf } from "../values/storage.ts";
import { isAbsent } from "../values/tests.ts";
import { toCell } from "./cells.ts";
import { EntryBuilder } from "./entries.ts";
import { handled, type Handlers } from "./forwards.ts";
import { isolated } from "./isolation.ts";

/** Folds one handler's answer, as a cell, into the forward's. */
function combine(scope: Scope, result: Variable, tag: Tag, answer: Expr): Stmt {
  if (tag.name === "void") return evaluate(answer);
  const combined = withHeld(scope.func, [answer], (cell) => {
    if (tag.name === "bool") return binary("&", get(result), cell);
    return tag.name === "Action" ? conditional(binary(">", cell, get(result)), cell, get(result)) : cell;
  });
  return evaluate(set(result, combined));
}

type HandlerCall = (scope: Scope, values: Expr[]) => Expr;

/** How a forward calls a handler and takes its answer. One of several is isolated, so that the others still run. */
function handlerCaller(
  scope: Scope,
  result: Variable,
  tag: Tag,
  { fixed, hasList, firstUse }: Handlers,
): (values: Expr[], call: HandlerCall) => Stmt[] {
  const asCell = (inner: Scope, answer: Expr): Expr =>
    tag.name === "void" ? answer : toCell(inner, answer, tag, firstUse);
  const answer: Variable = { name: "answer", type: result.type, readyAt: -1 };
  return (values, call) => {
    if (fixed.length === 1 && !hasList) return [combine(scope, result, tag, asCell(scope, call(scope, values)))];
    const work: HandlerCall = (inner, given) =>
      tag.name === "void" ? call(inner, given) : set(answer, asCell(inner, call(inner, given)));
    const setup: Stmt[] = [];
    const code = hold(scope.func, isolated(scope, `${scope.func.name}.handler`, values, work, firstUse), setup);
    return [
      ...setup,
      when(binary("==", code, int(failedState)), [give(get(result))]),
      ...(tag.name === "void" ? [] : [when(binary("==", code, int(0)), [combine(scope, result, tag, get(answer))])]),
    ];
  };
}

/** One public function for each forward that has handlers. `order` is that in which the modules run. */
export function forwardEntries(world: World, order: string[]): Func[] {
  const rank = ({ node }: Handlers["fixed"][number]): number =>
    order.indexOf(node.getSourceFile().fileName) * 2 ** 24 + node.pos;
  return [...handled(world)].map(([{ declaration, form, type, list }, handlers]) => {
    const { firstUse, fixed, hasList, wanted } = handlers;
    const name = declaration.name!.text;
    const signature = readSignature(world.checker, form);
    const builder = new EntryBuilder(world, name, signature, firstUse, { name, ...originOf(declaration) });
    const { scope, statements } = builder;
    const values = builder.receive(type.params.slice(0, wanted));
    const result = scope.temporary(rawTypeOf(signature.result), "result");
    const take = handlerCaller(scope, result, signature.result, handlers);
    statements.push(initialize(result, signature.result.name === "bool" ? int(1) : zeroOf(result.type)));
    for (const { target, isAdded } of fixed.sort((a, b) => rank(a) - rank(b))) {
      statements.push(
        when(
          get(isAdded),
          take(values.slice(0, target.params.length), (inner, given) => callWithValues(inner, target, given, firstUse)),
        ),
      );
    }
    if (hasList) {
      const unread = type.params.slice(values.length).map(zeroOf);
      const call: HandlerCall = (inner, [handler, ...given]) =>
        callValueWith(inner, handler, [...given, ...unread], firstUse);
      const listed = arrayIteration(scope, retype(scope, get(list), arrayOf(type)));
      statements.push(
        when(
          not(isAbsent(scope, get(list))),
          listed.loop((handler) => take([handler as Expr, ...values], call)),
        ),
      );
    }
    return builder.finish(get(result));
  });
}
