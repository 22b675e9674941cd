import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { cast } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { describeType, has, isNumeric } from "../../types/queries.ts";
import { intType, nanType, unionOf } from "../../types/type.ts";
import { callRuntime, runtimeFunction } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { supplyArguments } from "../expressions/arguments.ts";
import { numeric, toInteger, type Rounding } from "../expressions/arithmetic.ts";
import { arrayFromParts } from "../expressions/array-literal.ts";
import { expression } from "../expressions/expression.ts";
import { callStandIn } from "../expressions/inference.ts";
import { isIteration } from "../values/arrays.ts";
import { asInt } from "../values/represent.ts";
import { checkArity } from "./methods.ts";

/** `Number(value)` and `+value`. */
export function toNumber(scope: Scope, value: Expr, at: ts.Node): Expr {
  if (isNumeric(value.type)) return value;
  if (value.type.kind === "boolean") return asInt(value);
  if (value.type.kind === "string") return callRuntime(scope, "number-statics.fromText", [value]);
  refuse(at, refusals.mixedOperands("Number", describeType(value.type), "number"));
}

function extreme(scope: Scope, name: string, node: ts.CallExpression): Expr {
  const parts = supplyArguments(scope, { params: [] }, node.arguments);
  if (parts.length === 0 || parts.some(isIteration)) {
    const values = arrayFromParts(scope, parts, undefined, node);
    return callStandIn(
      scope,
      runtimeFunction(scope.world, "math-statics", `${name}Of`)!,
      { receiver: values, args: [] },
      node,
    );
  }
  const values = (parts as Expr[]).map((value) => numeric(scope, value, node));
  const suffix = values.some(({ type }) => type.kind === "float") ? "Float" : "";
  return values.reduce((best, next) => callRuntime(scope, `math-statics.${name}${suffix}`, [best, next]));
}

/** A function of `Math` or `Number`, in the form that suits its arguments. */
export function callNumeric(scope: Scope, owner: "Math" | "Number", name: string, node: ts.CallExpression): Expr {
  if (owner === "Math" && (name === "min" || name === "max")) return extreme(scope, name, node);
  if (owner === "Math" && ["trunc", "floor", "ceil", "round"].includes(name)) {
    return toInteger(scope, name as Rounding, expression(scope, node.arguments[0]), node);
  }
  const module = `${owner.toLowerCase()}-statics`;
  const plain =
    runtimeFunction(scope.world, module, name) ?? refuse(node, refusals.unsupportedGlobal(`${owner}.${name}`));
  const forFloats = runtimeFunction(scope.world, module, `${name}Float`);
  if (!forFloats) {
    checkArity(plain, node.arguments.length, name, node);
    const result = callStandIn(scope, plain, { args: node.arguments }, node);
    return name === "parseInt" ? cast(result, unionOf([intType, nanType])) : result;
  }
  const args = node.arguments.map((argument) => expression(scope, argument));
  const isNegativePower = name === "pow" && args[1].kind === "constant" && Number(args[1].value) < 0;
  const needsFloats =
    args.every(({ type }) => isNumeric(type)) && (isNegativePower || args.some(({ type }) => has(type, "float")));
  return callStandIn(scope, needsFloats ? forFloats : plain, { args }, node);
}
