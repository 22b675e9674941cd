// `AskPluginLoad2` comes before the top level has run, so its handlers are known when the plugin is built.
import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { callbackTypes } from "../../interop/callback-types.ts";
import { primitiveTag } from "../../ir/signature.ts";
import { binary, conditional, int, undefinedValue, withHeld } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import type { FunctionType } from "../../types/type.ts";
import type { Callable } from "../core/callable.ts";
import type { Scope } from "../core/scope.ts";
import { perBuild } from "../core/world.ts";
import { callWithValues } from "../expressions/arguments.ts";
import { callableType } from "../expressions/closures.ts";
import { instantiateKnown, knownFunction } from "./callbacks.ts";
import { toCell } from "./cells.ts";
import type { EntryBuilder } from "./entries.ts";

export const loadHandlers = perBuild((): { target: Callable; type: FunctionType; at: ts.Node }[] => []);

export function addLoadHandler(scope: Scope, declaration: ts.FunctionDeclaration, call: ts.CallExpression): Expr {
  const [written] = call.arguments;
  const known = written && knownFunction(scope, written);
  const [form] = declaration.parameters.flatMap(({ type }) => (type ? callbackTypes(scope.checker, type) : []));
  if (!known || !form || !ts.isExpressionStatement(call.parent) || !ts.isSourceFile(call.parent.parent)) {
    const fix = "Add it by a top-level statement, as a function that is written there or named.";
    refuse(call, refusals.unsupportedSyntax("This handler for AskPluginLoad2", fix));
  }
  const type = callableType(scope.checkedType(form), form);
  loadHandlers(scope.world).push({ target: instantiateKnown(scope, known, written, type), type, at: call });
  return undefinedValue;
}

/** Runs the handlers until one refuses the load, and gives its answer. */
export function askLoadHandlers(builder: EntryBuilder): Expr | undefined {
  const { scope } = builder;
  const handlers = loadHandlers(scope.world);
  if (handlers.length === 0) return undefined;
  const values = builder.receive(handlers[0].type.params);
  return handlers.reduceRight<Expr>((later, { target, at }) => {
    const answer = callWithValues(scope, target, values.slice(0, target.params.length), at);
    return withHeld(scope.func, [toCell(scope, answer, primitiveTag("int"), at)], (cell) =>
      conditional(binary("!=", cell, int(0)), cell, later),
    );
  }, int(0));
}
