// A class as a value is a function that makes an object of it. A method is one only if it needs no object.
import { ts } from "ts-morph";
import { remember } from "../../../lib/support/remember.ts";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { className, hasModifier, isAmbient, usesThis } from "../../frontend/syntax.ts";
import { call, sequence, text, undefinedValue } from "../../tree/build.ts";
import type { Expr, Shape } from "../../tree/tree.ts";
import { describeType, hasFields } from "../../types/queries.ts";
import { membersOf, stringType, type ClassType, type Type } from "../../types/type.ts";
import { typeError } from "../checks/faults.ts";
import type { Member } from "../core/class-info.ts";
import type { Scope } from "../core/scope.ts";
import { perBuild } from "../core/world.ts";
import { classInfoOf, methodInstance } from "../declarations/classes.ts";
import { constructorOf, instanceFrom } from "../declarations/construction.ts";
import { present } from "../values/convert.ts";
import { dispatcherFor } from "../values/dispatch.ts";
import { zeroOf } from "../values/represent.ts";
import { callWithValues } from "./arguments.ts";
import { functionHint, generatedClosure } from "./closures.ts";
import { expression } from "./expression.ts";
import { staticTarget } from "./names.ts";

/** Each is made once, so that it is equal to itself. */
const values = perBuild(() => new Map<unknown, Expr>());

/** The type of a class's objects, with its type parameters left open. */
export function instanceTypeOf(scope: Scope, declaration: ts.ClassLikeDeclaration): Type {
  const { checker } = scope;
  return scope.translate(checker.getDeclaredTypeOfSymbol(checker.getTypeAtLocation(declaration).symbol), declaration);
}

export function classValue(
  scope: Scope,
  declaration: ts.ClassLikeDeclaration,
  hint: Type | undefined,
  at: ts.Node,
): Expr {
  const wanted = functionHint(hint)?.result;
  const type =
    wanted?.kind === "class" && wanted.declaration === declaration ? wanted : instanceTypeOf(scope, declaration);
  const name = className(declaration);
  const info = isAmbient(declaration) ? undefined : classInfoOf(scope.world, type as ClassType);
  const { params = [], rest } = (info && constructorOf(info, at)) ?? {};
  if (!info || rest)
    refuse(
      at,
      refusals.unsupportedSyntax(`Using ${name} as a value`, `Pass a function that makes one: () => new ${name}().`),
    );
  const make = (inner: Scope, args: Expr[]): Expr =>
    hasModifier(declaration, ts.ModifierFlags.Abstract)
      ? sequence([typeError(inner, `${name} is abstract`)], undefinedValue)
      : instanceFrom(inner, info, () => args, at);
  return { ...remember(values(scope.world), type.key, () => generatedClosure(scope, `new ${name}`, params, make, at)) };
}

export function methodValue(scope: Scope, { owner, method }: Member, at: ts.Node): Expr | undefined {
  if (!method?.body || method.typeParameters || usesThis(method)) return undefined;
  const target = methodInstance(owner, method, at);
  if (target.rest) return undefined;
  const run = (inner: Scope, args: Expr[]): Expr => callWithValues(inner, target, [zeroOf(owner.type), ...args], at);
  return {
    ...remember(values(scope.world), target, () => generatedClosure(scope, target.func.name, target.params, run, at)),
  };
}

/** `Class.name` or `object.constructor.name`, if that is what this is. */
export function nameOfClass(scope: Scope, node: ts.Node): Expr | undefined {
  if (!ts.isPropertyAccessExpression(node) || node.name.text !== "name" || ts.isOptionalChain(node)) return undefined;
  const owner = node.expression;
  const named = staticTarget(scope, owner);
  if (named && ts.isClassLike(named))
    return ts.isClassElement(staticTarget(scope, node) ?? node) ? undefined : text(className(named));
  if (!ts.isPropertyAccessExpression(owner) || owner.name.text !== "constructor") return undefined;
  const object = present(scope, expression(scope, owner.expression));
  if (!membersOf(object.type).every(hasFields))
    refuse(owner, refusals.unsupportedGlobal(`constructor of ${describeType(object.type)}`));
  const arm = (_: Scope, { type }: Shape): Expr => text(type.kind === "class" ? describeType(type) : "Object");
  const dispatch = { name: "constructor.name", receiver: object.type, params: [], result: stringType, arm };
  return call(dispatcherFor(scope, dispatch, node), [object]);
}
