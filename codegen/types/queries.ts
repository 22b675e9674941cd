import type { CellType } from "../ir/ir.ts";
import { membersOf, neverType, unionOf } from "./type.ts";
import type { ClassType, CollectionName, CollectionType, ObjectType, Type } from "./type.ts";

export function has(type: Type, kind: Type["kind"]): boolean {
  if (type.kind !== "union") return type.kind === kind && kind !== "never";
  return type.members.some((member) => member.kind === kind);
}

export function isNullish(type: Type): boolean {
  return type.kind === "undefined" || type.kind === "null";
}

export function isNumber(type: Type): boolean {
  return type.kind === "int" || type.kind === "float" || type.kind === "double";
}

export function isNumeric(type: Type): boolean {
  return membersOf(type).every(isNumber);
}

export function isVoid(type: Type): boolean {
  return type.kind === "undefined" || type.kind === "never";
}

export function hasFields(type: Type): type is ObjectType | ClassType {
  return type.kind === "object" || type.kind === "class";
}

/** The type of the values under any key, if some member has an index signature. */
export function indexTypeOf(type: Type): Type | undefined {
  const found = membersOf(type).flatMap((member) => (member.kind === "object" && member.index?.()) || []);
  return found.length > 0 ? unionOf(found) : undefined;
}

/** An object type that asks nothing of a value, such as `{}`. */
export function isBlank(type: Type): boolean {
  return hasFields(type) && type.fields().size === 0 && !(type.kind === "object" && type.index);
}

export function isCollection(type: Type, name: CollectionName): type is CollectionType & { name: typeof name } {
  return type.kind === "collection" && type.name === name;
}

export function filterMembers(type: Type, keep: (member: Type) => boolean): Type {
  if (type.kind !== "union") return type.kind !== "never" && keep(type) ? type : neverType;
  const kept = type.members.filter(keep);
  return kept.length === type.members.length ? type : unionOf(kept);
}

export function withoutNullish(type: Type): Type {
  return filterMembers(type, (member) => !isNullish(member));
}

/** A handle with one way of being absent needs no tag: SourcePawn's null is 0. */
export function isRawHandle(type: Type): boolean {
  if (type.kind !== "union") return type.kind === "handle";
  const [other, ...more] = type.members.filter((member) => member.kind !== "handle");
  if (!other || more.length > 0) return !other;
  return (
    other.kind === "null" ||
    (other.kind === "undefined" && type.members.every((member) => member.kind !== "handle" || member.isNullable))
  );
}

/** How a value of this type sits in its 32 bits. */
export function cellTypeOf(type: Type): CellType {
  if (type.kind === "int" || isRawHandle(type)) return "int";
  if (type.kind === "float") return "float";
  return type.kind === "boolean" ? "bool" : "tagged";
}

export function ancestorsOf(type: ClassType): ClassType[] {
  const base = type.base();
  return base ? [...ancestorsOf(base), type] : [type];
}

export function inherits(type: Type, ancestor: ClassType): boolean {
  return type.kind === "class" && ancestorsOf(type).some(({ declaration }) => declaration === ancestor.declaration);
}

/** The type as a TypeScript programmer would write it. */
export function describeType(type: Type): string {
  switch (type.kind) {
    case "int":
      return "number";
    case "handle":
      return type.declaration.name?.text ?? "Handle";
    case "object":
      return type.name;
    case "class":
      return type.name.replace(/^Builtin(?=\w*Error$|RegExp$|Date$)/, "");
    case "function":
      return "a function";
    case "union":
      return [...new Set(type.members.map(describeType))].join(" | ");
    case "collection":
      if (type.elements) return `[${type.elements.map(describeType).join(", ")}]`;
      return `${type.name}<${type.args.map(describeType).join(", ")}>`;
    default:
      return type.kind;
  }
}

export function awaitedType(type: Type): Type {
  const unwrap = (member: Type): Type => (isCollection(member, "Promise") ? awaitedType(member.args[0]) : member);
  return unionOf(membersOf(type).map(unwrap));
}
