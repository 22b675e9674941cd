import { ts } from "ts-morph";
import { skipParentheses } from "../../frontend/syntax.ts";
import { evaluate, hold, int, sequence } from "../../tree/build.ts";
import type { Expr, Stmt } from "../../tree/tree.ts";
import type { Scope } from "../core/scope.ts";
import { assignNativeCallback } from "../interop/native-members.ts";
import { assignPattern } from "../statements/patterns.ts";
import { narrow } from "../values/narrow.ts";
import { arithmetic } from "./arithmetic.ts";
import { expression } from "./expression.ts";
import { logical } from "./operators.ts";
import { placeOf, type Place } from "./places.ts";

function stored(scope: Scope, place: Place, value: Expr, at: ts.Node, setup: Stmt[] = []): Expr {
  const held = hold(scope.func, value, setup);
  return sequence([...setup, evaluate(place.write(held, at))], held);
}

function isUnused(node: ts.Expression): boolean {
  return ts.isExpressionStatement(node.parent) || (ts.isForStatement(node.parent) && node.parent.incrementor === node);
}

function finish(scope: Scope, place: Place, value: Expr, node: ts.Expression, at: ts.Node): Expr {
  return sequence(place.setup, isUnused(node) ? place.write(value, at) : stored(scope, place, value, at));
}

function destructuring(scope: Scope, node: ts.BinaryExpression): Expr {
  const right = skipParentheses(node.right);
  const isPlainList = ts.isArrayLiteralExpression(right) && !right.elements.some(ts.isSpreadElement);
  // `[a, b] = [b, a]` needs no array.
  if (
    isPlainList &&
    isUnused(node) &&
    ts.isArrayLiteralExpression(node.left) &&
    node.left.elements.length <= right.elements.length
  ) {
    return sequence(
      assignPattern(
        scope,
        node.left,
        right.elements.map((element) => expression(scope, element)),
      ),
      int(0),
    );
  }
  const setup: Stmt[] = [];
  const value = hold(scope.func, expression(scope, right), setup);
  return sequence([...setup, ...assignPattern(scope, node.left, value)], value);
}

export function assignment(scope: Scope, node: ts.BinaryExpression): Expr {
  if (ts.isArrayLiteralExpression(node.left) || ts.isObjectLiteralExpression(node.left))
    return destructuring(scope, node);
  const operator = node.operatorToken.getText().slice(0, -1);
  const hooked = operator === "" && isUnused(node) ? assignNativeCallback(scope, node) : undefined;
  if (hooked) return hooked;
  const place = placeOf(scope, node.left);
  if (operator === "") return finish(scope, place, expression(scope, node.right, place.type), node, node.right);
  if (operator === "&&" || operator === "||" || operator === "??") {
    const assigned = stored(scope, place, expression(scope, node.right, place.type), node.right);
    return sequence(place.setup, logical(scope, operator, place.read(), assigned, node));
  }
  const old = narrow(scope, place.read(), node.left);
  return finish(scope, place, arithmetic(scope, operator, old, expression(scope, node.right), node), node, node);
}

export function increment(scope: Scope, node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression): Expr {
  const place = placeOf(scope, node.operand);
  const step = (value: Expr): Expr =>
    arithmetic(scope, node.operator === ts.SyntaxKind.PlusPlusToken ? "+" : "-", value, int(1), node);
  const old = narrow(scope, place.read(), node.operand);
  if (ts.isPrefixUnaryExpression(node) || isUnused(node)) return finish(scope, place, step(old), node, node);
  const setup = [...place.setup];
  const held = hold(scope.func, old, setup);
  return sequence([...setup, evaluate(place.write(step(held)))], held);
}
