import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { bool, float, int, text } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import type { Type } from "../../types/type.ts";
import { runtimeExport, runtimeFunction } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { variableOf } from "../declarations/variables.ts";
import { supplyArguments } from "../expressions/arguments.ts";
import { arrayFromParts, arrayHints } from "../expressions/array-literal.ts";
import { functionHint, generatedClosure } from "../expressions/closures.ts";
import { expression } from "../expressions/expression.ts";
import { callStandIn } from "../expressions/inference.ts";
import { callJson } from "../json/json.ts";
import { callObjectStatic } from "../objects/object-statics.ts";
import { isArray, truthy } from "../values/tests.ts";
import { toText } from "../values/text.ts";
import { arrayFrom, callPromiseStatic, constructBuiltin } from "./collections.ts";
import { callConsole, isConsoleHandler, print } from "./console.ts";
import { checkArity } from "./methods.ts";
import { callNumeric, toNumber } from "./numbers.ts";

const conversions = new Map<string, { none: Expr; convert(scope: Scope, value: Expr, at: ts.Node): Expr }>([
  ["String", { none: text(""), convert: (scope, value, at) => toText(scope, value, at) }],
  ["Number", { none: int(0), convert: (scope, value, at) => toNumber(scope, value, at) }],
  ["Boolean", { none: bool(false), convert: (scope, value) => truthy(scope, value) }],
]);

/** `Math.floor` is ["Math", "floor"], and `parseInt` is ["", "parseInt"]. */
function pathOf(node: ts.Expression): [string, string] {
  return ts.isPropertyAccessExpression(node) ? [node.expression.getText(), node.name.text] : ["", node.getText()];
}

export function builtinValue(scope: Scope, node: ts.Expression, hint: Type | undefined): Expr {
  const [owner, name] = pathOf(node);
  if (owner === "" && (name === "NaN" || name === "Infinity")) return float(Number(name));
  const constant =
    owner === "Math" || owner === "Number"
      ? runtimeExport(scope.world, `${owner.toLowerCase()}-statics`, name)
      : undefined;
  if (constant && ts.isVariableDeclaration(constant) && /^[A-Z]/.test(name))
    return variableOf(scope, constant, node).constant!;
  const conversion = owner === "" ? conversions.get(name) : undefined;
  const [param] = functionHint(hint)?.params ?? [];
  if (conversion && param)
    return generatedClosure(scope, name, [param], (inner, [value]) => conversion.convert(inner, value, node), node);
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
  if (owner === "Math" || owner === "Number") return callNumeric(scope, owner, name, node);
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
      return args.length === 0 ? conversion.none : conversion.convert(scope, expression(scope, args[0]), node);
    if (["parseInt", "parseFloat", "isNaN", "isFinite"].includes(name)) return callNumeric(scope, "Number", name, node);
    if (name === "Array" || name === "RegExp" || name.endsWith("Error")) return constructBuiltin(scope, node, hint);
  }
  const module =
    owner === "String" ? "string-statics" : name === "queueMicrotask" ? "jobs" : owner === "" ? "timers" : undefined;
  const declaration =
    (module && runtimeFunction(scope.world, module, name)) ||
    refuse(callee, refusals.unsupportedGlobal(callee.getText()));
  checkArity(declaration, args.length, name, node);
  return callStandIn(scope, declaration, { args }, node);
}
