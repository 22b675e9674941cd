import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import type { Native, Parameter } from "../../ir/signature.ts";
import { binary, conditional, int, nullValue, sequence, undefinedValue } from "../../tree/build.ts";
import type { Argument, Expr } from "../../tree/tree.ts";
import { has, isNullish, withoutNullish } from "../../types/queries.ts";
import { arrayOf, floatType, membersOf, undefinedType, type Type } from "../../types/type.ts";
import type { Scope } from "../core/scope.ts";
import { isWritten, type CallArguments } from "../expressions/arguments.ts";
import { expression } from "../expressions/expression.ts";
import { iterationOf } from "../statements/iteration.ts";
import { buildArray } from "../values/arrays.ts";
import { assume } from "../values/convert.ts";
import { rawTypeOf, runtimeNative } from "../values/storage.ts";
import { isAbsent } from "../values/tests.ts";
import { noteCall, shownAsFloat, type Passed } from "./any-cells.ts";
import { callbackEntry } from "./callbacks.ts";
import { fromCell } from "./cells.ts";
import { tagsInFormat, withoutDouble } from "./doubles.ts";
import { isFunctionId } from "./handed-on.ts";
import { withTextKept } from "./kept-texts.ts";
import { Marshaller } from "./marshaller.ts";
import { asProvided } from "./redeclared.ts";

const noFunction = -1;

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
  let formatTags: string[] = [];
  // Before it is held, a double can still be computed as what the native takes.
  const prepared = (param: Parameter, index: number, value: Expr, node: ts.Node): Expr => {
    if (param.isFormat && value.kind === "constant") formatTags = tagsInFormat(String(value.value));
    const tag = (param.form === "variadic" && formatTags[index - fixed.length]) || param.tag.name;
    const isShown = param.form === "variadic" && tag === "float" && value.type.kind === "int";
    return marshaller.hold(isShown ? shownAsFloat(scope, value, node) : withoutDouble(scope, value, tag, node));
  };
  return Array.from({ length: Math.max(fixed.length, args.length) }, (_, index) => {
    const param = params[index] ?? params.at(-1)!;
    const argument: ts.Expression | Expr = args[index] ?? undefinedValue;
    if (param.form === "callback" && !isWritten(argument) && argument !== undefinedValue)
      refuse(at, refusals.callbackValue());
    if (!isWritten(argument)) return { param, value: prepared(param, index, argument, at), node: at };
    if (param.form === "callback" && !isFunctionId(scope.checker, argument))
      return { param, value: undefinedValue, node: argument };
    if (!ts.isSpreadElement(argument))
      return {
        param,
        value: prepared(param, index, expression(scope, argument, hintFor(scope, param, argument)), argument),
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
    if (param.form === "callback" && value !== undefinedValue) {
      const id = marshaller.cell(param, value, node);
      return [{ kind: "value", value: conditional(binary("==", id, int(0)), int(noFunction), id) }];
    }
    if (param.form === "callback")
      return [
        { kind: "function", func: node === at ? undefined : callbackEntry(scope, param, node as ts.Expression, at) },
      ];
    if (param.form === "variadic") return [marshaller.variadic(param, value, places[index + 1]?.value, node)];
    const sized = param.sizeAt === undefined ? undefined : places[param.sizeAt];
    return [marshaller.pass(param, value, sized && marshaller.cell(sized.param, sized.value, sized.node), node)];
  });
}

/** Whether it is known only when the plugin runs if this argument has an address of its own. */
function mayBeNull({ param: { form }, value: { type } }: Passed): boolean {
  if (membersOf(type).every(isNullish)) return false;
  if (form === "string") return has(type, "null") && !has(type, "undefined");
  return ["array", "buffer", "reference"].includes(form) && membersOf(type).some(isNullish);
}

export function callNative(scope: Scope, native: Native, args: CallArguments, result: Type, at: ts.Node): Expr {
  const marshaller = new Marshaller(scope);
  const places = evaluateArguments(scope, marshaller, native.params, args, at);
  noteCall(scope, native, places, result, at);
  const provided = asProvided(scope.world, native, at);
  const position = scope.node === at ? undefined : scope.world.positionOf(at);
  const callWith = (inner: Marshaller, given: Passed[]): Expr => {
    const open = given.find(mayBeNull);
    if (!open) {
      const args = marshalArguments(scope, inner, given, at);
      const cell = inner.around({
        kind: "native",
        type: rawTypeOf(provided.result),
        native: provided,
        args,
        at: position,
      });
      return fromCell(scope, cell, native.result, result);
    }
    // SourceMod knows NULL_VECTOR and NULL_STRING by their addresses, so each case needs a call of its own.
    const { type } = open.value;
    const [absent, present] = [
      has(type, "null") ? nullValue : undefinedValue,
      assume(scope, open.value, withoutNullish(type)),
    ].map((value) =>
      callWith(
        new Marshaller(scope),
        given.map((place) => (place === open ? { ...place, value } : place)),
      ),
    );
    return sequence(inner.before, conditional(isAbsent(scope, open.value), absent, present));
  };
  return callWith(marshaller, withTextKept(scope, marshaller, native, places));
}

export function callRuntimeNative(scope: Scope, path: string, args: Expr[], at: ts.Node, result = undefinedType): Expr {
  return callNative(scope, runtimeNative(scope.world, path), args, result, at);
}
