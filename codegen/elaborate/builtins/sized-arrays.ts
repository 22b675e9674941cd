import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { isBuiltin, skipParentheses } from "../../frontend/syntax.ts";
import { after, cast, withHeld } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { has, isNumeric } from "../../types/queries.ts";
import { intType, unknownType, type Type } from "../../types/type.ts";
import { newHole } from "../checks/holes.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { supplyArguments } from "../expressions/arguments.ts";
import { arrayFromParts, arrayHints, elementAt, slotType } from "../expressions/array-literal.ts";
import { expression } from "../expressions/expression.ts";
import { staticTarget } from "../expressions/names.ts";
import { convert } from "../values/convert.ts";

type Construction = ts.NewExpression | ts.CallExpression;

function isArrayCall(scope: Scope, node: ts.Node): node is Construction {
  if (!(ts.isNewExpression(node) || ts.isCallExpression(node)) || node.expression.getText() !== "Array") return false;
  const declaration = staticTarget(scope, node.expression);
  return declaration !== undefined && isBuiltin(declaration);
}

/** The parts of `Array(…)` or `new Array(n).fill(x)`, if that is what this is. */
export function arrayCallIn(scope: Scope, node: ts.Node): { made: Construction; filler?: ts.Expression } | undefined {
  if (isArrayCall(scope, node)) return { made: node };
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const made = skipParentheses(node.expression.expression);
  const isFill = node.expression.name.text === "fill" && node.arguments.length === 1;
  return isFill && isArrayCall(scope, made) && made.arguments?.length === 1
    ? { made, filler: node.arguments[0] }
    : undefined;
}

function expectedElement(scope: Scope, made: Construction, hint: Type | undefined): Type | undefined {
  if (made.typeArguments) return scope.checkedType(made.typeArguments[0]);
  return arrayHints(hint).find(({ args }) => args[0].kind !== "unknown" && args[0].kind !== "never")?.args[0];
}

function filled(scope: Scope, length: Expr, element: Type, value = holeOf(scope, element)): Expr {
  return callRuntime(scope, "array-store.filled", [length, value], [element]);
}

export const holeOf = (scope: Scope, element: Type): Expr => cast(newHole(scope.world, element), element);

export function filledArray(scope: Scope, made: Construction, filler: ts.Expression, hint: Type | undefined): Expr {
  const [count] = made.arguments!;
  const length = convert(scope, expression(scope, count), intType, count);
  const expected = expectedElement(scope, made, hint);
  const value = expression(scope, filler, expected);
  // TypeScript lets an array that it knows nothing of be filled with anything.
  if (expected && value.type.kind === "undefined" && !has(expected, "undefined"))
    return withHeld(scope.func, [length], (held) =>
      after(value, filled(scope, held, elementAt(scope, expected, made))),
    );
  const element = made.typeArguments ? expected! : elementAt(scope, slotType(expected, value.type), filler);
  return filled(scope, length, element, convert(scope, value, element, filler));
}

/** `Array(…)` and `new Array(…)`. One number is a length, and anything else the elements. */
export function constructArray(scope: Scope, node: Construction, hint: Type | undefined): Expr {
  const args = node.arguments ?? [];
  const [only] = args;
  if (args.length !== 1 || ts.isSpreadElement(only) || !isNumeric(scope.checkedType(only))) {
    if (args.some(ts.isSpreadElement) && args.length === 1)
      refuse(node, refusals.unsupportedSyntax("Spreading into Array", "Write [...values]."));
    return arrayFromParts(scope, supplyArguments(scope, { params: [] }, args), hint ?? scope.checkedType(node), node);
  }
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent) && ["map", "forEach", "filter", "flatMap"].includes(parent.name.text))
    refuse(parent, refusals.unsupportedSyntax(`${parent.name.text} over holes`, "Use Array.from({ length: n }, …)."));
  const length = convert(scope, expression(scope, only), intType, only);
  return filled(scope, length, elementAt(scope, expectedElement(scope, node, hint) ?? unknownType, node));
}
