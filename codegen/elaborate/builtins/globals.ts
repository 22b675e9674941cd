import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { bool, int, text } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { stringType, undefinedType, unionOf, type Type } from "../../types/type.ts";
import { runtimeFunction } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { supplyArguments } from "../expressions/arguments.ts";
import { arrayFromParts, arrayHints } from "../expressions/array-literal.ts";
import { functionHint, generatedClosure } from "../expressions/closures.ts";
import { expression } from "../expressions/expression.ts";
import { callStandIn } from "../expressions/inference.ts";
import { callJson } from "../json/json.ts";
import { callObjectStatic } from "../objects/object-statics.ts";
import { withStaleNullish } from "../values/convert.ts";
import { isArray, truthy } from "../values/tests.ts";
import { toText } from "../values/text.ts";
import { structuredCopy } from "./clone.ts";
import { arrayFrom, callPromiseStatic, constructBuiltin } from "./collections.ts";
import { callConsole, isConsoleHandler, print } from "./console.ts";
import { callDateStatic } from "./dates.ts";
import { groupBy } from "./grouping.ts";
import { checkArity } from "./methods.ts";
import { callMath } from "./math.ts";
import { callNumberStatic, numberConstantNamed, toNumber } from "./numbers.ts";

const conversions = new Map<string, { none: Expr; convert(scope: Scope, value: Expr, at: ts.Node): Expr }>([
  ["String", { none: text(""), convert: (scope, value, at) => toText(scope, value, at) }],
  ["Number", { none: int(0), convert: (scope, value, at) => toNumber(scope, value, at) }],
  ["Boolean", { none: bool(false), convert: (scope, value) => truthy(scope, value) }],
]);

/** `Math.floor` is ["Math", "floor"], and `parseInt` is ["", "parseInt"]. */
function pathOf(node: ts.Expression): [string, string] {
  return ts.isPropertyAccessExpression(node) ? [node.expression.getText(), node.name.text] : ["", node.getText()];
}

function isOfNumber(owner: string, name: string): boolean {
  return owner === "Number" || (owner === "" && ["parseInt", "parseFloat", "isNaN", "isFinite"].includes(name));
}

function moduleOfGlobal(name: string): string {
  if (name === "queueMicrotask") return "jobs";
  return name.endsWith("URIComponent") ? "uri" : "timers";
}

/** A conversion has an answer for an element that is not there: `Number(words[1])` may be NaN. */
function operandOf(scope: Scope, node: ts.Expression): Expr {
  const isText = scope.checker.getTypeAtLocation(node).flags & ts.TypeFlags.StringLike;
  if (!isText) return expression(scope, node);
  return withStaleNullish(scope, expression(scope, node, unionOf([stringType, undefinedType])));
}

export function builtinValue(scope: Scope, node: ts.Expression, hint: Type | undefined): Expr {
  const [owner, name] = pathOf(node);
  const constant = numberConstantNamed(owner, name);
  if (constant) return constant;
  const conversion = owner === "" ? conversions.get(name) : undefined;
  const [param] = functionHint(hint)?.params ?? [];
  if (conversion && param)
    return generatedClosure(scope, name, [param], (inner, [value]) => conversion.convert(inner, value, node), node);
  if (param && (owner === "Math" || isOfNumber(owner, name))) {
    // It takes what it would in Node: `["1", "2"].map(parseInt)` has the index for a radix.
    const count = (Reflect.get(owner === "Math" ? Math : Number, name) as () => unknown).length;
    const call = (inner: Scope, values: Expr[]): Expr =>
      owner === "Math" ? callMath(inner, name, values, node) : callNumberStatic(inner, name, values, node);
    const params = functionHint(hint)!.params.slice(0, ["min", "max", "hypot"].includes(name) ? undefined : count);
    return generatedClosure(scope, name, params, call, node);
  }
  if (param && isConsoleHandler(scope, node))
    return generatedClosure(scope, name, [param], (inner, values) => print(inner, name, values, [node], node), node);
  const isFunction = scope.checker.getTypeAtLocation(node).getCallSignatures().length > 0;
  refuse(
    node,
    isFunction
      ? refusals.unsupportedSyntax(`Using ${node.getText()} as a value`, "Call it from an arrow function.")
      : refusals.unsupportedGlobal(node.getText()),
  );
}

export function callGlobal(scope: Scope, callee: ts.Expression, node: ts.CallExpression, hint: Type | undefined): Expr {
  const [owner, name] = pathOf(callee);
  const args = node.arguments;
  if (owner === "console") return callConsole(scope, name, node);
  if (owner === "Math") return callMath(scope, name, supplyArguments(scope, { params: [] }, args), node);
  if (isOfNumber(owner, name))
    return callNumberStatic(
      scope,
      name,
      args.map((each) => operandOf(scope, each)),
      node,
    );
  if (owner === "Date") return callDateStatic(scope, name, node);
  if (name === "structuredClone") return structuredCopy(scope, expression(scope, args[0], hint), node);
  if (name === "groupBy") return groupBy(scope, owner, node);
  if (owner === "Object") return callObjectStatic(scope, name, node, hint);
  if (owner === "JSON") return callJson(scope, name, node, hint);
  if (owner === "Promise") return callPromiseStatic(scope, name, node);
  if (owner === "Array" && name === "isArray") return isArray(scope, expression(scope, args[0]));
  if (owner === "Array" && name === "from" && args.length <= 2) return arrayFrom(scope, node, hint);
  if (owner === "Array" && name === "of") {
    const type = node.typeArguments ? scope.checkedType(node) : hint;
    return arrayFromParts(scope, supplyArguments(scope, { params: [], rest: arrayHints(type)[0] }, args), type, node);
  }
  if (owner === "") {
    const conversion = conversions.get(name);
    if (conversion)
      return args.length === 0 ? conversion.none : conversion.convert(scope, operandOf(scope, args[0]), node);
    if (name === "Array" || name === "RegExp" || name.endsWith("Error")) return constructBuiltin(scope, node, hint);
  }
  const module = owner === "String" ? "string-statics" : owner === "" ? moduleOfGlobal(name) : undefined;
  const declaration =
    (module && runtimeFunction(scope.world, module, name)) ||
    refuse(callee, refusals.unsupportedGlobal(callee.getText()));
  checkArity(declaration, args.length, name, node);
  return callStandIn(scope, declaration, { args }, node);
}
