import { ts } from "ts-morph";
import { remember } from "../../../lib/support/remember.ts";
import { shapeAt } from "../../runtime/layout.ts";
import { cast, generatedFunction, get, give, int, load } from "../../tree/build.ts";
import type { Case, Expr, Func, Shape, Stmt } from "../../tree/tree.ts";
import { isGeneric } from "../../types/generics.ts";
import { ancestorsOf, describeType } from "../../types/queries.ts";
import { intType, membersOf, unknownType, type ClassType, type Type } from "../../types/type.ts";
import { typeError } from "../checks/faults.ts";
import { blamingCaller, userCodeBehind } from "../core/blame.ts";
import { callRuntime, generatedScope } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { perBuild } from "../core/world.ts";
import { coerce } from "./convert.ts";

export interface Dispatch {
  name: string;
  /** Anything else that tells this use from another of the same name and types. */
  detail?: string;
  receiver: Type;
  params: Type[];
  result: Type;
  /** The code for one shape, or nothing if that is a TypeError. */
  arm(scope: Scope, shape: Shape, self: Expr, args: Expr[]): Expr | undefined;
  /** The code for a value that has no arm, which then need not be an object. */
  otherwise?(scope: Scope, self: Expr, args: Expr[]): Expr;
}

const dispatchers = perBuild(() => new Map<string, Func>());

/**
 * Whether a method of a generic class is compiled for the type arguments that its caller sees, not the object's own.
 * Called on a `Box<number>` as a `Box<unknown>`, one that takes a `T` may be given anything.
 */
export function servesCallersView(checker: ts.TypeChecker, node: ts.Node): boolean {
  const usesSuper = (part: ts.Node): boolean =>
    part.kind === ts.SyntaxKind.SuperKeyword || (part.forEachChild(usesSuper) ?? false);
  return (
    ts.isMethodDeclaration(node) &&
    node.parameters.some((parameter) => isGeneric(checker, checker.getTypeAtLocation(parameter))) &&
    !usesSuper(node)
  );
}

/** In any other member, `this` has exactly the type arguments that the member is compiled for. */
function exactReceiver(scope: Scope, receiver: Type, at: ts.Node): ClassType | undefined {
  const isInitialiser = ts.isPropertyDeclaration(at) || ts.isParameterPropertyDeclaration(at, at.parent);
  const isThis =
    isInitialiser || (ts.isPropertyAccessExpression(at) && at.expression.kind === ts.SyntaxKind.ThisKeyword);
  if (!isThis || receiver.kind !== "class" || receiver.args.length === 0) return undefined;
  const home = scope.find(({ self }) => self !== undefined);
  return home?.self?.type.key === receiver.key && !servesCallersView(scope.checker, home.node) ? receiver : undefined;
}

function isExactly({ type }: Shape, wanted: ClassType): boolean {
  return type.kind === "class" && ancestorsOf(type).some(({ key }) => key === wanted.key);
}

/** A function that switches on the shape of its first argument. It gains an arm for each shape that arrives. */
export function dispatcherFor(caller: Scope, dispatch: Dispatch, at: ts.Node): Func {
  const { name, detail, receiver, params, result } = dispatch;
  const { world } = caller;
  const exact = exactReceiver(caller, receiver, at);
  const key = JSON.stringify([name, detail, !exact, receiver.key, params.map((param) => param.key), result.key]);
  return remember(dispatchers(world), key, () => {
    const func = generatedFunction(name, world.dispatched, [receiver, ...params], result);
    func.title = (
      receiver.kind === "function"
        ? [name, "function", ...params.map(describeType)]
        : [describeType(receiver), name, "dispatch"]
    ).join(" ");
    const scope = generatedScope(world, func, at);
    const [self, ...args] = func.params.map(get);
    const cases: Case[] = [];
    const other = dispatch.otherwise?.(scope, self, args);
    const otherwise = other
      ? [give(coerce(scope, other, result, at))]
      : [typeError(scope, `The object has no ${name.replace(/^(get|set|has) /, "")} of the expected type`)];
    const value = other
      ? callRuntime(scope, "values.shapeOf", [cast(self, unknownType)])
      : load(intType, self, int(shapeAt));
    const choice: Stmt = { kind: "switch", value, cases, otherwise, isPartial: other !== undefined };
    func.body = [choice];

    const origin = userCodeBehind(at);
    const seen = new Set<Shape>();
    for (const member of membersOf(receiver)) {
      world.flows.watch(member, (shape) => {
        if (seen.has(shape) || (exact && !isExactly(shape, exact))) return;
        seen.add(shape);
        blamingCaller(at, origin, () => {
          const value = dispatch.arm(scope, shape, cast(self, shape.type), args);
          if (value) cases.push({ matches: [shape], body: [give(coerce(scope, value, result, at))] });
          else choice.isPartial = true;
        });
      });
    }
    return func;
  });
}
