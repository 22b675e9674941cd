import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { isBuiltin, skipParentheses } from "../../frontend/syntax.ts";
import type { Comparison } from "../../ir/ir.ts";
import { and, binary, cast, int, not, or, sequence, withHeld } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { filterMembers, indexTypeOf, isNullish, withoutNullish } from "../../types/queries.ts";
import type { ClassType, Type } from "../../types/type.ts";
import { hasNumericValue, toNumber } from "../builtins/numbers.ts";
import { callRuntime, runtimeExport } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { builtinClass, classType } from "../declarations/classes.ts";
import { inExpression } from "../objects/key-access.ts";
import { assume, withStaleNullish } from "../values/convert.ts";
import { compare } from "../values/ordering.ts";
import { erase } from "../values/represent.ts";
import {
  isAbsent,
  isArray,
  isInstance,
  isObjectLike,
  isTypeOf,
  looseEquals,
  strictEquals,
  truthy,
} from "../values/tests.ts";
import { guardedReads } from "../values/guarded.ts";
import { unnarrowed } from "../values/unnarrowed.ts";
import { arithmetic } from "./arithmetic.ts";
import { assignment, increment } from "./assignment.ts";
import { instanceTypeOf } from "./class-values.ts";
import { condition, effect, either, expression } from "./expression.ts";
import { staticTarget } from "./names.ts";
import { numberLiteral } from "./number-kinds.ts";
import { negate } from "./number-operators.ts";
import { lowBits } from "./rounding.ts";

const Kind = ts.SyntaxKind;

export function unaryExpression(scope: Scope, node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression): Expr {
  const { operand, operator } = node;
  if (operator === Kind.PlusPlusToken || operator === Kind.MinusMinusToken) return increment(scope, node);
  if (operator === Kind.ExclamationToken) return not(condition(scope, operand));
  if (operator === Kind.MinusToken && ts.isNumericLiteral(operand)) return numberLiteral(operand, -1);
  const value = expression(scope, operand);
  const isCoerced = value.type.kind === "string" || value.type.kind === "boolean";
  if (operator === Kind.MinusToken) return negate(scope, isCoerced ? toNumber(scope, value, node) : value, node);
  return operator === Kind.PlusToken ? toNumber(scope, value, node) : binary("^", lowBits(scope, value, node), int(-1));
}

export function typeOfExpression(scope: Scope, node: ts.TypeOfExpression): Expr {
  return callRuntime(scope, "values.typeName", [erase(scope, unnarrowed(expression(scope, node.expression)))]);
}

export function logical(scope: Scope, operator: "&&" | "||" | "??", narrowed: Expr, right: Expr, at: ts.Node): Expr {
  const left = withStaleNullish(scope, narrowed);
  if (left.type.kind === "boolean" && right.type.kind === "boolean" && operator !== "??")
    return (operator === "&&" ? and : or)(left, right);
  const survives = (member: Type): boolean => {
    if (operator === "&&") return !isObjectLike(member) && member.kind !== "handle";
    return !isNullish(member);
  };
  const chosen = withHeld(scope.func, [left], (held) => {
    const kept = assume(scope, held, filterMembers(held.type, survives));
    if (operator === "??") return either(scope, isAbsent(scope, held), right, kept, at);
    return operator === "&&"
      ? either(scope, truthy(scope, held), right, kept, at)
      : either(scope, truthy(scope, held), kept, right, at);
  });
  // In `counts.get(key) ?? 0`, what is found needs no tag.
  const { type } = chosen;
  const read = operator === "??" && right.kind === "constant" && guardedReads.get(left);
  if (!read || (type.kind !== "int" && type.kind !== "boolean")) return chosen;
  const given = (found: Expr): Expr => cast(logical(scope, operator, found, right, at), type);
  return { ...read(given, right), type };
}

function equality(scope: Scope, node: ts.BinaryExpression, isStrict: boolean): Expr {
  const sides = [node.left, node.right].map(skipParentheses);
  const tested = sides.find(ts.isTypeOfExpression);
  const name = sides.find(ts.isStringLiteralLike);
  if (tested && name) return isTypeOf(scope, expression(scope, tested.expression), name.text);
  const left = expression(scope, node.left);
  const right = expression(scope, node.right);
  return isStrict ? strictEquals(scope, left, right) : looseEquals(scope, left, right, node);
}

function instanceOf(scope: Scope, node: ts.BinaryExpression): Expr {
  const { world } = scope;
  const value = expression(scope, node.left);
  const name = node.right.getText();
  const declaration = staticTarget(scope, node.right);
  let type: ClassType | undefined;
  if (declaration && isBuiltin(declaration)) {
    if (name === "Array") return isArray(scope, value);
    if (name === "Object")
      return withHeld(scope.func, [unnarrowed(value)], (held) =>
        or(isTypeOf(scope, held, "function"), and(isTypeOf(scope, held, "object"), not(isAbsent(scope, held)))),
      );
    if (name === "Function") return isTypeOf(scope, value, "function");
    type =
      name === "Promise"
        ? classType(world, runtimeExport(world, "task", "Task") as ts.ClassDeclaration, [])
        : builtinClass(world, name);
  } else if (declaration && ts.isClassLike(declaration)) {
    const instance = instanceTypeOf(scope, declaration);
    type = instance.kind === "class" ? instance : undefined;
  }
  return type
    ? isInstance(scope, value, type)
    : refuse(node, refusals.unsupportedSyntax(`instanceof ${name}`, "Tell the cases apart by a field."));
}

/** The literal in `list ?? []` or `dictionary ?? {}` is made as the other side is. */
function takesLeftType(left: Expr, right: ts.Expression): boolean {
  return (
    ts.isArrayLiteralExpression(right) || (ts.isObjectLiteralExpression(right) && indexTypeOf(left.type) !== undefined)
  );
}

export function binaryExpression(scope: Scope, node: ts.BinaryExpression, hint: Type | undefined): Expr {
  const { kind } = node.operatorToken;
  const operator = ts.tokenToString(kind)!;
  if (kind >= Kind.FirstAssignment && kind <= Kind.LastAssignment) return assignment(scope, node);
  if (operator === "===" || operator === "==") return equality(scope, node, operator === "===");
  if (operator === "!==" || operator === "!=") return not(equality(scope, node, operator === "!=="));
  if (operator === "instanceof") return instanceOf(scope, node);
  if (operator === ",") return sequence([effect(scope, node.left)], expression(scope, node.right, hint));
  if (operator === "in") return inExpression(scope, node);
  if (operator === "&&" || operator === "||" || operator === "??") {
    const left = expression(scope, node.left, hint);
    const rightHint =
      hint ?? (operator !== "&&" && takesLeftType(left, node.right) ? withoutNullish(left.type) : undefined);
    return logical(scope, operator, left, expression(scope, node.right, rightHint), node);
  }
  const left = expression(scope, node.left);
  const right = expression(scope, node.right);
  if (["<", "<=", ">", ">="].includes(operator)) {
    if (!hasNumericValue(left.type) || !hasNumericValue(right.type))
      return compare(scope, operator as Comparison, left, right, node);
    return withHeld(scope.func, [left, right], (a, b) =>
      compare(scope, operator as Comparison, toNumber(scope, a, node), toNumber(scope, b, node), node),
    );
  }
  return arithmetic(scope, operator, left, right, node);
}
