import { ts } from "ts-morph";
import { describeType, isCollection, isNumber } from "../../types/queries.ts";
import { membersOf, type Field, type Type } from "../../types/type.ts";

/** A type that JSON is read as. The compiler's types have no literals, so TypeScript's go along where they are known. */
export interface Schema {
  type: Type;
  written: readonly ts.Type[];
}

export type Literal = string | number | boolean;

export function schemaOf(type: Type, ...written: (ts.Type | undefined)[]): Schema {
  return { type, written: written.flatMap((each) => (!each ? [] : each.isUnion() ? each.types : [each])) };
}

export const fieldSchema = (field: Field): Schema => schemaOf(field.type(), field.written);

/** Of an array's elements, a tuple's place or a dictionary's values. */
export function partSchema(
  checker: ts.TypeChecker,
  { written }: Schema,
  owner: Type,
  type: Type,
  place?: number,
): Schema {
  const isList = isCollection(owner, "Array");
  const partOf = (whole: ts.Type): ts.Type | undefined => {
    if (!(whole.flags & ts.TypeFlags.Object) || isList !== checker.isArrayLikeType(whole)) return undefined;
    const field = place === undefined ? undefined : whole.getProperty(String(place));
    return field ? checker.getTypeOfSymbol(field) : (whole.getStringIndexType() ?? whole.getNumberIndexType());
  };
  return schemaOf(type, ...written.map(partOf));
}

const kinds = {
  string: ts.TypeFlags.StringLike,
  number: ts.TypeFlags.NumberLike,
  boolean: ts.TypeFlags.BooleanLike,
};

export type LiteralKind = keyof typeof kinds;

/** The only values of this kind that the type takes, if it lists them. */
export function literalsIn(checker: ts.TypeChecker, { written }: Schema, kind: LiteralKind): Literal[] | undefined {
  if (written.some(({ flags }) => flags & (ts.TypeFlags.Instantiable | ts.TypeFlags.Intersection))) return undefined;
  const parts = written.filter(({ flags }) => flags & kinds[kind]);
  if (parts.length === 0 || !parts.every(({ flags }) => flags & ts.TypeFlags.Literal)) return undefined;
  const values = parts.map((part) =>
    part.isLiteral() ? (part.value as Literal) : checker.typeToString(part) === "true",
  );
  return kind === "boolean" && new Set(values).size === 2 ? undefined : [...new Set(values)];
}

export function literalKindOf(member: Type): LiteralKind | undefined {
  if (isNumber(member)) return "number";
  return member.kind === "string" || member.kind === "boolean" ? member.kind : undefined;
}

/** For the message of a mismatch. */
export function describeSchema(checker: ts.TypeChecker, schema: Schema): string {
  const describe = (member: Type): string[] => {
    const kind = literalKindOf(member);
    if (kind) return literalsIn(checker, schema, kind)?.map((value) => JSON.stringify(value)) ?? [`a ${kind}`];
    if (member.kind === "collection") return [member.elements ? describeType(member) : "an array"];
    return [member.kind === "object" && !/^\w+$/.test(member.name) ? "an object" : describeType(member)];
  };
  const names = membersOf(schema.type).flatMap((member) => (member.kind === "undefined" ? [] : describe(member)));
  return [...new Set(names)].join(" or ").replace(/^Record$/, "an object") || "nothing";
}
