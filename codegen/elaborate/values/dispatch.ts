import { ts } from "ts-morph";
import { remember } from "../../../lib/support/remember.ts";
import { Question } from "../../replay/answer.ts";
import { shapeAt } from "../../runtime/layout.ts";
import { cast, generatedFunction, get, give, int, load, parametersFor } from "../../tree/build.ts";
import type { Case, Expr, Func, Shape, Stmt } from "../../tree/tree.ts";
import { isGeneric } from "../../types/generics.ts";
import { identityOf } from "../../types/identity.ts";
import { ancestorsOf, describeType } from "../../types/queries.ts";
import { intType, keysOf, membersOf, unknownType, type ClassType, type Type } from "../../types/type.ts";
import { typeError } from "../checks/faults.ts";
import { blamingCaller, userCodeBehind } from "../core/blame.ts";
import { callRuntime, generatedScope } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { perBuild, recalled, type World } from "../core/world.ts";
import { coerce } from "./convert.ts";

export interface Dispatch {
  name: string;
  /** Anything else that tells this use from another of the same name and types. */
  detail?: string;
  receiver: Type;
  params: Type[];
  result: Type;
  /** Whether an object can arrive whose shape is not known to. */
  isPartial?: boolean;
  /** The code for one shape, or nothing if that is a TypeError. */
  arm(scope: Scope, shape: Shape, self: Expr, args: Expr[]): Expr | undefined;
  /** The code for a value that has no arm, which then need not be an object. */
  otherwise?(scope: Scope, self: Expr, args: Expr[]): Expr;
}

const dispatchers = recalled<string, Func>();
const written = perBuild(() => new Set<Func>());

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

function writeDispatcher(
  world: World,
  func: Func,
  dispatch: Dispatch,
  exact: ClassType | undefined,
  at: ts.Node,
): void {
  const { name, receiver, result } = dispatch;
  const params = parametersFor(func, [receiver, ...dispatch.params]);
  const title = (
    receiver.kind === "function"
      ? [name, "function", ...dispatch.params.map(describeType)]
      : [describeType(receiver), name, "dispatch"]
  ).join(" ");
  const scope = generatedScope(world, func, at);
  const [self, ...args] = params.map(get);
  const other = dispatch.otherwise?.(scope, self, args);
  const otherwise = other
    ? [give(coerce(scope, other, result, at))]
    : [typeError(scope, `The object has no ${name.replace(/^(get|set|has) /, "")} of the expected type`)];
  const value = other
    ? callRuntime(scope, "values.shapeOf", [cast(self, unknownType)])
    : load(intType, self, int(shapeAt));

  const origin = userCodeBehind(at);
  const arms = new Map<Shape, Question<Case | undefined>>();
  const armFor = (shape: Shape): Case | undefined => {
    const arm = dispatch.arm(scope, shape, cast(self, shape.type), args);
    return arm && { matches: [shape], body: [give(coerce(scope, arm, result, at))] };
  };
  world.effect(() => {
    const isPartial = other !== undefined || dispatch.isPartial;
    const choice: Stmt = { kind: "switch", value, cases: [], otherwise, isPartial };
    func.title = title;
    func.params = params;
    func.body = [choice];
    const seen = new Set<Shape>();
    const addArm = (shape: Shape): void => {
      if (seen.has(shape) || (exact && !isExactly(shape, exact))) return;
      seen.add(shape);
      const question = remember(arms, shape, () => new Question());
      const arm = blamingCaller(at, origin, () => world.journal.ask(question, () => armFor(shape)));
      if (arm) choice.cases.push(arm);
      else choice.isPartial = true;
    };
    for (const member of membersOf(receiver)) world.flows.watch(member, addArm);
  });
}

/** A function that switches on the shape of its first argument. It gains an arm for each shape that arrives. */
export function dispatcherFor(caller: Scope, dispatch: Dispatch, at: ts.Node): Func {
  const { name, detail, receiver, params, result } = dispatch;
  const { world } = caller;
  const exact = exactReceiver(caller, receiver, at);
  const key = `${JSON.stringify(name)} ${detail} ${!exact} ${receiver.key} ${keysOf(params)} ${result.key}`;
  const create = (): Func => generatedFunction(name, world.dispatched, [], result);
  const func = dispatchers(world, key, create, identityOf([result]));
  // Each build's first caller writes it, and the others go by nothing but its result.
  const write = world.journal.once(() => writeDispatcher(world, func, dispatch, exact, at));
  world.effect(() => {
    if (written(world).has(func)) return;
    written(world).add(func);
    write();
  });
  return func;
}
