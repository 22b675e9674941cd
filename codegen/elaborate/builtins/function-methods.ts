import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { declarationOf, isBuiltin, skipParentheses } from "../../frontend/syntax.ts";
import { evaluate, get, hold, sequence } from "../../tree/build.ts";
import type { Expr, Stmt } from "../../tree/tree.ts";
import { has, hasFields } from "../../types/queries.ts";
import { membersOf, type Type } from "../../types/type.ts";
import type { Scope } from "../core/scope.ts";
import type { Chain } from "../expressions/access.ts";
import { spreadArgument, supplyArguments } from "../expressions/arguments.ts";
import { callMethod } from "../expressions/calls.ts";
import { callableType, callValueWith, generatedClosure } from "../expressions/closures.ts";
import { expression } from "../expressions/expression.ts";
import { fieldType } from "../expressions/fields.ts";
import { staticTarget } from "../expressions/names.ts";
import { isIteration, type ArrayPart } from "../values/arrays.ts";
import { present } from "../values/convert.ts";

// `bind`, `call` and `apply`. A method keeps its own object, and nothing else has a `this`.

type Callee = ts.PropertyAccessExpression & { name: { text: "bind" | "call" | "apply" } };

/** `subject` is the function, or the object whose method `name` is. */
interface Target {
  subject: Expr;
  name?: string;
  setup: Stmt[];
}

function targetOf(
  scope: Scope,
  callee: ts.PropertyAccessExpression,
  self: ts.Expression | undefined,
  chain: Chain,
): Target {
  const written = skipParentheses(callee.expression);
  const setup: Stmt[] = [];
  const member = ts.isPropertyAccessExpression(written) && !staticTarget(scope, written) ? written : undefined;
  if (member && (scope.checker.getSymbolAtLocation(member.name)?.flags ?? 0) & ts.SymbolFlags.Method) {
    if (self?.getText() !== member.expression.getText() || self.getText().includes("("))
      refuse(callee, refusals.unboundMethod(member.name.text));
    return { subject: hold(scope.func, present(scope, expression(scope, self)), setup), name: member.name.text, setup };
  }
  const subject = hold(scope.func, chain.subject(callee), setup);
  if (self && self.kind !== ts.SyntaxKind.ThisKeyword) setup.push(evaluate(expression(scope, self)));
  return { subject, setup };
}

function signatureOf(scope: Scope, { subject, name }: Target, callee: ts.PropertyAccessExpression): Type {
  if (!name) return subject.type;
  return membersOf(subject.type).every(hasFields)
    ? fieldType(subject.type, name)
    : scope.checkedType(callee.expression);
}

function invoke(scope: Scope, { subject, name }: Target, args: ArrayPart[], at: ts.Node): Expr {
  if (!name) return callValueWith(scope, subject, args, at);
  if (args.some(isIteration))
    refuse(at, refusals.unsupportedSyntax("Applying a method to an array", "Call it with a spread."));
  return callMethod(scope, subject, name, args as Expr[], at);
}

export function isFunctionMethod(scope: Scope, callee: ts.Expression): callee is Callee {
  if (!ts.isPropertyAccessExpression(callee) || !["bind", "call", "apply"].includes(callee.name.text)) return false;
  const declaration = declarationOf(scope.checker, callee.name);
  return declaration !== undefined && isBuiltin(declaration) && has(scope.checkedType(callee.expression), "function");
}

export function callFunctionMethod(
  scope: Scope,
  callee: ts.PropertyAccessExpression,
  node: ts.CallExpression,
  chain: Chain,
): Expr {
  const [self, ...rest] = node.arguments;
  const target = targetOf(scope, callee, self, chain);
  const signature = callableType(signatureOf(scope, target, callee), node);
  if (callee.name.text !== "bind") {
    const list = callee.name.text === "apply" && rest[0];
    const written = list && ts.isArrayLiteralExpression(list) ? list.elements : undefined;
    const args = list && !written ? spreadArgument(scope, list) : supplyArguments(scope, signature, written ?? rest);
    return sequence(target.setup, invoke(scope, target, args, node));
  }
  const given = supplyArguments(scope, signature, rest);
  if (signature.rest || given.some(isIteration))
    refuse(node, refusals.unsupportedSyntax("bind with a rest parameter", "Use an arrow function."));
  const held = given.map((value) => hold(scope.func, value as Expr, target.setup));
  const body = (inner: Scope, values: Expr[]): Expr => {
    const captured = (value: Expr): Expr => (value.kind === "get" ? get(inner.use(value.variable)) : value);
    return invoke(inner, { ...target, subject: captured(target.subject) }, [...held.map(captured), ...values], node);
  };
  const name = `bound ${target.name ?? "function"}`;
  return sequence(target.setup, generatedClosure(scope, name, signature.params.slice(held.length), body, node));
}
