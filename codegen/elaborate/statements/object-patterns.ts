import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { hold } from "../../tree/build.ts";
import type { Expr, Stmt } from "../../tree/tree.ts";
import { hasFields, indexTypeOf } from "../../types/queries.ts";
import { membersOf, objectOf, unionOf } from "../../types/type.ts";
import type { Scope } from "../core/scope.ts";
import { expression } from "../expressions/expression.ts";
import { isComputedKey, writtenKey } from "../expressions/keyed.ts";
import { readMember } from "../expressions/members.ts";
import { dictionaryWithout } from "../objects/dictionaries.ts";
import { keysOf, readKey, toKey } from "../objects/dynamic-keys.ts";
import { isIndexed, valueTypesOf } from "../objects/key-access.ts";
import { keysAmong, tableOfKeys } from "../objects/shape-keys.ts";
import { toValue, type Item } from "../values/arrays.ts";
import { holdNarrowed, withStaleNullish } from "../values/convert.ts";
import { keyNamed } from "../values/key-table.ts";
import { makeObject } from "../values/objects.ts";
import { bindPart, type Part } from "./patterns.ts";

/** A name, or the key that was computed. */
type Taken = string | Expr;

function remainingFields(scope: Scope, object: Expr, taken: Taken[], at: ts.Node): Expr {
  const { type } = object;
  if (type.kind !== "object") refuse(at, refusals.unsupportedSyntax("A rest pattern on this type", "Name the fields."));
  if (type.index || taken.some((key) => typeof key !== "string")) {
    const keys = taken.map((key) => (typeof key === "string" ? keyNamed(scope, key) : key));
    return dictionaryWithout(scope, object, keys, at);
  }
  const fields = new Map([...type.fields()].filter(([name]) => !taken.includes(name)));
  const properties = [...fields].map(
    ([name, { optional }]) => [name, { value: readMember(scope, object, name, at), isUncertain: optional }] as const,
  );
  const table = (): Expr => tableOfKeys(scope, [keysAmong(scope, keysOf(scope, object, at), [...fields.keys()])]);
  return makeObject(scope, objectOf(fields), new Map(properties), at, { keys: { origin: "spread", table } });
}

function bindField(scope: Scope, object: Expr, key: Taken, part: Part): Stmt[] {
  const { node, fallback } = part;
  if (typeof key !== "string")
    return bindPart(scope, part, readKey(scope, object, key, unionOf(valueTypesOf(scope, object.type)), node));
  // TypeScript lets a pattern with a default name a field that a literal lacks.
  const lacks = membersOf(object.type).every((member) => hasFields(member) && !member.fields().has(key));
  if (fallback && lacks && !indexTypeOf(object.type)) return part.bind!(expression(scope, fallback));
  const value = readMember(scope, object, key, node);
  return bindPart(scope, part, isIndexed(object.type, key) ? withStaleNullish(scope, value) : value);
}

export function destructureObject(scope: Scope, parts: Part[], item: Item, at: ts.Node): Stmt[] {
  const statements: Stmt[] = [];
  const object = holdNarrowed(scope, toValue(scope, item, at), statements);
  const taken: Taken[] = [];
  for (const part of parts) {
    if (!part.key) return [...statements, ...bindPart(scope, part, remainingFields(scope, object, taken, at))];
    const key = isComputedKey(scope, part.key)
      ? hold(scope.func, toKey(scope, expression(scope, part.key.expression), part.key), statements)
      : writtenKey(scope, part.key);
    taken.push(key);
    statements.push(...bindField(scope, object, key, part));
  }
  return statements;
}
