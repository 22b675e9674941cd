import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { declarationOf, hasModifier, isAmbient, propertyKey } from "../../frontend/syntax.ts";
import type { Expr } from "../../tree/tree.ts";
import { withoutNullish } from "../../types/queries.ts";
import { undefinedType, type HandleType, type Type } from "../../types/type.ts";
import type { Scope } from "../core/scope.ts";
import type { CallArguments } from "../expressions/arguments.ts";
import { resultTypeOf } from "../expressions/inference.ts";
import { callNative } from "./native-call.ts";
import { callStockMember, checkIsNoStock } from "./stocks.ts";
import { nativeOf } from "../values/storage.ts";

/** The instance members of that name, from the nearest methodmap that has any. */
function membersNamed(scope: Scope, owner: ts.Declaration | undefined, name: string): ts.ClassElement[] {
  if (!owner || !ts.isClassDeclaration(owner)) return [];
  const own = owner.members.filter(
    (member) => member.name && propertyKey(member.name) === name && !hasModifier(member, ts.ModifierFlags.Static),
  );
  const base = owner.heritageClauses?.[0].types[0].expression;
  return own.length > 0 || !base ? own : membersNamed(scope, declarationOf(scope.checker, base), name);
}

function membersOfHandle(scope: Scope, object: Expr, name: string): ts.ClassElement[] {
  return membersNamed(scope, (withoutNullish(object.type) as HandleType).declaration, name);
}

/** Reads a methodmap's property, or with `value`, writes it. */
export function accessNativeProperty(
  scope: Scope,
  object: Expr,
  name: string,
  value: Expr | undefined,
  at: ts.Node,
): Expr {
  const members = membersOfHandle(scope, object, name);
  const member =
    members.find(ts.isPropertyDeclaration) ?? (value ? members.find(ts.isSetAccessor) : members.find(ts.isGetAccessor));
  if (!member)
    refuse(at, members.some(ts.isMethodDeclaration) ? refusals.unboundMethod(name) : refusals.unsupportedGlobal(name));
  const stock = callStockMember(scope, member, value ? [object, value] : [object], at);
  if (stock) return stock;
  if (value) return callNative(scope, nativeOf(scope.world, member, "set"), [object, value], undefinedType, at);
  return callNative(scope, nativeOf(scope.world, member, "get"), [object], scope.checkedType(member.type!), at);
}

/** `handle.OnEvent = callback`, if that is what this is. The native needs the function as it is written. */
export function assignNativeCallback(scope: Scope, { left, right }: ts.BinaryExpression): Expr | undefined {
  if (!ts.isPropertyAccessExpression(left)) return undefined;
  const declarations = scope.checker.getSymbolAtLocation(left.name)?.declarations ?? [];
  const setter = declarations.find((each) => ts.isSetAccessor(each) || ts.isPropertyDeclaration(each));
  if (!setter || !ts.isClassDeclaration(setter.parent) || !isAmbient(setter.parent)) return undefined;
  const native = nativeOf(scope.world, setter, "set");
  if (native.params[1].form !== "callback") return undefined;
  const args = [left.expression, right];
  return callStockMember(scope, setter, args, left) ?? callNative(scope, native, args, undefinedType, left);
}

export function callNativeMethod(scope: Scope, object: Expr, name: string, args: CallArguments, at: ts.Node): Expr {
  const overloads = membersOfHandle(scope, object, name).filter(ts.isMethodDeclaration);
  const chosen = ts.isCallExpression(at.parent)
    ? scope.checker.getResolvedSignature(at.parent)?.declaration
    : undefined;
  const method =
    overloads.find((overload) => overload === chosen) ?? overloads[0] ?? refuse(at, refusals.unsupportedGlobal(name));
  const stock = callStockMember(scope, method, [object, ...args], at);
  if (stock) return stock;
  checkIsNoStock(scope, nativeOf(scope.world, method), method);
  return callNative(
    scope,
    nativeOf(scope.world, method),
    [object, ...args],
    scope.translate(resultTypeOf(scope.checker, method), at),
    at,
  );
}

export function constructNative(
  scope: Scope,
  declaration: ts.ClassDeclaration,
  type: Type,
  node: ts.NewExpression,
): Expr {
  const constructor = declaration.members.find(ts.isConstructorDeclaration);
  if (!constructor)
    refuse(
      node,
      refusals.unsupportedSyntax("new on a methodmap with no constructor", "Call the native that makes one."),
    );
  const args = node.arguments ?? [];
  return (
    callStockMember(scope, constructor, args, node) ??
    callNative(scope, nativeOf(scope.world, constructor), args, type, node)
  );
}
