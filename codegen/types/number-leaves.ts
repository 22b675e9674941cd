import { protocolOf } from "./iterables.ts";
import { collectionOf, functionOf, tupleOf, unionOf, type CollectionType, type NumberType, type Type } from "./type.ts";

export function isPlainNumber(type: Type): type is NumberType {
  return type.kind === "int" || type.kind === "float" || type.kind === "double";
}

/** Changes the numbers in a type, down to `depth` collections, iterators and functions. Objects have sites of their own. */
export function mapNumbers(type: Type, change: (number: NumberType) => Type, depth = Infinity): Type {
  if (isPlainNumber(type)) return change(type);
  const rebuilt = (parts: Type[], make: (changed: Type[]) => Type, inner = depth - 1): Type => {
    const changed = parts.map((part) => mapNumbers(part, change, inner));
    return changed.every((part, index) => part === parts[index]) ? type : make(changed);
  };
  if (type.kind === "union") return rebuilt(type.members, unionOf, depth);
  if (depth === 0) return type;
  if (type.kind === "collection")
    return type.elements
      ? rebuilt(type.elements, tupleOf)
      : rebuilt(type.args, (args) => collectionOf(type.name, args));
  if (type.kind === "object" && type.protocol)
    return rebuilt(type.protocol.args, (args) => protocolOf(type.protocol!.name, args));
  if (type.kind !== "function") return type;
  const count = type.params.length;
  return rebuilt([...type.params, type.result, ...(type.rest ? [type.rest] : [])], (parts) =>
    functionOf(parts.slice(0, count), parts[count], parts[count + 1] as CollectionType | undefined),
  );
}

export function numbersIn(types: Iterable<Type>): NumberType[] {
  const found: NumberType[] = [];
  for (const type of types) mapNumbers(type, (number) => (found.push(number), number));
  return found;
}

/** For code that serves every place of this type, and so belongs to none. */
export function withoutSites<T extends Type>(type: T): T {
  return mapNumbers(type, ({ kind, key }) => ({ kind, key, isTentative: kind === "float" })) as T;
}
