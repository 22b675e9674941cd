import { ts } from "ts-morph";
import { isOnlyTested, literalKey, propertyKey, skipParentheses } from "../../frontend/syntax.ts";
import { after, evaluate, hold, int, sequence, text, undefinedValue, when } from "../../tree/build.ts";
import type { Expr, Stmt } from "../../tree/tree.ts";
import { has } from "../../types/queries.ts";
import { canHold } from "../../types/relations.ts";
import { membersOf, neverType } from "../../types/type.ts";
import { literalKeysOf } from "../../types/written.ts";
import { expectationAt } from "../checks/absence.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { dynamicPlace, hasFixedKeys } from "../objects/key-access.ts";
import { zeroOf } from "../values/represent.ts";
import { strictEquals } from "../values/tests.ts";
import { either, expression } from "./expression.ts";
import { readMember, writeMember, writtenType } from "./members.ts";
import type { Place } from "./places.ts";

function isPlainName(checker: ts.TypeChecker, node: ts.Expression): boolean {
  if (!ts.isPropertyAccessExpression(node)) return ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword;
  const isGetter = (checker.getSymbolAtLocation(node)?.flags ?? 0) & ts.SymbolFlags.Accessor;
  return !isGetter && isPlainName(checker, node.expression);
}

/** The key that an expression in brackets always gives, if there is no need to evaluate it. */
export function constantKey({ checker }: Scope, written: ts.Expression): string | number | undefined {
  const node = skipParentheses(written);
  if (ts.isNumericLiteral(node)) return Number(node.text);
  const type = checker.getTypeAtLocation(node);
  const isKnown = (type.isStringLiteral() || type.isNumberLiteral()) && isPlainName(checker, node);
  return isKnown ? type.value : literalKey(node);
}

/** The keys that only a narrowing rules out, which a call may have made false. */
export function keysRuledOut({ checker }: Scope, written: ts.Expression): (string | number)[] {
  const node = skipParentheses(written);
  const symbol = literalKey(node) === undefined && checker.getSymbolAtLocation(node);
  const keysIn = (type: ts.Type): (string | number)[] =>
    (type.isUnion() ? type.types : [type]).flatMap((part) =>
      part.isStringLiteral() || part.isNumberLiteral() ? [part.value] : [],
    );
  const declared = symbol ? keysIn(checker.getTypeOfSymbol(symbol)) : [];
  return declared.filter((key) => !keysIn(checker.getTypeAtLocation(node)).includes(key));
}

export function isComputedKey(scope: Scope, name: ts.PropertyName | undefined): name is ts.ComputedPropertyName {
  return !!name && ts.isComputedPropertyName(name) && constantKey(scope, name.expression) === undefined;
}

/** The name of a literal's property, which may be a constant in brackets. */
export function writtenKey(scope: Scope, name: ts.PropertyName): string {
  const key = ts.isComputedPropertyName(name) ? constantKey(scope, name.expression) : undefined;
  return key === undefined ? propertyKey(name) : String(key);
}

/** `object[key]`. Where the key's type is an enum or a union of literals: a test for each, then a plain field. */
export function keyedPlace(scope: Scope, object: Expr, node: ts.ElementAccessExpression, setup: Stmt[]): Place {
  if (!hasFixedKeys(scope, object.type, node)) return dynamicPlace(scope, object, node, setup);
  const keys = literalKeysOf(scope.checker, node.argumentExpression)!;
  const given = hold(scope.func, expression(scope, node.argumentExpression), setup);
  const isKey = (key: string | number): Expr =>
    strictEquals(scope, given, typeof key === "string" ? text(key) : int(key));
  const fail = (): Expr => callRuntime(scope, "values.unexpectedValue", []);
  const read = (): Expr => {
    const values = keys.map((key) => readMember(scope, object, String(key), node));
    // A cast may have let in a key that the type lacks.
    const mayMiss =
      isOnlyTested(node) || expectationAt(node) !== "value" || values.some(({ type }) => has(type, "undefined"));
    const stale = keysRuledOut(scope, node.argumentExpression).map((key) => when(isKey(key), [evaluate(fail())]));
    return values.reduceRight(
      (rest, value, index) => either(scope, isKey(keys[index]), value, rest, node),
      mayMiss ? sequence(stale, undefinedValue) : after(fail(), zeroOf(neverType)),
    );
  };
  const write = (value: Expr): Expr => {
    const before: Stmt[] = [];
    const held = hold(scope.func, value, before);
    // In a generic function, the value's type rules out the keys that its caller did not mean.
    const fitting = keys.filter((key) =>
      membersOf(held.type).some((member) => canHold(writtenType(scope, object, String(key), node), member)),
    );
    const choice = (fitting.length > 0 ? fitting : keys).reduceRight(
      (rest, key) => when(isKey(key), [evaluate(writeMember(scope, object, String(key), held, node))], [rest]),
      evaluate(fail()),
    );
    return sequence([...before, choice], undefinedValue);
  };
  return { type: writtenType(scope, object, String(keys[0]), node), setup, read, write };
}
