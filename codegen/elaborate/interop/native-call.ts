import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import type { Native, Parameter } from "../../ir/signature.ts";
import { undefinedValue } from "../../tree/build.ts";
import type { Argument, Expr } from "../../tree/tree.ts";
import { arrayOf, floatType, undefinedType, type Type } from "../../types/type.ts";
import type { Scope } from "../core/scope.ts";
import { isWritten, type CallArguments } from "../expressions/arguments.ts";
import { expression } from "../expressions/expression.ts";
import { iterationOf } from "../statements/iteration.ts";
import { buildArray } from "../values/arrays.ts";
import { rawTypeOf, runtimeNative } from "../values/storage.ts";
import { noteCall, type Passed } from "./any-cells.ts";
import { callbackEntry } from "./callbacks.ts";
import { fromCell } from "./cells.ts";
import { Marshaller } from "./marshaller.ts";
import { asProvided } from "./redeclared.ts";

/** Literals take their layout from this. */
function hintFor(scope: Scope, param: Parameter, argument: ts.Expression): Type | undefined {
  if (param.form === "variadic") return ts.isArrayLiteralExpression(argument) ? arrayOf(floatType) : undefined;
  if (param.form === "array") return param.tag.name === "float" ? arrayOf(floatType) : undefined;
  if (param.form === "reference" && param.node) return scope.checkedType(param.node);
  return param.tag.name === "float" ? floatType : undefined;
}

/** Evaluates the arguments in order. */
export function evaluateArguments(
  scope: Scope,
  marshaller: Marshaller,
  params: Parameter[],
  args: CallArguments,
  at: ts.Node,
): Passed[] {
  const fixed = params.filter(({ form }) => form !== "variadic");
  return Array.from({ length: Math.max(fixed.length, args.length) }, (_, index) => {
    const param = params[index] ?? params.at(-1)!;
    const argument: ts.Expression | Expr = args[index] ?? undefinedValue;
    if (param.form === "callback" && !isWritten(argument) && argument !== undefinedValue)
      refuse(at, refusals.callbackValue());
    if (!isWritten(argument)) return { param, value: marshaller.hold(argument), node: at };
    if (param.form === "callback") return { param, value: undefinedValue, node: argument };
    if (!ts.isSpreadElement(argument))
      return {
        param,
        value: marshaller.hold(expression(scope, argument, hintFor(scope, param, argument))),
        node: argument,
      };
    if (param.form !== "variadic" || index !== args.length - 1) {
      refuse(
        argument,
        refusals.unsupportedSyntax("Spreading here", "Spread only the last values of a variadic native."),
      );
    }
    const iteration = iterationOf(scope, argument.expression);
    const array = iteration.array ?? buildArray(scope, arrayOf(iteration.element), [iteration], argument);
    return { param, value: marshaller.hold(array), node: argument };
  });
}

/** Makes each argument ready for SourcePawn. */
export function marshalArguments(scope: Scope, marshaller: Marshaller, places: Passed[], at: ts.Node): Argument[] {
  return places.flatMap(({ param, value, node }, index): Argument[] => {
    if (ts.isSpreadElement(node)) return marshaller.spread(value, node);
    if (param.form === "callback")
      return [
        { kind: "function", func: node === at ? undefined : callbackEntry(scope, param, node as ts.Expression, at) },
      ];
    if (param.form === "variadic") return [marshaller.variadic(param, value, places[index + 1]?.value, node)];
    const sized = param.sizeAt === undefined ? undefined : places[param.sizeAt];
    return [marshaller.pass(param, value, sized && marshaller.cell(sized.param, sized.value, sized.node), node)];
  });
}

export function callNative(scope: Scope, native: Native, args: CallArguments, result: Type, at: ts.Node): Expr {
  const marshaller = new Marshaller(scope);
  const places = evaluateArguments(scope, marshaller, native.params, args, at);
  const passed = marshalArguments(scope, marshaller, places, at);
  noteCall(scope, native, places, result, at);
  const provided = asProvided(scope.world, native, at);
  const position = scope.node === at ? undefined : scope.world.positionOf(at);
  const cell = marshaller.around({
    kind: "native",
    type: rawTypeOf(provided.result),
    native: provided,
    args: passed,
    at: position,
  });
  return fromCell(scope, cell, native.result, result);
}

export function callRuntimeNative(scope: Scope, path: string, args: Expr[], at: ts.Node, result = undefinedType): Expr {
  return callNative(scope, runtimeNative(scope.world, path), args, result, at);
}
