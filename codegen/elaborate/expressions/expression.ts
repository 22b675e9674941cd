import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { isFunctionValue, skipParentheses } from "../../frontend/syntax.ts";
import type { Expr, Stmt } from "../../tree/tree.ts";
import { isPlainNumber } from "../../types/number-leaves.ts";
import { awaitedType, cellTypeOf, has, hasFields, isNullish, withoutNullish } from "../../types/queries.ts";
import { join, narrowType } from "../../types/relations.ts";
import { collectionOf, membersOf, neverType, unionOf, unknownType, type Type } from "../../types/type.ts";
import { regExpLiteral } from "../builtins/regexp.ts";
import { placeholderIn } from "../checks/absence.ts";
import { fromEntry } from "../checks/taken-out.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { classStatements } from "../declarations/static-state.ts";
import { yieldExpression } from "../iteration/generators.ts";
import { deleteExpression } from "../objects/key-access.ts";
import { recoveringValue } from "../recovery.ts";
import { concatenate } from "../values/concatenate.ts";
import { checkUnknownAs, connectShapes } from "../values/connect.ts";
import { assume, coerce, convert, retype, withStaleNullish } from "../values/convert.ts";
import { floatFormOf, withForms } from "../values/number-forms.ts";
import { erase } from "../values/represent.ts";
import { isAbsent, truthy } from "../values/tests.ts";
import { stringLiteral, toText } from "../values/text.ts";
import { narrowedFrom } from "../values/unnarrowed.ts";
import { access } from "./access.ts";
import { alignLiterals, arrayLiteral } from "./array-literal.ts";
import { newExpression, taggedTemplate } from "./calls.ts";
import { classValue } from "./class-values.ts";
import { lambda } from "./closures.ts";
import { identifier, thisValue } from "./names.ts";
import { numberLiteral, resultOf, suitedTo } from "./number-kinds.ts";
import { objectLiteral } from "./object-literal.ts";
import { binaryExpression, typeOfExpression, unaryExpression } from "./operators.ts";
import * as build from "../../tree/build.ts";

const Kind = ts.SyntaxKind;

/** Picks one of two values, as the type that holds both. */
export function either(scope: Scope, test: Expr, then: Expr, otherwise: Expr, at: ts.Node): Expr {
  const type = join([then.type, otherwise.type]);
  const chosen = build.conditional(test, convert(scope, then, type, at), convert(scope, otherwise, type, at));
  const [first, second] = [then, otherwise].map(floatFormOf);
  if (test.kind === "constant" || !isPlainNumber(type)) return chosen;
  if (type.kind === "int") return { ...chosen, type: resultOf(scope, "int", [then, otherwise]) };
  const float =
    type.kind === "double" &&
    type.inCell === "float" &&
    first &&
    second &&
    (() => build.conditional(test, first(), second()));
  return withForms({ ...chosen, type }, { float: float || undefined });
}

function conditionalExpression(scope: Scope, node: ts.ConditionalExpression, hint: Type | undefined): Expr {
  const test = condition(scope, node.condition);
  const isEmpty = (arm: ts.Expression): boolean => ts.isArrayLiteralExpression(arm) && arm.elements.length === 0;
  // An empty array takes its element type from the other arm.
  if (isEmpty(node.whenTrue)) {
    const otherwise = expression(scope, node.whenFalse, hint);
    return either(scope, test, expression(scope, node.whenTrue, hint ?? otherwise.type), otherwise, node);
  }
  const then = expression(scope, node.whenTrue, hint);
  const arms = [then, expression(scope, node.whenFalse, hint ?? (isEmpty(node.whenFalse) ? then.type : undefined))];
  alignLiterals(scope, [node.whenTrue, node.whenFalse], arms);
  return either(scope, test, arms[0], arms[1], node);
}

function assertion(scope: Scope, node: ts.AssertionExpression, hint: Type | undefined): Expr {
  if (ts.isConstTypeReference(node.type)) return expression(scope, node.expression, hint);
  const type = scope.checkedType(node.type);
  const value = expression(scope, node.expression, type);
  const absent = placeholderIn(node);
  if (absent && cellTypeOf(type) === "tagged") return build.cast(absent, unionOf([type, absent.type]));
  if (value.type.kind === "unknown") checkUnknownAs(scope.world, type, node);
  const narrowed = value.type.kind === "union" ? retype(scope, value, narrowType(value.type, type)) : value;
  connectShapes(scope.world, narrowed.type, type);
  const result = coerce(scope, narrowed, type, node);
  const isFresh = result.kind !== "constant" && result !== value;
  return isFresh && (cellTypeOf(value.type) === "tagged" || type.kind === "never")
    ? narrowedFrom(value, result)
    : result;
}

export function nonNull(scope: Scope, narrowed: Expr, failure = "missingValue"): Expr {
  const value = withStaleNullish(scope, narrowed);
  if (!membersOf(value.type).some(isNullish)) return value;
  const setup: Stmt[] = [];
  const held = build.hold(scope.func, value, setup);
  setup.push(build.when(isAbsent(scope, held), [build.evaluate(callRuntime(scope, `values.${failure}`, []))]));
  return build.sequence(setup, assume(scope, held, withoutNullish(value.type)));
}

/** JavaScript calls the `then` of whatever settles a promise. */
export function checkNotThenable(type: Type, at: ts.Node): void {
  const isThenable = (member: Type): boolean =>
    hasFields(member) && has(member.fields().get("then")?.type() ?? neverType, "function");
  if (membersOf(type).some(isThenable))
    refuse(at, refusals.unsupportedSyntax("Awaiting an object with a then method", "Return a real Promise."));
}

function awaitExpression(scope: Scope, node: ts.AwaitExpression, hint: Type | undefined): Expr {
  const value = expression(scope, node.expression, hint && unionOf([hint, collectionOf("Promise", [hint])]));
  checkNotThenable(value.type, node);
  const setup: Stmt[] = [];
  const task = build.hold(scope.func, callRuntime(scope, "task.toTask", [erase(scope, value)]), setup);
  const frame: Expr = { kind: "currentFrame", type: unknownType };
  setup.push(build.evaluate(callRuntime(scope, "task.resumeWhenSettled", [task, frame])), { kind: "suspend" });
  return build.sequence(setup, fromEntry(scope, callRuntime(scope, "task.outcomeOf", [task]), awaitedType(value.type)));
}

function template(scope: Scope, node: ts.TemplateExpression): Expr {
  const spans = node.templateSpans.flatMap((span) => [
    toText(scope, expression(scope, span.expression), span.expression),
    stringLiteral(span.literal.text, span.literal),
  ]);
  return concatenate(scope, [stringLiteral(node.head.text, node.head), ...spans]);
}

/**
 * The value of an expression, under its own type. `hint` is the type that it is about to be converted to, if
 * known: literals and lambdas take their layout from it.
 */
export function expression(scope: Scope, written: ts.Expression, hint?: Type): Expr {
  return suitedTo(hint, recoveringValue(scope, skipParentheses(written), hint, valueOf));
}

function valueOf(scope: Scope, node: ts.Expression, hint: Type | undefined): Expr {
  if (ts.isIdentifier(node)) return identifier(scope, node, hint);
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node) || ts.isCallExpression(node))
    return access(scope, node, hint);
  if (ts.isBinaryExpression(node)) return binaryExpression(scope, node, hint);
  if (ts.isNumericLiteral(node)) return numberLiteral(node, 1);
  if (ts.isStringLiteralLike(node)) return stringLiteral(node.text, node);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return unaryExpression(scope, node);
  if (ts.isTemplateExpression(node)) return template(scope, node);
  if (isFunctionValue(node)) return lambda(scope, node, hint);
  if (ts.isConditionalExpression(node)) return conditionalExpression(scope, node, hint);
  if (ts.isObjectLiteralExpression(node)) return objectLiteral(scope, node, hint);
  if (ts.isArrayLiteralExpression(node)) return arrayLiteral(scope, node, hint);
  if (ts.isNewExpression(node)) return newExpression(scope, node, hint);
  if (ts.isAwaitExpression(node)) return awaitExpression(scope, node, hint);
  if (ts.isYieldExpression(node)) return yieldExpression(scope, node);
  if (ts.isDeleteExpression(node)) return deleteExpression(scope, node);
  if (ts.isAssertionExpression(node)) return assertion(scope, node, hint);
  if (ts.isSatisfiesExpression(node)) return expression(scope, node.expression, hint);
  if (ts.isNonNullExpression(node)) return nonNull(scope, expression(scope, node.expression, hint));
  if (ts.isTypeOfExpression(node)) return typeOfExpression(scope, node);
  if (ts.isVoidExpression(node)) return build.sequence([effect(scope, node.expression)], build.undefinedValue);
  if (ts.isExpressionWithTypeArguments(node)) return expression(scope, node.expression, scope.checkedType(node));
  if (ts.isClassExpression(node))
    return build.sequence(classStatements(scope, node), classValue(scope, node, hint, node));
  if (ts.isRegularExpressionLiteral(node)) return regExpLiteral(scope, node);
  if (ts.isTaggedTemplateExpression(node)) return taggedTemplate(scope, node, hint);
  if (node.kind === Kind.TrueKeyword || node.kind === Kind.FalseKeyword)
    return build.bool(node.kind === Kind.TrueKeyword);
  if (node.kind === Kind.NullKeyword) return build.nullValue;
  if (node.kind === Kind.ThisKeyword) return thisValue(scope, node);
  refuse(node, refusals.unsupportedSyntax("This expression", "Write it with a function, a class or a loop."));
}

export function condition(scope: Scope, written: ts.Expression): Expr {
  const node = skipParentheses(written);
  if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    if (kind === Kind.AmpersandAmpersandToken)
      return build.and(condition(scope, node.left), condition(scope, node.right));
    if (kind === Kind.BarBarToken) return build.or(condition(scope, node.left), condition(scope, node.right));
  }
  return truthy(scope, expression(scope, node));
}

/** An expression whose value nobody wants. */
export function effect(scope: Scope, node: ts.Expression): Stmt {
  return build.evaluate(expression(scope, node));
}
