import { ts } from "ts-morph";
import { remember } from "../../../lib/support/remember.ts";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { skipParentheses } from "../../frontend/syntax.ts";
import { callbackTypes } from "../../interop/callback-types.ts";
import { readSignature } from "../../interop/read-signature.ts";
import { startForwards } from "../../ir/signature.ts";
import { after, bool, evaluate, get, sequence, set, undefinedValue, when } from "../../tree/build.ts";
import type { Expr, Variable } from "../../tree/tree.ts";
import { arrayOf, booleanType, undefinedType, unionOf, type FunctionType } from "../../types/type.ts";
import type { Callable } from "../core/callable.ts";
import { generatedScope } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { perBuild, recalled } from "../core/world.ts";
import { callableType } from "../expressions/closures.ts";
import { expression } from "../expressions/expression.ts";
import { buildArray, onArray } from "../values/arrays.ts";
import { convert, retype } from "../values/convert.ts";
import { isAbsent } from "../values/tests.ts";
import { noteParameters } from "./any-cells.ts";
import { checkFloatParameters } from "./callback-forms.ts";
import { instantiateKnown, knownFunction } from "./callbacks.ts";

interface Forward {
  declaration: ts.FunctionDeclaration;
  form: ts.FunctionTypeNode;
  type: FunctionType;
  /** For the handlers that are not fixed. */
  list: Variable;
}

/** What one plugin adds to a forward. */
export interface Handlers {
  firstUse: ts.Node;
  /** Added by top-level statements, so they need no closure and no list. */
  fixed: { target: Callable; isAdded: Variable; node: ts.Node }[];
  hasList: boolean;
  /** How many parameters some handler declares. */
  wanted: number;
}

const forwards = recalled<string, Forward>();
export const handled = perBuild(() => new Map<Forward, Handlers>());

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
