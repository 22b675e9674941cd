import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { call, generatedFunction, get, give, initialize, sequence } from "../../tree/build.ts";
import type { Expr, Func, Shape } from "../../tree/tree.ts";
import { matchPlaceholders } from "../../types/generics.ts";
import { identityOf } from "../../types/identity.ts";
import { withoutSites } from "../../types/number-leaves.ts";
import { describeType } from "../../types/queries.ts";
import { canHold, join } from "../../types/relations.ts";
import { functionOf, membersOf, neverType, undefinedType, type FunctionType, type Type } from "../../types/type.ts";
import { type Callable, typeOfInstance, typeParametersOf, type FunctionNode } from "../core/callable.ts";
import { generatedScope } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { recalled, type World } from "../core/world.ts";
import { createInstance, instantiate } from "../declarations/functions.ts";
import type { ArrayPart } from "../values/arrays.ts";
import { coerce } from "../values/convert.ts";
import { dispatcherFor } from "../values/dispatch.ts";
import { arrange, callWithValues, forwardedArguments, supplyArguments, type CallArguments } from "./arguments.ts";

const closureShapes = recalled<Func, Shape>();
const callables = new WeakMap<Shape, Callable>();

function functionsIn(type: Type | undefined): FunctionType[] {
  return membersOf(type ?? neverType).filter((member) => member.kind === "function");
}

/** The signature by which a value of this type is called. */
export function callableType(type: Type, at: ts.Node): FunctionType {
  const functions = functionsIn(type);
  if (functions.length === 0)
    refuse(
      at,
      refusals.unsupportedSyntax(
        `Calling ${describeType(type)}`,
        "Give it a function type, such as (n: number) => void.",
      ),
    );
  if (functions.length === 1) return functions[0];
  const widest = functions.reduce((best, next) => (next.params.length > best.params.length ? next : best));
  return functionOf(widest.params, join(functions.map(({ result }) => result)), widest.rest);
}

export function functionHint(hint: Type | undefined): FunctionType | undefined {
  return functionsIn(hint)[0];
}

export function closureOf(world: World, callable: Callable): Extract<Expr, { kind: "allocate" }> {
  const { params, result, rest } = typeOfInstance(callable);
  const type = functionOf(callable.self ? [callable.self, ...params] : params, result, rest);
  const create = (): Shape => {
    const made = { type, slots: [], func: callable.func };
    callables.set(made, callable);
    return world.addShape(made);
  };
  const shape = closureShapes(world, callable.func, create, [type.key, ...identityOf([type])]);
  return { kind: "allocate", type: shape.type, shape };
}

/** Of several function types, as an overloaded function's body takes, the one that TypeScript has gone by. */
function lambdaHint(scope: Scope, node: FunctionNode, hint: Type | undefined): FunctionType | undefined {
  const offered = functionsIn(hint);
  const agrees = ({ params }: FunctionType): boolean =>
    node.parameters.every((parameter, index) => {
      const [seen, given] = [scope.checkedType(parameter), params[index]];
      return given !== undefined && canHold(seen, given) && canHold(given, seen);
    });
  return (offered.length > 1 && offered.find(agrees)) || offered[0];
}

export function lambda(scope: Scope, node: FunctionNode, hint: Type | undefined, self?: Type): Expr {
  const outer = { scope, createdAt: node.getStart() };
  const instance = createInstance(scope.world, node, scope.bindings, node, {
    outer,
    hint: lambdaHint(scope, node, hint),
    self,
  });
  if (!ts.isFunctionExpression(node) || !node.name) return closureOf(scope.world, instance);
  const itself = { name: node.name.text, type: scope.checkedType(node), owner: scope.func, readyAt: node.end };
  scope.variables.set(node, itself);
  const body = [initialize(itself, coerce(scope, closureOf(scope.world, instance), itself.type, node))];
  return sequence([{ kind: "block", variables: [itself], body }], get(itself));
}

/** A closure that the compiler writes. It may use the variables of `scope` through `Scope.use`. */
export function generatedClosure(
  scope: Scope,
  name: string,
  params: Type[],
  body: (inner: Scope, args: Expr[]) => Expr,
  at: ts.Node,
): Expr {
  const func = generatedFunction(name, scope.world.positionOf(at), params, undefinedType);
  const inner = generatedScope(scope.world, func, at);
  func.captures = [];
  inner.outer = { scope, createdAt: Infinity };
  const value = body(inner, func.params.map(get));
  func.result = value.type;
  func.body = [give(value)];
  // With nothing to capture, one object can serve for good.
  if (func.captures.length === 0) func.captures = undefined;
  return closureOf(scope.world, { func, params, defaults: [], result: () => func.result });
}

/** A top-level function used as a value. A generic one takes its type arguments from where it goes. */
export function functionValue(scope: Scope, declaration: FunctionNode, hint: Type | undefined, at: ts.Node): Expr {
  const bindings = new Map<ts.Type, Type>();
  const parameters = typeParametersOf(scope.checker, declaration);
  declaration.parameters.forEach((parameter, index) => {
    const actual = functionHint(hint)?.params[index];
    if (!actual || parameters.length === 0) return;
    matchPlaceholders(scope.checker, scope.checker.getTypeAtLocation(parameter), actual, (placeholder, type) =>
      bindings.set(placeholder, type),
    );
  });
  return closureOf(scope.world, instantiate(scope.world, declaration, bindings, at));
}

export function callValueWith(scope: Scope, callee: Expr, supplied: ArrayPart[], at: ts.Node): Expr {
  const { world } = scope;
  const known = callee.kind === "get" && callee.variable.closure && callables.get(callee.variable.closure);
  if (known) return callWithValues(scope, known, supplied, at, callee);

  const signature = callableType(callee.type, at);
  const arm = (inner: Scope, shape: Shape, self: Expr, values: Expr[]): Expr => {
    const callable = callables.get(shape)!;
    return callWithValues(inner, callable, forwardedArguments(inner, signature, values), at, self);
  };
  const shared = withoutSites(signature);
  const params = shared.rest ? [...shared.params, shared.rest] : shared.params;
  const dispatcher = dispatcherFor(
    scope,
    { name: "call", receiver: signature, params, result: shared.result, arm },
    at,
  );
  const position = scope.node === at ? undefined : world.positionOf(at);
  const values = [coerce(scope, callee, signature, at), ...arrange(scope, signature, supplied, at)];
  return { ...call(dispatcher, values, position), type: signature.result };
}

export function callValue(scope: Scope, callee: Expr, args: CallArguments, at: ts.Node): Expr {
  return callValueWith(scope, callee, supplyArguments(scope, callableType(callee.type, at), args), at);
}
