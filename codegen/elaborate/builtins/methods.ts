import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { evaluate, sequence, withHeld } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { cellTypeOf, describeType, has, isCollection, isNumeric } from "../../types/queries.ts";
import { canHold, receiverType } from "../../types/relations.ts";
import { neverType, type CollectionType, type Type } from "../../types/type.ts";
import { isUntyped } from "../../types/written.ts";
import { noteAddition } from "../checks/aliases.ts";
import type { FunctionNode } from "../core/callable.ts";
import { runtimeFunction } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { isWritten, type CallArguments } from "../expressions/arguments.ts";
import { arrayFromParts, arrayHints } from "../expressions/array-literal.ts";
import { expression } from "../expressions/expression.ts";
import { callStandIn } from "../expressions/inference.ts";
import { iteratorOfOne } from "../iteration/iterators.ts";
import { arrayIteration, views } from "../statements/iteration.ts";
import { onArray } from "../values/arrays.ts";
import { convert } from "../values/convert.ts";
import { toText } from "../values/text.ts";
import { callNumberMethod } from "./numbers.ts";
import { callPlainTable, isOfPlainTable } from "./plain-tables.ts";
import { callWithPattern } from "./regexp.ts";
import { withUnusualArguments } from "./unusual-arguments.ts";

/** Methods whose shorter form is a different function of the runtime, by their number of arguments. */
const shortForms: Record<string, string | undefined> = {
  "sort 0": "sortAsText",
  "toSorted 0": "toSortedAsText",
  "reduce 1": "reduceFromFirst",
  "reduceRight 1": "reduceFromLast",
};

const addingMethods = ["push", "unshift", "splice", "fill", "set", "add"];

export function checkArity(declaration: FunctionNode, given: number, name: string, at: ts.Node): void {
  const { parameters } = declaration;
  const required = parameters.filter((part) => !part.initializer && !part.questionToken && !part.dotDotDotToken).length;
  if (given < required || (given > parameters.length && !parameters.at(-1)?.dotDotDotToken)) {
    refuse(at, refusals.unsupportedGlobal(`${name} with these arguments`));
  }
}

function plainArguments(args: CallArguments): ts.Expression[] | undefined {
  const written = args.filter(isWritten);
  return written.some(ts.isSpreadElement) ? undefined : written;
}

function push(scope: Scope, array: Expr, nodes: ts.Expression[]): Expr {
  const [element] = (array.type as CollectionType).args;
  const values = nodes.map((node) => convert(scope, expression(scope, node, element), element, node));
  if (values.length === 1) return onArray(scope, "pushOne", array, values[0]);
  return withHeld(scope.func, [array, ...values], (target, ...held) => {
    const pushes = held.map((value) => onArray(scope, "pushOne", target, value));
    return sequence(pushes.slice(0, -1).map(evaluate), pushes.at(-1)!);
  });
}

function concat(scope: Scope, array: Expr, nodes: ts.Expression[], at: ts.Node): Expr {
  const values = nodes.map((node) =>
    expression(scope, node, ts.isArrayLiteralExpression(node) ? array.type : (array.type as CollectionType).args[0]),
  );
  if (values.some(({ type }) => type.kind === "union" && has(type, "collection"))) {
    refuse(at, refusals.unsupportedSyntax("concat with what may or may not be an array", "Use [...a, ...b]."));
  }
  return withHeld(scope.func, [array, ...values], (...held) => {
    const parts = held.map((value) => (isCollection(value.type, "Array") ? arrayIteration(scope, value) : value));
    return arrayFromParts(scope, parts, array.type, at);
  });
}

/** A method of a string, a number, an array, a Map, a Set or a Promise. */
export function callBuiltinMethod(
  scope: Scope,
  object: Expr,
  name: string,
  args: CallArguments,
  at: ts.Node,
  hint: Type | undefined,
): Expr {
  const type = receiverType(object.type);
  if (name === "toString" && args.length === 0) return toText(scope, object, at);
  if (isNumeric(type)) return callNumberMethod(scope, object, type, name, args, at);
  const receiver = convert(scope, object, type, at);
  if (type.kind === "collection" && addingMethods.includes(name)) noteAddition(scope.world, type);
  const plain = plainArguments(args);
  if (isCollection(type, "Array") && plain?.length) {
    if (name === "push") return push(scope, receiver, plain);
    if (name === "concat") return concat(scope, receiver, plain, at);
  }
  const call = ts.isCallExpression(at.parent) ? at.parent : at;
  const matched = type.kind === "string" && plain?.length && callWithPattern(scope, receiver, name, plain, call);
  if (matched) return matched;
  const special = plain && withUnusualArguments(scope, receiver, name, plain, call, hint);
  if (special) return special;
  if (isOfPlainTable(scope, at, name)) return callPlainTable(scope, receiver, name, args, call);
  if (views.includes(name)) return iteratorOfOne(scope, receiver, at, name);

  const module = type.kind === "collection" ? type.name.toLowerCase() : type.kind === "string" ? "string" : undefined;
  const exported = (module === "array" && shortForms[`${name} ${args.length}`]) || name;
  const declaration = module && runtimeFunction(scope.world, module, exported);
  if (!declaration) refuse(at, refusals.unsupportedGlobal(`${name} of ${describeType(type)}`));
  checkArity(declaration, args.length + 1, name, at);
  // Where TypeScript knows nothing of the result, the callback or the destination decides.
  const isOpen = exported === "map" && isUntyped(scope.checker, scope.checker.getTypeAtLocation(call));
  const seen = (): Type => (isOpen ? (arrayHints(hint)[0] ?? neverType) : resultOf(scope, call));
  const result = (): Type => (exported === "map" ? laidOutFor(hint, seen()) : seen());
  return callStandIn(scope, declaration, { receiver, args, hint, result }, call);
}

/** A new array of numbers that goes where a union is wanted is made with tags from the start. */
function laidOutFor(hint: Type | undefined, made: Type): Type {
  const [wanted, ...others] = arrayHints(hint);
  if (!wanted || others.length > 0 || wanted.elements || !isCollection(made, "Array")) return made;
  const [room] = wanted.args;
  const needsTags = room.kind === "union" && cellTypeOf(room) === "tagged" && cellTypeOf(made.args[0]) !== "tagged";
  return needsTags && canHold(room, made.args[0]) ? wanted : made;
}

/** TypeScript's type for a call, without the `undefined` that an optional chain adds. */
function resultOf(scope: Scope, call: ts.Node): Type {
  const signature =
    ts.isCallExpression(call) && ts.isOptionalChain(call) ? scope.checker.getResolvedSignature(call) : undefined;
  return signature ? scope.translate(signature.getReturnType(), call) : scope.checkedType(call);
}
