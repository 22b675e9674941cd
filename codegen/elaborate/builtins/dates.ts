import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import type { Expr } from "../../tree/tree.ts";
import { filterMembers, isNumber } from "../../types/queries.ts";
import { doubleOf, membersOf, unionOf } from "../../types/type.ts";
import { callRuntime, runtimeFunction } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { callWithValues, supplyArguments } from "../expressions/arguments.ts";
import { instantiate } from "../declarations/functions.ts";
import { expression } from "../expressions/expression.ts";
import { convert } from "../values/convert.ts";

/** `Date.now()`, `Date.parse(…)` and `Date.UTC(…)`. */
export function callDateStatic(scope: Scope, name: string, node: ts.CallExpression | ts.NewExpression): Expr {
  const declaration =
    runtimeFunction(scope.world, "date", name) ?? refuse(node, refusals.unsupportedGlobal(`Date.${name}`));
  const target = instantiate(scope.world, declaration, new Map(), node);
  return callWithValues(scope, target, supplyArguments(scope, target, node.arguments ?? []), node);
}

export function newDate(scope: Scope, node: ts.CallExpression | ts.NewExpression): Expr {
  const [first, second] = node.arguments ?? [];
  if (!first) return callDateStatic(scope, "fromNothing", node);
  if (second || ts.isSpreadElement(first)) return callDateStatic(scope, "fromParts", node);
  const value = expression(scope, first);
  const others = filterMembers(value.type, (member) => !isNumber(member));
  const type = membersOf(value.type).some(isNumber) ? unionOf([others, doubleOf("int")]) : others;
  return callRuntime(scope, "date.fromValue", [convert(scope, value, type, first)], [type], node);
}
