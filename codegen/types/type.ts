import type { ts } from "ts-morph";

/**
 * The compiler's own view of a type: concrete (no type parameters), and exact about the kinds of number, which
 * TypeScript cannot tell apart. Two types are the same when their keys are.
 */
export type Type =
  NumberType | PrimitiveType | HandleType | CollectionType | FunctionType | ObjectType | ClassType | UnionType;

/** From TypeScript's type, under the bindings of the place where it is written. */
export type Translate = (type: ts.Type) => Type;

/** A place that keeps a number, whose kind is inferred: see `number-sites.ts`. */
export interface Site {
  /** In the present build. */
  decision?: "int" | "float" | "double";
  /** Whether it is a place in the source, and so the same in each pass. */
  isLasting?: boolean;
  /** Whether it is in an array, whose digits can be shown by code that knows nothing of the site. */
  isElement?: boolean;
  /** For the result of an operation, the sites of its operands. */
  operands?: Site[];
}

/** Only the kind is part of the key. A `double` is tagged. */
export interface NumberType {
  kind: "int" | "float" | "double";
  key: string;
  site?: Site;
  /** An integer that a native needs to stay one. */
  isPinned?: boolean;
  /** A constant such as `0xffffffff`: negative in 32 bits, and positive as a double. */
  isMask?: boolean;
  /** A float only by how it is written, as `0.0` and `Infinity` are. It gives way to a double once it is looked at. */
  isTentative?: boolean;
  /** A double that is still to be computed, and becomes a float beside one. */
  yields?: boolean;
  /** What a double becomes where a native takes either kind. Absent if its value decides. */
  inCell?: "int" | "float";
}

/** `void` is `undefined`. */
type PrimitiveKind = "boolean" | "string" | "undefined" | "null" | "never" | "unknown";

interface PrimitiveType {
  kind: PrimitiveKind;
  key: string;
}

export interface HandleType {
  kind: "handle";
  key: string;
  declaration: ts.ClassDeclaration;
  /** False for a methodmap that is no Handle, such as `AdminId`, where 0 is a value like any other. */
  isNullable: boolean;
}

export type CollectionName = "Array" | "Map" | "Set" | "Promise";

export interface CollectionType {
  kind: "collection";
  key: string;
  name: CollectionName;
  args: Type[];
  /** Set on a tuple, which is an array of the union of these. */
  elements?: Type[];
}

export interface FunctionType {
  kind: "function";
  key: string;
  params: Type[];
  /** The array that takes the remaining arguments. */
  rest?: CollectionType;
  result: Type;
}

export interface Field {
  /** Computed on first use, since types may be recursive. */
  type(): Type;
  optional: boolean;
  /** The only values the field can have, when it can tell the members of a union apart. */
  literals?: string[];
  /** Where an interface or an object type has it, for its doc comment. */
  declaration?: ts.Declaration;
  /** Its type as TypeScript has it, with its literals. */
  written?: ts.Type;
}

/** One of the standard library's types for iteration: what it yields, ends with, and is sent. */
export interface Protocol {
  name: "Iterable" | "Iterator" | "IterableIterator" | "Generator";
  args: Type[];
}

export interface ObjectType {
  kind: "object";
  key: string;
  name: string;
  /** Whether the type comes from an object literal, not from an annotation. */
  inferred: boolean;
  fields(): Map<string, Field>;
  /** With an index signature, the type of the values under other keys. */
  index?(): Type;
  protocol?: Protocol;
}

export interface ClassType {
  kind: "class";
  key: string;
  name: string;
  declaration: ts.ClassLikeDeclaration;
  args: Type[];
  base(): ClassType | undefined;
  fields(): Map<string, Field>;
  withArgs(args: Type[]): ClassType;
}

export interface UnionType {
  kind: "union";
  key: string;
  members: Type[];
}

const primitive = (kind: PrimitiveKind): Type => ({ kind, key: kind });
export const intType: NumberType = { kind: "int", key: "int" };
/** A `number` from TypeScript that has not yet been given its site. */
export const openIntType: NumberType = { ...intType };
export const floatType: NumberType = { kind: "float", key: "float" };
export const doubleOf = (inCell: NumberType["inCell"]): NumberType => ({ kind: "double", key: "double", inCell });
export const booleanType = primitive("boolean");
export const stringType = primitive("string");
export const undefinedType = primitive("undefined");
export const nullType = primitive("null");
export const neverType = primitive("never");
export const unknownType = primitive("unknown");

export function keysOf(types: Type[]): string {
  return types.map((type) => type.key).join(",");
}

export function collectionOf(name: CollectionName, args: Type[]): CollectionType {
  return { kind: "collection", key: `${name}<${keysOf(args)}>`, name, args };
}

export function arrayOf(element: Type): CollectionType {
  return collectionOf("Array", [element]);
}

export function tupleOf(elements: Type[]): CollectionType {
  return { ...arrayOf(unionOf(elements)), key: `[${keysOf(elements)}]`, elements };
}

export function functionOf(params: Type[], result: Type, rest?: CollectionType): FunctionType {
  return { kind: "function", key: `(${keysOf(params)};${rest?.key ?? ""}=>${result.key})`, params, rest, result };
}

export function objectOf(fields: Map<string, Field>): ObjectType {
  const parts = [...fields].map(
    ([name, field]) => `${JSON.stringify([name, field.literals])}${field.optional ? "?" : ""}:${field.type().key}`,
  );
  const name = `{ ${[...fields.keys()].join(", ")} }`;
  return { kind: "object", key: `{${parts.join(",")}}`, name, inferred: true, fields: () => fields };
}

export function dictionaryOf(value: Type, fields = new Map<string, Field>()): ObjectType {
  const named = objectOf(fields);
  return { ...named, key: `Record<${value.key}>${named.key}`, name: "Record", index: () => value };
}

export function membersOf(type: Type): Type[] {
  if (type.kind === "never") return [];
  return type.kind === "union" ? type.members : [type];
}

/** A key without the serial numbers that follow `#`, which depend on what the process has built before. */
export const withoutSerials = (key: string): string => key.replace(/#\d+/g, "");

const compare = (a: string, b: string): number => (a < b ? -1 : Number(a > b));
const byName = ({ key: a }: Type, { key: b }: Type): number =>
  a.charCodeAt(0) - b.charCodeAt(0) || compare(withoutSerials(a), withoutSerials(b));

/** Members go by their names, and namesakes stay in the order given. */
export function unionOf(types: Type[]): Type {
  if (types.length === 1) return types[0];
  const byKey = new Map<string, Type>();
  for (const type of types) for (const member of membersOf(type)) byKey.set(member.key, member);
  if (byKey.has("unknown")) return unknownType;
  if (byKey.has("double")) byKey.delete("int");
  const members = [...byKey.values()].sort(byName);
  if (members.length <= 1) return members[0] ?? neverType;
  const hasNamesakes = members.some((member, index) => index > 0 && byName(members[index - 1], member) === 0);
  const inKey = hasNamesakes ? members.toSorted((a, b) => byName(a, b) || compare(a.key, b.key)) : members;
  return { kind: "union", key: `(${inKey.map((member) => member.key).join("|")})`, members };
}
