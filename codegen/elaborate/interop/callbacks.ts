import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { hasTag, isFunctionValue, skipParentheses } from "../../frontend/syntax.ts";
import { readSignature } from "../../interop/read-signature.ts";
import type { Parameter } from "../../ir/signature.ts";
import type { Expr, Func } from "../../tree/tree.ts";
import { floatType, type FunctionType } from "../../types/type.ts";
import { type Callable, type FunctionNode, functionNodeOf } from "../core/callable.ts";
import { fillLater } from "../core/late.ts";
import type { Scope } from "../core/scope.ts";
import { recalled } from "../core/world.ts";
import { createInstance, instantiate } from "../declarations/functions.ts";
import { callWithValues } from "../expressions/arguments.ts";
import { functionHint } from "../expressions/closures.ts";
import { staticTarget } from "../expressions/names.ts";
import { noteParameters, noteWrite } from "./any-cells.ts";
import { chooseForm } from "./callback-forms.ts";
import { EntryBuilder } from "./entries.ts";

/** The function that an argument spells out or names, if it can be called with no closure. */
export function knownFunction(scope: Scope, written: ts.Expression): FunctionNode | undefined {
  const node = skipParentheses(written);
  if (isFunctionValue(node)) return node;
  const declaration = staticTarget(scope, node);
  const named = declaration && functionNodeOf(declaration);
  return named?.typeParameters ? undefined : named;
}

export function instantiateKnown(
  scope: Scope,
  node: FunctionNode,
  written: ts.Expression,
  hint: FunctionType | undefined,
): Callable {
  const isInPlace = node === skipParentheses(written);
  return isInPlace
    ? createInstance(scope.world, node, scope.bindings, node, { hint })
    : instantiate(scope.world, node, new Map(), written);
}

// One function always gives the same entry, so that SourceMod can find a hook again to remove it.
const entries = recalled<string, Func>();

export function callbackEntry(scope: Scope, param: Parameter, written: ts.Expression, call: ts.Node): Func | undefined {
  const { world, checker } = scope;
  if (checker.getTypeAtLocation(written).flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)) return undefined;
  const node = knownFunction(scope, written) ?? refuse(written, refusals.callbackValue());
  const form = chooseForm(scope, param, node, written);
  const hint = form === node ? undefined : functionHint(scope.checkedType(form));
  const target = instantiateKnown(scope, node, written, hint);
  const signature = readSignature(checker, form);
  noteParameters(scope, signature.params, node, target.params, { family: call });
  // Such a function is the one that `Call_Finish` gives the result of.
  if (form === node && signature.result.name === "float")
    noteWrite(world, { family: "Call_Finish" }, floatType, written);
  const key = [signature.result.name, ...signature.params.map((part) => part.form + part.tag.name)].join();
  const create = (): Func => {
    const builder = new EntryBuilder(world, `${target.func.name}.entry`, signature, written, {
      isGuarded: !hasTag(node, "unguarded"),
    });
    builder.func.title = `${target.func.title ?? target.func.name}.entry`;
    const call = (): Expr => callWithValues(builder.scope, target, builder.receive(target.params), written);
    fillLater(world, builder.func, () => builder.bodyFor(call));
    return builder.func;
  };
  return entries(world, `${world.types.serialOf(target.func)} ${key}`, create, [written, form]);
}
