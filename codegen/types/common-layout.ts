import { isPlainNumber } from "./number-leaves.ts";
import { cellTypeOf, isCollection } from "./queries.ts";
import { join } from "./relations.ts";
import { arrayOf, objectOf, tupleOf, type Field, type Type } from "./type.ts";

// Literals that stand side by side, such as the rows of a table, may differ only in their kinds of number.

const deepest = 4;

function partsOf(type: Type): Type[] {
  if (isCollection(type, "Array")) return type.elements ?? type.args;
  return type.kind === "object" ? [...type.fields().values()].map((field) => field.type()) : [];
}

function outlineOf(type: Type): string | undefined {
  if (isCollection(type, "Array")) return `array ${type.elements?.length}`;
  return type.kind === "object" && type.inferred ? `object ${[...type.fields().keys()].join()}` : undefined;
}

function merge(first: Type, second: Type, depth = 0): Type | undefined {
  if (first.key === second.key) return first;
  if ([first, second].every(isPlainNumber)) return join([first, second]);
  if (depth > deepest || !outlineOf(first) || outlineOf(first) !== outlineOf(second)) return undefined;
  const parts = partsOf(first).map((part, index) => merge(part, partsOf(second)[index], depth + 1));
  if (!parts.every((part) => part !== undefined)) return undefined;
  if (first.kind !== "object")
    return isCollection(first, "Array") && first.elements ? tupleOf(parts) : arrayOf(parts[0]);
  const fields = [...first.fields()].map(([name, { optional }], index): [string, Field] => [
    name,
    { optional, type: () => parts[index] },
  ]);
  return objectOf(new Map(fields));
}

function storesArraysAlike(first: Type, second: Type): boolean {
  if (first.key === second.key) return true;
  if (
    isCollection(first, "Array") &&
    isCollection(second, "Array") &&
    cellTypeOf(first.args[0]) !== cellTypeOf(second.args[0])
  )
    return false;
  return partsOf(first).every((part, index) => storesArraysAlike(part, partsOf(second)[index]));
}

/** The type that a literal must be made with for its arrays to be stored as its neighbours' are, if not its own. */
export function commonLayout(own: Type, neighbours: Type[]): Type | undefined {
  if (!outlineOf(own)) return undefined;
  const alike = neighbours.filter((other) => merge(own, other));
  const common = alike.reduce((all, other) => merge(all, other) ?? all, own);
  return common.key === own.key || alike.every((other) => storesArraysAlike(own, other)) ? undefined : common;
}
