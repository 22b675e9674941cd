import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { skipParentheses } from "../../frontend/syntax.ts";
import { bool, conditional, evaluate, hold, sequence, when, withHeld } from "../../tree/build.ts";
import type { Expr, Stmt } from "../../tree/tree.ts";
import { filterMembers, has, hasFields, indexTypeOf, isCollection, withoutNullish } from "../../types/queries.ts";
import { holdsAnything, narrowType } from "../../types/relations.ts";
import { membersOf, unionOf, unknownType, type Type } from "../../types/type.ts";
import { literalKeysOf } from "../../types/written.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { memberOf } from "../declarations/classes.ts";
import { isMemberNode, keyOf } from "../expressions/access.ts";
import { guardedRead, toIndex } from "../expressions/elements.ts";
import { expression } from "../expressions/expression.ts";
import { hasMember } from "../expressions/members.ts";
import type { Place } from "../expressions/places.ts";
import { assume, convert, present, withStaleNullish } from "../values/convert.ts";
import { keyNamed } from "../values/key-table.ts";
import { isAbsent } from "../values/tests.ts";
import { narrowedFrom } from "../values/unnarrowed.ts";
import { deleteKey, hasKey, readKey, toKey, writeKey } from "./dynamic-keys.ts";

// The syntax that takes a key at run time: brackets, `in` and `delete`.

/** Whether only an index signature gives the type this name. */
export function isIndexed(type: Type, name: string): boolean {
  return membersOf(type).some((member) => member.kind === "object" && member.index && !member.fields().has(name));
}

/** The types of the values under an object's keys. An optional field counts without its `undefined`, unless `isWary`. */
export function valueTypesOf({ world }: Scope, type: Type, isWary = false): Type[] {
  return membersOf(withoutNullish(type)).flatMap((member) => {
    const isEmptyLiteral = member.kind === "object" && member.inferred;
    if (!hasFields(member) || (holdsAnything(member) && !isEmptyLiteral)) return [unknownType];
    const isData = (name: string): boolean =>
      member.kind !== "class" || (!name.includes("#") && memberOf(world, member, name)!.field !== undefined);
    // A class has each of its fields from the start.
    const keepsAll = isWary || member.kind === "class";
    const fields = [...member.fields()]
      .filter(([name]) => isData(name))
      .map(([, { type, optional }]) =>
        filterMembers(type(), ({ kind }) => keepsAll || !optional || kind !== "undefined"),
      );
    return [...fields, ...(member.kind === "object" && member.index ? [member.index()] : [])];
  });
}

/** `object[key]`. TypeScript takes the key for granted, so only a test of the value can tell that it is missing. */
export function valueAt(scope: Scope, object: Expr, key: Expr, type: Type, at: ts.Node): Expr {
  const found = readKey(scope, object, key, type, at);
  if (found.type.key === type.key) return found;
  const certain = withHeld(scope.func, [object, key], (self, held) => {
    const setup: Stmt[] = [];
    const value = hold(scope.func, readKey(scope, self, held, type, at), setup);
    const fail = evaluate(callRuntime(scope, "dictionary.missingKey", [held]));
    return sequence([...setup, when(isAbsent(scope, value, ["undefined"]), [fail])], assume(scope, value, type));
  });
  return narrowedFrom(found, certain);
}

/** What `object.name` is, where some of the object's types have that name only by an index signature. */
export function indexedType(type: Type, name: string): Type {
  const typeIn = (member: Type): Type[] => {
    const found = (hasFields(member) && member.fields().get(name)?.type()) || indexTypeOf(member);
    return found ? [found] : [];
  };
  return unionOf(membersOf(type).flatMap(typeIn));
}

/** What `row[key]` is under `keyof`. TypeScript knows which field is meant, but not that a literal's is a float. */
function typeUnderKeyof(scope: Scope, object: Type, node: ts.ElementAccessExpression): Type {
  const all = unionOf(valueTypesOf(scope, object, true));
  const seen = scope.checkedType(node);
  const isExact = membersOf(seen).every((part) => membersOf(all).some(({ key }) => key === part.key));
  const isLiteral = membersOf(object).some((member) => member.kind === "object" && member.inferred);
  return all.kind === "never" || (isExact && !(isLiteral && (has(all, "float") || has(all, "double"))))
    ? seen
    : narrowType(all, seen);
}

/** Whether each key that the brackets can hold is a field that the object's type names. */
export function hasFixedKeys(scope: Scope, object: Type, node: ts.ElementAccessExpression): boolean {
  const keys = literalKeysOf(scope.checker, node.argumentExpression);
  const isField = (key: string | number): boolean =>
    membersOf(object).some((member) => hasFields(member) && member.fields().has(String(key)));
  return keys !== undefined && keys.every((key) => isField(key) && !isIndexed(object, String(key)));
}

export function dynamicPlace(scope: Scope, object: Expr, node: ts.ElementAccessExpression, setup: Stmt[]): Place {
  const key = hold(scope.func, toKey(scope, expression(scope, node.argumentExpression), node), setup);
  const owner = withoutNullish(object.type);
  const type = indexTypeOf(owner) ? unionOf(valueTypesOf(scope, owner)) : typeUnderKeyof(scope, owner, node);
  return {
    type,
    setup,
    read: () => valueAt(scope, object, key, type, node),
    write: (value, at = node) => writeKey(scope, object, key, convert(scope, value, type, at), node),
  };
}

export function inExpression(scope: Scope, node: ts.BinaryExpression): Expr {
  if (ts.isPrivateIdentifier(node.left)) refuse(node.left, refusals.unsupportedSyntax("#name in", "Use instanceof."));
  const [name, object] = [expression(scope, node.left), present(scope, expression(scope, node.right))];
  if (isCollection(object.type, "Array") && !ts.isStringLiteralLike(node.left))
    return withHeld(scope.func, [toIndex(scope, name, node)], (index) =>
      guardedRead(scope, object, index)(() => bool(true), bool(false)),
    );
  const isPlain = membersOf(object.type).every((member) => hasFields(member) && !holdsAnything(member));
  if (ts.isStringLiteralLike(node.left) && isPlain) return hasMember(scope, object, node.left.text, node);
  const wide = membersOf(object.type).every(hasFields) ? object : convert(scope, object, unknownType, node);
  return withHeld(scope.func, [toKey(scope, name, node)], (key) => hasKey(scope, wide, key, "in", node));
}

export function deleteExpression(scope: Scope, node: ts.DeleteExpression): Expr {
  const target = skipParentheses(node.expression);
  if (!isMemberNode(target)) refuse(node, refusals.dynamicKey());
  const object = withStaleNullish(scope, expression(scope, target.expression));
  if (has(object.type, "collection"))
    refuse(node, refusals.unsupportedSyntax("Deleting an element", "Use splice, or store undefined."));
  const name = keyOf(scope, target);
  const key =
    name !== undefined
      ? keyNamed(scope, name)
      : toKey(scope, expression(scope, (target as ts.ElementAccessExpression).argumentExpression), target);
  if (withoutNullish(object.type).kind === "never") return sequence([evaluate(object)], bool(true));
  if (!ts.isOptionalChain(target)) return deleteKey(scope, object, key, target);
  return withHeld(scope.func, [object], (held) =>
    conditional(isAbsent(scope, held), bool(true), deleteKey(scope, held, key, target)),
  );
}
