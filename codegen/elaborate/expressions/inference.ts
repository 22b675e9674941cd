import { ts } from "ts-morph";
import { declarationOf, isBuiltin, isFunctionValue, skipParentheses } from "../../frontend/syntax.ts";
import type { Expr } from "../../tree/tree.ts";
import { isGeneric, matchPlaceholders, type Bindings } from "../../types/generics.ts";
import { floatTwins, narrowType, withFloatsOf } from "../../types/relations.ts";
import { keysOf, membersOf, neverType, undefinedType, unionOf, type Type } from "../../types/type.ts";
import { isUntyped } from "../../types/written.ts";
import { isConsoleHandler } from "../builtins/console.ts";
import { typeParametersOf, type FunctionNode, functionNodeOf } from "../core/callable.ts";
import type { Scope } from "../core/scope.ts";
import { instantiate } from "../declarations/functions.ts";
import { elementTypeOf, isIteration, type ArrayPart } from "../values/arrays.ts";
import { callWithValues, isWritten, supplyArgument, type CallArguments } from "./arguments.ts";
import { toPosition } from "./rounding.ts";

// TypeScript's own type arguments say `number` for all arithmetic, so they are only where inference starts.

export interface Inference {
  bindings: Map<ts.Type, Type>;
  supplied: ArrayPart[];
}

/** Derived types that the translator works out itself, and so keeps the floats of. */
const understoodAliases = ["Awaited", "Readonly", "Partial", "Required"];

function declaredTypeAt(
  checker: ts.TypeChecker,
  declaration: ts.SignatureDeclaration,
  index: number,
): ts.Type | undefined {
  const parameters = declaration.parameters.filter((parameter) => parameter.name.getText() !== "this");
  const rest = parameters.at(-1)?.dotDotDotToken ? parameters.at(-1) : undefined;
  const parameter = parameters[index] ?? rest;
  const type = parameter && checker.getTypeAtLocation(parameter);
  return parameter === rest ? type?.getNumberIndexType() : type;
}

export function resultTypeOf(checker: ts.TypeChecker, declaration: ts.SignatureDeclaration): ts.Type {
  return checker.getSignatureFromDeclaration(declaration)!.getReturnType();
}

/** A lambda, or a function such as `Boolean` that has no parameter types until it is used. */
function takesTypeFromUse(scope: Scope, node: ts.Expression): boolean {
  if (ts.isPropertyAccessExpression(node) && /^(Math|Number)\.[a-z]/.test(node.getText())) return true;
  if (!ts.isIdentifier(node)) return isFunctionValue(node) || isConsoleHandler(scope, node);
  const declaration = declarationOf(scope.checker, node);
  if (!declaration) return false;
  return isBuiltin(declaration)
    ? ["Boolean", "Number", "String", "parseInt", "parseFloat", "isNaN", "isFinite"].includes(node.text)
    : functionNodeOf(declaration)?.typeParameters !== undefined;
}

/** Elaborates the arguments, letting each add to what is known of the placeholders that are not `settled`. */
export function refineBindings(
  scope: Scope,
  declaration: ts.SignatureDeclaration,
  bindings: Map<ts.Type, Type>,
  settled: Bindings,
  args: CallArguments,
  at: ts.Node,
): ArrayPart[] {
  const { checker } = scope;
  const parameters = typeParametersOf(checker, declaration);
  const note = (placeholder: ts.Type, type: Type): void => {
    const known = bindings.get(placeholder);
    if (settled.has(placeholder) || understoodAliases.includes(placeholder.aliasSymbol?.name ?? "")) return;
    if (known || parameters.includes(placeholder) || !placeholder.isTypeParameter()) {
      bindings.set(placeholder, known ? withFloatsOf(known, type) : type);
    }
  };
  const isLambda = (index: number): boolean => {
    const argument = args[index];
    return isWritten(argument) && takesTypeFromUse(scope, skipParentheses(argument));
  };
  const hintAt = (index: number): Type | undefined => {
    const declared = declaredTypeAt(checker, declaration, index);
    const isOpen = declared && isGeneric(checker, declared) && parameters.some((parameter) => !bindings.has(parameter));
    if (!declared || !isWritten(args[index]) || (isOpen && !isLambda(index))) return undefined;
    return scope.world.types.translate(declared, bindings, at);
  };

  const supplied: ArrayPart[][] = [];
  const supply = (index: number): void => {
    supplied[index] = supplyArgument(scope, args[index], hintAt(index));
    supplied[index].forEach((part, offset) => {
      const declared = declaredTypeAt(checker, declaration, index + offset);
      if (declared) matchPlaceholders(checker, declared, elementTypeOf(part), note);
    });
  };
  const paramsAt = (index: number): string[] =>
    membersOf(hintAt(index) ?? neverType).map((member) => (member.kind === "function" ? keysOf(member.params) : ""));
  const indexes = args.map((_, index) => index);
  const arrays = indexes.filter((index) => isWritten(args[index]) && ts.isArrayLiteralExpression(args[index]));
  const firstHints = arrays.map((index) => hintAt(index)?.key);
  indexes.filter((index) => !isLambda(index)).forEach(supply);
  for (const index of indexes.filter(isLambda)) {
    const before = paramsAt(index).join();
    supply(index);
    // A callback that returns a float can make its own accumulator one.
    if (paramsAt(index).join() !== before) supply(index);
  }
  // So can any argument for an array that is written in the call.
  arrays.filter((index, order) => hintAt(index)?.key !== firstHints[order]).forEach(supply);
  return supplied.flat();
}

export function noteFloats(
  checker: ts.TypeChecker,
  declared: ts.Type,
  hint: Type | undefined,
  bindings: Map<ts.Type, Type>,
  settled: Bindings,
): void {
  if (!hint) return;
  matchPlaceholders(checker, declared, hint, (placeholder, type) => {
    const known = bindings.get(placeholder);
    if (known && !settled.has(placeholder)) bindings.set(placeholder, withFloatsOf(known, type));
  });
}

/** For a call that TypeScript resolved to this very declaration, or to one of its overloads. */
export function inferBindings(
  scope: Scope,
  declaration: FunctionNode,
  outer: Bindings,
  args: CallArguments,
  at: ts.Node,
  hint?: Type,
): Inference {
  const { checker } = scope;
  const bindings = new Map(outer);
  const settled = new Map(outer);
  const parameters = typeParametersOf(checker, declaration);
  const call = ts.isPropertyAccessExpression(at) ? at.parent : at;
  const resolved =
    parameters.length > 0 && ts.isCallLikeExpression(call) ? checker.getResolvedSignature(call) : undefined;
  if (resolved?.declaration === declaration) {
    const typeArguments = checker.getTypeArgumentsForResolvedSignature(resolved) ?? [];
    // TypeScript's `any` says nothing, so the argument decides.
    typeArguments.forEach((type, index) => {
      if (!isUntyped(checker, type)) bindings.set(parameters[index], scope.translate(type, at));
    });
    if ("typeArguments" in call && call.typeArguments)
      for (const [parameter, type] of bindings) settled.set(parameter, type);
    const seed = (declared: ts.Type, actual: ts.Type): void => {
      if (!isGeneric(checker, declared)) return;
      matchPlaceholders(checker, declared, scope.translate(actual, at), (placeholder, type) => {
        const isUnderstood =
          understoodAliases.includes(placeholder.aliasSymbol?.name ?? "") || placeholder.isTypeParameter();
        if (!isUnderstood && !bindings.has(placeholder)) bindings.set(placeholder, type);
      });
    };
    const declared = checker.getSignatureFromDeclaration(declaration)!;
    declared.parameters.forEach((symbol, index) =>
      seed(checker.getTypeOfSymbol(symbol), checker.getTypeOfSymbol(resolved.parameters[index])),
    );
    seed(declared.getReturnType(), resolved.getReturnType());
    noteFloats(checker, declared.getReturnType(), hint, bindings, settled);
  }
  return { bindings, supplied: refineBindings(scope, declaration, bindings, settled, args, at) };
}

/** A built-in that takes a position or a count drops its fraction, as in `text.slice(0, text.length / 2)`. */
function asPosition(scope: Scope, part: ArrayPart, declared: ts.Type | undefined): ArrayPart {
  const isWanted = declared !== undefined && (declared.getNonNullableType().flags & ts.TypeFlags.Number) !== 0;
  return isWanted && !isIteration(part) ? toPosition(scope, part) : part;
}

function keptBy(whole: Type, guarded: Type): Type {
  const narrowed = narrowType(whole, guarded);
  return unionOf([narrowed, ...floatTwins(whole, narrowed)]);
}

/**
 * Calls a function that stands in for what TypeScript saw, such as the runtime's `map` for `Array.map`.
 * `receiver`, if any, goes first and decides the type parameters that it mentions.
 */
export function callStandIn(
  scope: Scope,
  declaration: FunctionNode,
  call: { receiver?: Expr; args: CallArguments; result?: () => Type; hint?: Type },
  at: ts.Node,
): Expr {
  const { checker } = scope;
  const parameters = typeParametersOf(checker, declaration);
  const bindings = new Map<ts.Type, Type>();
  const seed = (declared: ts.Type, actual: Type): void =>
    matchPlaceholders(checker, declared, actual, (placeholder, type) => {
      if (!parameters.includes(placeholder) || bindings.has(placeholder)) return;
      bindings.set(
        placeholder,
        placeholder.symbol.name === "Narrowed" ? keptBy(bindings.get(parameters[0])!, type) : type,
      );
    });
  if (call.receiver) seed(declaredTypeAt(checker, declaration, 0)!, call.receiver.type);
  const settled = new Map(bindings);
  if (call.result && bindings.size < parameters.length) {
    seed(resultTypeOf(checker, declaration), call.result());
    const isSpelledOut = ts.isCallExpression(at) && at.typeArguments !== undefined;
    if (!isSpelledOut) noteFloats(checker, resultTypeOf(checker, declaration), call.hint, bindings, settled);
  }
  const args = call.receiver ? [call.receiver, ...call.args] : call.args;
  const supplied = refineBindings(scope, declaration, bindings, settled, args, at);
  const omitted = declaration.parameters[args.length];
  if (omitted && !omitted.dotDotDotToken) seed(checker.getTypeAtLocation(omitted), undefinedType);
  const complete = new Map([...parameters.map((parameter) => [parameter, neverType] as const), ...bindings]);
  const values = supplied.map((part, index) =>
    declaration.parameters[index]?.dotDotDotToken
      ? part
      : asPosition(scope, part, declaredTypeAt(checker, declaration, index)),
  );
  return callWithValues(scope, instantiate(scope.world, declaration, complete, at), values, at);
}
