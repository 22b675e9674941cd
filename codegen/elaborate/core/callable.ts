import { ts } from "ts-morph";
import { isFunctionValue, skipParentheses, isTopLevel } from "../../frontend/syntax.ts";
import type { Constant, Func } from "../../tree/tree.ts";
import { type CollectionType, type Type, functionOf, unknownType, type FunctionType } from "../../types/type.ts";

/** What a call needs to know about its target. */
export interface Callable {
  func: Func;
  /** The type of `this`, which goes first. */
  self?: Type;
  /** As a caller sees them: one that has a default admits `undefined`. */
  params: Type[];
  rest?: CollectionType;
  /** Constant defaults are filled in by the caller, which saves tagging the argument. */
  defaults: (Constant | undefined)[];
  /** Elaborates the body first, if that is the only way to know. */
  result(): Type;
  /** Whether the result is an element of an array, just as it was stored. */
  givesElement?: boolean;
}

export type FunctionNode = ts.FunctionLikeDeclaration;

export function typeParametersOf(
  checker: ts.TypeChecker,
  declaration: ts.SignatureDeclaration | ts.ClassLikeDeclaration,
): ts.Type[] {
  return declaration.typeParameters?.map((parameter) => checker.getTypeAtLocation(parameter)) ?? [];
}

export function positionalBindings(
  checker: ts.TypeChecker,
  declaration: FunctionNode | ts.ClassLikeDeclaration,
  args: Type[],
): Map<ts.Type, Type> {
  return new Map(
    typeParametersOf(checker, declaration).map((parameter, index) => [parameter, args[index] ?? unknownType]),
  );
}

export function typeOfInstance(callable: Callable): FunctionType {
  return functionOf(callable.params, callable.result(), callable.rest);
}

/** The function behind a name, if calls can go straight to it: one that needs no closure. */
export function functionNodeOf(declaration: ts.Declaration): FunctionNode | undefined {
  if (ts.isFunctionDeclaration(declaration)) {
    return declaration.body && (isTopLevel(declaration) || declaration.typeParameters) ? declaration : undefined;
  }
  if (!ts.isVariableDeclaration(declaration) || !declaration.initializer || declaration.type) return undefined;
  const value = skipParentheses(declaration.initializer);
  if (!isFunctionValue(value) || value.name || !(declaration.parent.flags & ts.NodeFlags.Const)) return undefined;
  return isTopLevel(declaration) || value.typeParameters ? value : undefined;
}
