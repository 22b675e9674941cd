import { ts } from "ts-morph";
import { remember } from "../../../lib/support/remember.ts";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { skipParentheses } from "../../frontend/syntax.ts";
import { callbackTypes } from "../../interop/callback-types.ts";
import { originOf, readSignature } from "../../interop/read-signature.ts";
import { startForwards, type Tag } from "../../ir/signature.ts";
import { failedState } from "../../runtime/call-codes.ts";
import {
  after,
  binary,
  bool,
  conditional,
  evaluate,
  get,
  give,
  hold,
  initialize,
  int,
  not,
  sequence,
  set,
  undefinedValue,
  when,
  withHeld,
} from "../../tree/build.ts";
import type { Expr, Func, Stmt, Variable } from "../../tree/tree.ts";
import { arrayOf, booleanType, undefinedType, unionOf, type FunctionType } from "../../types/type.ts";
import type { Callable } from "../core/callable.ts";
import { generatedScope } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { perBuild, recalled, type World } from "../core/world.ts";
import { callWithValues } from "../expressions/arguments.ts";
import { callableType, callValueWith } from "../expressions/closures.ts";
import { expression } from "../expressions/expression.ts";
import { arrayIteration } from "../statements/iteration.ts";
import { buildArray, onArray } from "../values/arrays.ts";
import { convert, retype } from "../values/convert.ts";
import { zeroOf } from "../values/represent.ts";
import { rawTypeOf } from "../values/storage.ts";
import { isAbsent } from "../values/tests.ts";
import { noteParameters } from "./any-cells.ts";
import { checkFloatParameters } from "./callback-forms.ts";
import { instantiateKnown, knownFunction } from "./callbacks.ts";
import { toCell } from "./cells.ts";
import { EntryBuilder } from "./entries.ts";
import { isolated } from "./isolation.ts";

interface Forward {
  declaration: ts.FunctionDeclaration;
  form: ts.FunctionTypeNode;
  type: FunctionType;
  /** For the handlers that are not fixed. */
  list: Variable;
}

/** What one plugin adds to a forward. */
interface Handlers {
  firstUse: ts.Node;
  /** Added by top-level statements, so they need no closure and no list. */
  fixed: { target: Callable; isAdded: Variable; node: ts.Node }[];
  hasList: boolean;
  /** How many parameters some handler declares. */
  wanted: number;
}

const forwards = recalled<string, Forward>();
const handled = perBuild(() => new Map<Forward, Handlers>());

function forwardOf(scope: Scope, declaration: ts.FunctionDeclaration, written: ts.Node | undefined): Forward {
  const name = declaration.name!.text;
  const create = (): Forward => {
    const handlerType = declaration.parameters[0]?.type;
    const [form] = handlerType ? callbackTypes(scope.checker, handlerType) : [];
    if (!form || !written) refuse(declaration, refusals.interopType("A forward that takes no handler"));
    const type = callableType(generatedScope(scope.world, scope.func, form).checkedType(form), form);
    const list = { name: `${name}Handlers`, type: unionOf([arrayOf(type), undefinedType]), readyAt: -1 };
    return { declaration, form, type, list };
  };
  return forwards(scope.world, name, create, [declaration]);
}

function addToList(scope: Scope, forward: Forward, written: ts.Expression): Expr {
  const { world } = scope;
  const { list } = forward;
  const listType = arrayOf(forward.type);
  const handler = expression(scope, written, forward.type);
  const { params, rest } = callableType(handler.type, written);
  world.effect(() => {
    const handlers = handled(world).get(forward)!;
    handlers.hasList = true;
    handlers.wanted = Math.max(handlers.wanted, rest ? Infinity : params.length);
  });
  const create = when(isAbsent(scope, get(list)), [
    evaluate(set(list, retype(scope, buildArray(scope, listType, [], written), list.type))),
  ]);
  return sequence(
    [create],
    onArray(scope, "pushOne", retype(scope, get(list), listType), convert(scope, handler, forward.type, written)),
  );
}

export function addHandler(scope: Scope, declaration: ts.FunctionDeclaration, call: ts.CallExpression): Expr {
  const name = declaration.name!.text;
  if (startForwards.includes(name)) {
    refuse(
      call,
      refusals.unsupportedSyntax(`A handler for ${name}`, "Write top-level statements: they run at the start."),
    );
  }
  const [written] = call.arguments;
  const { world } = scope;
  const forward = forwardOf(scope, declaration, written);
  world.effect(() =>
    remember(handled(world), forward, () => ({ firstUse: call, fixed: [], hasList: false, wanted: 0 })),
  );
  const known = knownFunction(scope, written);
  if (known) {
    checkFloatParameters(scope, known, forward.form);
    const types = forward.type.params.slice(0, known.parameters.length);
    noteParameters(scope, readSignature(scope.checker, forward.form).params, known, types);
  }
  const isTopLevel = ts.isExpressionStatement(call.parent) && ts.isSourceFile(call.parent.parent);
  if (!known || !isTopLevel) return after(addToList(scope, forward, written), undefinedValue);

  const target = instantiateKnown(scope, known, written, forward.type);
  if (known === skipParentheses(written) && target.func.name === "callback") target.func.name = name;
  const isAdded: Variable = { name: `handles${name}`, type: booleanType, readyAt: -1 };
  world.effect(() => {
    const handlers = handled(world).get(forward)!;
    handlers.fixed.push({ target, isAdded, node: call });
    handlers.wanted = Math.max(handlers.wanted, target.params.length);
  });
  return after(set(isAdded, bool(true)), undefinedValue);
}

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
