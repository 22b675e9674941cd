import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { isAmbient, propertyKey } from "../../frontend/syntax.ts";
import { binary, cast, conditional, hold, not, sequence, text, undefinedValue, withHeld } from "../../tree/build.ts";
import type { Expr, Stmt } from "../../tree/tree.ts";
import { has, hasFields, isCollection, withoutNullish } from "../../types/queries.ts";
import { receiverType } from "../../types/relations.ts";
import { membersOf, stringType, undefinedType, unionOf, type Type } from "../../types/type.ts";
import { mayBeUndefined } from "../checks/absence.ts";
import type { Member } from "../core/class-info.ts";
import { isInRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { methodInstance } from "../declarations/classes.ts";
import { isIndexed } from "../objects/key-access.ts";
import { firstOfView } from "../statements/iteration.ts";
import { checkOneLayout } from "../values/arrays.ts";
import { assume, convert, holdNarrowed, retype, withStaleNullish } from "../values/convert.ts";
import { narrow } from "../values/narrow.ts";
import { isAbsent } from "../values/tests.ts";
import { narrowedFrom, unnarrowed } from "../values/unnarrowed.ts";
import { callWithValues } from "./arguments.ts";
import { callExpression } from "./calls.ts";
import { nameOfClass } from "./class-values.ts";
import { elementAt, ifAny, keepingAbsence, toIndex } from "./elements.ts";
import { either, expression, nonNull } from "./expression.ts";
import { flatArrayIn, guardedFlat, readFlat } from "./flat-arrays.ts";
import { constantKey, keyedPlace, keysRuledOut } from "./keyed.ts";
import { readMember } from "./members.ts";
import { declaredValue, enumValue, staticTarget, thisValue } from "./names.ts";

export type MemberNode = ts.PropertyAccessExpression | ts.ElementAccessExpression;

/** The tests of one optional chain. Everything after a test runs only if it passes. */
export class Chain {
  private readonly guards: { setup: Stmt[]; passes: Expr }[] = [];

  constructor(private readonly scope: Scope) {}

  /** Goes on only if `test` passes, and returns the value for use after that. */
  guard(value: Expr, test: (held: Expr) => Expr): Expr {
    const setup: Stmt[] = [];
    const held = holdNarrowed(this.scope, value, setup);
    this.guards.push({ setup, passes: test(held) });
    return held;
  }

  /** What stands before the `.`, `[` or `(` of a link. */
  subject(node: MemberNode | ts.CallExpression): Expr {
    const { scope } = this;
    let inner: ts.Expression = node.expression;
    while (ts.isNonNullExpression(inner) && ts.isOptionalChain(inner)) inner = inner.expression;
    const isLink = ts.isOptionalChain(node) && ts.isOptionalChain(inner);
    const value = !isLink
      ? expression(scope, inner)
      : ts.isCallExpression(inner)
        ? callExpression(scope, inner, this, undefined)
        : memberValue(scope, inner as MemberNode, this);
    if (!node.questionDotToken) return value;
    const held = this.guard(withStaleNullish(scope, value), (present) => not(isAbsent(scope, present)));
    const wide = unnarrowed(held);
    const found = assume(scope, wide, withoutNullish(wide.type));
    return narrowedFrom(found, retype(scope, found, withoutNullish(held.type)));
  }

  close(value: Expr, at: ts.Node): Expr {
    const wrap = (inner: Expr, { setup, passes }: Chain["guards"][number]): Expr =>
      sequence(
        setup,
        passes.kind === "constant" && passes.value ? inner : either(this.scope, passes, inner, undefinedValue, at),
      );
    return this.guards.reduceRight(wrap, value);
  }
}

export function isMemberNode(node: ts.Node): node is MemberNode {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

/** The name after the dot, or the constant key in the brackets. */
export function keyOf(scope: Scope, node: MemberNode): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return propertyKey(node.name);
  const key = constantKey(scope, node.argumentExpression);
  if (typeof key !== "string") return undefined;
  // Only a field can be chosen at run time.
  const isCalled = ts.isCallExpression(node.parent) && node.parent.expression === node;
  const owner = scope.checker.getTypeAtLocation(node.expression).getNonNullableType();
  const { flags = 0, valueDeclaration } = owner.getProperty(key) ?? {};
  const isField = flags & ts.SymbolFlags.Property && valueDeclaration && !isAmbient(valueDeclaration) && !isCalled;
  return isField && keysRuledOut(scope, node.argumentExpression).length > 0 ? undefined : key;
}

export function indexOf(scope: Scope, node: ts.ElementAccessExpression): Expr {
  return toIndex(scope, expression(scope, node.argumentExpression), node.argumentExpression);
}

/** `Team[value]`. The last of several names for a value wins, as in JavaScript. */
function enumName(scope: Scope, declaration: ts.EnumDeclaration, node: ts.ElementAccessExpression): Expr {
  const parts = scope.checker.getSymbolAtLocation(declaration.name)!.declarations!.filter(ts.isEnumDeclaration);
  const numeric = parts.flatMap(({ members }) =>
    members.filter((member) => enumValue(scope, member, node).type.kind === "int"),
  );
  const type = unionOf([stringType, undefinedType]);
  const name = withHeld(scope.func, [indexOf(scope, node)], (value) =>
    numeric.reduce(
      (rest, member) =>
        conditional(
          binary("==", value, enumValue(scope, member, node)),
          cast(text(propertyKey(member.name)), type),
          rest,
        ),
      cast(undefinedValue, type),
    ),
  );
  // TypeScript calls it a string, but a value with no name gives undefined.
  const isKept = ts.isVariableDeclaration(node.parent) && !node.parent.type;
  return isKept ? name : narrowedFrom(name, nonNull(scope, name, "unexpectedValue"));
}

function element(scope: Scope, subject: Expr, node: ts.ElementAccessExpression, hint: Type | undefined): Expr {
  const type = receiverType(subject.type);
  if (type.kind === "string" || isCollection(type, "Array")) {
    const list = type.kind === "string" ? retype(scope, subject, type) : convert(scope, subject, type, node);
    return elementAt(scope, list, indexOf(scope, node), node, hint);
  }
  checkOneLayout(type, node);
  if (!membersOf(type).every(hasFields)) refuse(node, refusals.dynamicKey());
  const setup: Stmt[] = [];
  const place = keyedPlace(scope, hold(scope.func, subject, setup), node, setup);
  const value = place.read();
  const whole = sequence(setup, value);
  return unnarrowed(value) === value ? whole : narrowedFrom(sequence(setup, unnarrowed(value)), whole);
}

export function superMember(scope: Scope, node: MemberNode): Member | undefined {
  return scope
    .find(({ classInfo }) => classInfo !== undefined)
    ?.classInfo!.base?.members()
    .get(keyOf(scope, node) ?? "");
}

function memberValue(scope: Scope, node: MemberNode, chain: Chain, hint?: Type): Expr {
  const named = nameOfClass(scope, node);
  if (named) return named;
  const declaration = staticTarget(scope, node);
  if (declaration) return declaredValue(scope, declaration, node, hint);
  const owner = ts.isElementAccessExpression(node) ? staticTarget(scope, node.expression) : undefined;
  if (
    owner &&
    ts.isEnumDeclaration(owner) &&
    !has(scope.checkedType((node as ts.ElementAccessExpression).argumentExpression), "string")
  )
    return enumName(scope, owner, node as ts.ElementAccessExpression);
  if (node.expression.kind === ts.SyntaxKind.SuperKeyword) {
    const member = superMember(scope, node);
    if (!member?.getter) refuse(node, refusals.unboundMethod(node.getText()));
    return callWithValues(
      scope,
      methodInstance(member.owner, member.getter, node),
      [thisValue(scope, node.expression)],
      node,
    );
  }
  const flat = flatArrayIn(scope, node);
  if (flat) {
    const index = indexOf(scope, node as ts.ElementAccessExpression);
    return keepingAbsence(
      scope,
      ifAny(scope, readFlat(scope, flat, index), guardedFlat(scope, flat, index), node, hint),
      node,
      hint,
    );
  }
  const first = firstOfView(scope, node);
  if (first) return narrow(scope, first, node);
  const subject = chain.subject(node);
  const key = keyOf(scope, node);
  if (key !== undefined && !isIndexed(subject.type, key))
    return narrow(scope, readMember(scope, subject, key, node), node);
  const value =
    key === undefined
      ? element(scope, subject, node as ts.ElementAccessExpression, hint)
      : readMember(scope, subject, key, node);
  return keepingAbsence(scope, narrow(scope, value, node), node, hint);
}

/** A member, an element or a call, with the optional chain that it ends. */
export function access(scope: Scope, node: MemberNode | ts.CallExpression, hint: Type | undefined): Expr {
  const chain = new Chain(scope);
  const value = ts.isCallExpression(node)
    ? callExpression(scope, node, chain, hint)
    : memberValue(scope, node, chain, hint);
  // The last link may find nothing too.
  const closed = chain.close(
    ts.isOptionalChain(node) && !isInRuntime(node) ? withStaleNullish(scope, value) : value,
    node,
  );
  // TypeScript adds no `undefined` for a `?.` that it thinks needless.
  const isWidened = has(closed.type, "undefined") && !has(value.type, "undefined") && !isInRuntime(node);
  return isWidened && !mayBeUndefined(scope.checker, node)
    ? narrowedFrom(closed, retype(scope, closed, value.type))
    : closed;
}
