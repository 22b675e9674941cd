import type { ts } from "ts-morph";
import type { Expr, Stmt } from "../../tree/tree.ts";
import { has, isCollection } from "../../types/queries.ts";
import { holdsAnything } from "../../types/relations.ts";
import { membersOf, type CollectionType, type Field, type ObjectType, type Type } from "../../types/type.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { textList } from "../objects/shape-keys.ts";
import { onArray } from "../values/arrays.ts";
import { lengthOf, strictEquals } from "../values/tests.ts";
import {
  fieldSchema,
  literalKindOf,
  literalsIn,
  partSchema,
  type Literal,
  type LiteralKind,
  type Schema,
} from "./schema.ts";
import * as build from "../../tree/build.ts";

const { and, binary, bool, int, or } = build;

export function mayBeMissing({ optional, type }: Field): boolean {
  return optional || has(type(), "undefined") || type().kind === "unknown";
}

/** What `kindAt` gives for the values of a type: their first bytes, and a zero for any number. */
function firstBytesOf(member: Type): string {
  const kind = literalKindOf(member);
  if (kind) return { string: '"', number: "0", boolean: "tf" }[kind];
  return member.kind === "null" ? "n" : member.kind === "collection" ? "[" : "{";
}

function constantOf(value: Literal): Expr {
  if (typeof value !== "number") return typeof value === "string" ? build.text(value) : bool(value);
  return value === (value | 0) ? int(value) : build.double(value, "float");
}

const all = (tests: Expr[]): Expr => tests.reduceRight((rest, test) => and(test, rest), bool(true));
const some = (tests: Expr[]): Expr => tests.reduceRight((rest, test) => or(test, rest), bool(false));

/** Tells which member of a type the value at some place in a checked text is meant as. */
export class JsonText {
  constructor(
    protected readonly scope: Scope,
    protected readonly text: Expr,
    protected readonly at: ts.Node,
  ) {}

  protected ask(name: string, ...args: Expr[]): Expr {
    return callRuntime(this.scope, `json-places.${name}`, [this.text, ...args]);
  }

  protected isText(value: Expr, wanted: string): Expr {
    return strictEquals(this.scope, value, build.text(wanted));
  }

  private startsWith(bytes: string, place: Expr): Expr {
    return some([...bytes].map((byte) => binary("==", this.ask("kindAt", place), int(byte.charCodeAt(0)))));
  }

  protected primitive(kind: LiteralKind, place: Expr): Expr {
    if (kind === "number") return callRuntime(this.scope, "json-read.numberAt", [this.text, place]);
    return kind === "string" ? this.ask("textAt", place) : this.startsWith("t", place);
  }

  /** Whether it is of the member's kind, and one of its literals. */
  private isOfKind(schema: Schema, member: Type, place: Expr): Expr {
    const { scope } = this;
    const kind = literalKindOf(member);
    const literals = kind && literalsIn(scope.checker, schema, kind);
    const isListed = (value: Expr): Expr => some(literals!.map((each) => strictEquals(scope, value, constantOf(each))));
    const isKind = this.startsWith(firstBytesOf(member), place);
    return literals ? and(isKind, build.withHeld(scope.func, [this.primitive(kind, place)], isListed)) : isKind;
  }

  private isOfSomeKind(schema: Schema, place: Expr): Expr {
    const members = membersOf(schema.type).filter(({ kind }) => kind !== "undefined");
    return members.some(holdsAnything)
      ? bool(true)
      : some(members.map((member) => this.isOfKind(schema, member, place)));
  }

  private hasFields(fields: [string, Field][], object: Expr): Expr {
    const { scope } = this;
    const names = fields.map(([name]) => name);
    return build.withHeld(scope.func, [this.ask("fieldsAt", object, textList(scope, names))], (places) => {
      const test = ([, field]: [string, Field], index: number): Expr => {
        const setup: Stmt[] = [];
        const place = build.hold(scope.func, onArray(scope, "peek", places, int(index)), setup);
        const fits = this.isOfSomeKind(fieldSchema(field), place);
        return build.sequence(setup, build.conditional(binary("<", place, int(0)), bool(mayBeMissing(field)), fits));
      };
      return all(fields.map(test));
    });
  }

  /** A tuple goes by its length. Among several arrays, one goes by the kinds of its first elements too. */
  private isList(schema: Schema, type: CollectionType, hasRivals: boolean, list: Expr): Expr {
    const { scope } = this;
    const { elements } = type;
    if (!elements && !hasRivals) return bool(true);
    return build.withHeld(scope.func, [this.ask("elementsAt", list)], (places) => {
      const fits = (element: Type, index: number): Expr => {
        const part = partSchema(scope.checker, schema, type, element, elements && index);
        const isPast = binary(">=", int(index), lengthOf(places));
        return or(isPast, this.isOfSomeKind(part, onArray(scope, "peek", places, int(index))));
      };
      const fewest = (elements ?? []).findLastIndex((element) => !has(element, "undefined")) + 1;
      const lengths = elements
        ? [binary(">=", lengthOf(places), int(fewest)), binary("<=", lengthOf(places), int(elements.length))]
        : [];
      return all([...lengths, ...(hasRivals ? (elements ?? type.args).map(fits) : [])]);
    });
  }

  /**
   * In the order to try them. Of several objects, one goes by its discriminants if they tell it from the rest, so that
   * an error names the field that is wrong. Otherwise it goes by all its fields, and the larger comes first.
   */
  protected choices(schema: Schema, place: Expr): { member: Type; test: Expr }[] {
    const members = membersOf(schema.type).filter(({ kind }) => kind !== "undefined");
    const objects = members.filter((member): member is ObjectType => member.kind === "object");
    const lists = members.filter((member) => isCollection(member, "Array"));
    const isMeant = (member: Type, ...more: Expr[]): { member: Type; test: Expr } => ({
      member,
      test: all([this.isOfKind(schema, member, place), ...more]),
    });
    const required = (type: ObjectType): number =>
      [...type.fields().values()].filter((field) => !mayBeMissing(field)).length;
    const fits = (type: ObjectType): Expr => {
      const fields = [...type.fields()];
      const discriminants = fields.filter(([, { literals, optional }]) => literals?.length === 1 && !optional);
      const isTold = discriminants.length > 0 && objects.every((other) => other === type || isToldApart(type, other));
      return this.hasFields(isTold ? discriminants : fields, place);
    };
    return [
      ...members
        .filter((member) => member.kind !== "object" && member.kind !== "collection")
        .map((each) => isMeant(each)),
      ...lists.map((list) => isMeant(list, this.isList(schema, list, lists.length > 1, place))),
      ...objects
        .toSorted((a, b) => required(b) - required(a))
        .map((type) => (objects.length > 1 ? isMeant(type, fits(type)) : isMeant(type))),
    ];
  }
}

function isToldApart(type: ObjectType, other: ObjectType): boolean {
  return [...type.fields()].some(([name, { literals }]) => {
    const others = other.fields().get(name)?.literals;
    return literals?.length === 1 && others !== undefined && !others.includes(literals[0]);
  });
}
