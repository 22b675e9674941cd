import { openIntType, type NumberType, type Type } from "./type.ts";

// Types with one key can still differ: in their sites, or by being objects that two builds have made. What is made for
// the first type with a key shows those differences, so a later build can take it over only if they are the same.

type NumberIdentity = (number: NumberType, parts: unknown[]) => void;

function collect(type: Type, ofNumber: NumberIdentity, parts: unknown[]): void {
  switch (type.kind) {
    case "int":
    case "float":
    case "double":
      return ofNumber(type, parts);
    case "union":
      return collectAll(type.members, ofNumber, parts);
    case "collection":
      return collectAll(type.elements ?? type.args, ofNumber, parts);
    case "function":
      return collectAll([...type.params, type.result, ...(type.rest ? [type.rest] : [])], ofNumber, parts);
    case "object":
      return type.protocol ? collectAll(type.protocol.args, ofNumber, parts) : void parts.push(type);
    case "class":
      return void parts.push(type);
    case "handle":
      return void parts.push(type.declaration);
  }
}

function collectAll(types: Iterable<Type>, ofNumber: NumberIdentity, parts: unknown[]): void {
  for (const type of types) collect(type, ofNumber, parts);
}

/** A new property of numbers must be added below, and this fails to compile until it is added here. */
type Listed = "kind" | "key" | "site" | "isPinned" | "isMask" | "isTentative" | "yields" | "inCell";
true satisfies keyof NumberType extends Listed ? true : false;

const exactly: NumberIdentity = (number, parts) => {
  const { site, isPinned, isMask, isTentative, yields, inCell } = number;
  parts.push(number === openIntType ? number : site, !!isPinned, !!isMask, !!isTentative, !!yields, inCell);
};

const byCell: NumberIdentity = ({ inCell }, parts) => void parts.push(inCell);

/** What tells these types from others with their keys. */
export function identityOf(types: Iterable<Type>): unknown[] {
  const parts: unknown[] = [];
  collectAll(types, exactly, parts);
  return parts;
}

/** The same, for code that gives their numbers sites of its own. */
export function identityBesideSites(types: Iterable<Type>): unknown[] {
  const parts: unknown[] = [];
  collectAll(types, byCell, parts);
  return parts;
}
