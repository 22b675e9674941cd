import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { skipParentheses } from "../../frontend/syntax.ts";
import { evaluate, hold, int, sequence, when, withHeld } from "../../tree/build.ts";
import type { Expr, Stmt } from "../../tree/tree.ts";
import { filterMembers, hasFields, indexTypeOf, isCollection } from "../../types/queries.ts";
import type { ObjectType, Type } from "../../types/type.ts";
import type { Scope } from "../core/scope.ts";
import { arrayFromParts } from "../expressions/array-literal.ts";
import { expression } from "../expressions/expression.ts";
import { objectLiteral } from "../expressions/object-literal.ts";
import { iterationOf } from "../statements/iteration.ts";
import { readElement, type Item } from "../values/arrays.ts";
import { connectTypes } from "../values/connect.ts";
import { assume, convert } from "../values/convert.ts";
import { truthy } from "../values/tests.ts";
import { dictionaryType, makeDictionary } from "./dictionaries.ts";
import { freeze, hasKey, keysOf, toKey, writeKey } from "./dynamic-keys.ts";
import { entriesOf, viewOfObject } from "./enumeration.ts";
import { valueTypesOf } from "./key-access.ts";
import * as types from "../../types/type.ts";

// The members of Object.

function fromEntries(scope: Scope, node: ts.CallExpression, hint: Type | undefined): Expr {
  const offered = types.membersOf(node.typeArguments ? scope.checkedType(node) : (hint ?? types.neverType));
  const expected = offered.find((member): member is ObjectType => member.kind === "object" && !!member.index);
  const { element, loop } = iterationOf(scope, node.arguments[0]);
  if (element.kind !== "never" && !isCollection(element, "Array"))
    refuse(node, refusals.unsupportedSyntax("Object.fromEntries of these", "Give the pairs one type: [string, T][]."));
  const values = element.kind === "collection" ? [element.elements?.[1] ?? element.args[0]] : [];
  return makeDictionary(scope, dictionaryType(scope, expected, values), node, (put) => {
    const add = (item: Item): Stmt[] => {
      const setup: Stmt[] = [];
      const pair = Array.isArray(item) ? undefined : hold(scope.func, item, setup);
      if (pair?.type.kind === "never") return [];
      const [key, value] = pair ? [0, 1].map((index) => readElement(scope, pair, int(index))) : (item as Expr[]);
      return [...setup, put(toKey(scope, key, node), value)];
    };
    return loop(add);
  });
}

function copyInto(scope: Scope, target: Expr, source: Expr, node: ts.CallExpression): Stmt[] {
  const objects = source.type.kind === "unknown" ? source.type : filterMembers(source.type, hasFields);
  if (objects.kind === "never") return [];
  const index = indexTypeOf(target.type);
  const fields = types.membersOf(objects).flatMap((member) => (hasFields(member) ? [...member.fields()] : []));
  for (const [name, field] of index ? [] : fields) {
    const room = hasFields(target.type) ? target.type.fields().get(name) : undefined;
    if (room) connectTypes(scope.world, field.type(), room.type(), node);
    else if (hasFields(target.type) && !ts.isExpressionStatement(node.parent))
      refuse(node, refusals.unsupportedSyntax(`Adding ${name} to an object's type`, "Make a new one: { ...a, ...b }."));
  }
  const type = types.unionOf(valueTypesOf(scope, objects, true));
  const copy = (name: Expr, value: Expr): Stmt[] => [
    evaluate(
      writeKey(scope, target, toKey(scope, name, node), index ? convert(scope, value, index, node) : value, node),
    ),
  ];
  return [when(truthy(scope, source), entriesOf(scope, assume(scope, source, objects), type, node)(copy))];
}

function assign(scope: Scope, node: ts.CallExpression, hint: Type | undefined): Expr {
  const [first, ...sources] = node.arguments.map(skipParentheses);
  if (ts.isObjectLiteralExpression(first)) return objectLiteral(scope, first, hint, sources);
  const values = [first, ...sources].map((argument) => expression(scope, argument));
  return withHeld(scope.func, values, (target, ...held) =>
    sequence(
      held.flatMap((source) => copyInto(scope, target, source, node)),
      target,
    ),
  );
}

export function hasOwn(scope: Scope, object: Expr, key: ts.Expression): Expr {
  return hasKey(scope, object, toKey(scope, expression(scope, key), key), "own", key);
}

export function callObjectStatic(scope: Scope, name: string, node: ts.CallExpression, hint: Type | undefined): Expr {
  const [first, second] = node.arguments;
  const spread = node.arguments.find(ts.isSpreadElement);
  if (spread) refuse(spread, refusals.unsupportedSyntax(`Spreading into Object.${name}`, "Call it in a loop."));
  if (name === "fromEntries") return fromEntries(scope, node, hint);
  if (name === "assign") return assign(scope, node, hint);
  if (name === "hasOwn") return hasOwn(scope, expression(scope, first), second);
  if (name === "isFrozen") return freeze(scope, expression(scope, first), true, node);
  if (name === "freeze") {
    const value = expression(scope, first, hint);
    // An array has no room for the mark, so its `readonly` type has to do.
    if (!types.membersOf(value.type).every((member) => hasFields(member) || member.kind === "unknown")) return value;
    return withHeld(scope.func, [value], (held) => sequence([evaluate(freeze(scope, held, false, node))], held));
  }
  if (!["keys", "values", "entries"].includes(name))
    refuse(node.expression, refusals.unsupportedGlobal(`Object.${name}`));
  const object = expression(scope, first);
  if (name === "keys" && object.type.kind !== "collection") return keysOf(scope, object, node);
  return arrayFromParts(scope, [viewOfObject(scope, object, name, node)], hint, node);
}
