import { ts } from "ts-morph";
import { remember } from "../../../lib/support/remember.ts";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { propertyKey } from "../../frontend/syntax.ts";
import type { Expr, Shape, Stmt, Variable } from "../../tree/tree.ts";
import { identityOf } from "../../types/identity.ts";
import { describeType, filterMembers, hasFields, indexTypeOf } from "../../types/queries.ts";
import { join } from "../../types/relations.ts";
import type { Field, ObjectType, Type } from "../../types/type.ts";
import type { Scope } from "../core/scope.ts";
import { perBuild, recalled } from "../core/world.ts";
import { slotType } from "../expressions/array-literal.ts";
import { lambda } from "../expressions/closures.ts";
import { expression } from "../expressions/expression.ts";
import { isComputedKey, writtenKey } from "../expressions/keyed.ts";
import { enumValue } from "../expressions/names.ts";
import { assume, convert } from "../values/convert.ts";
import { keyNamed } from "../values/key-table.ts";
import { asInt } from "../values/represent.ts";
import { isObjectLike, strictEquals, truthy } from "../values/tests.ts";
import { toKey } from "./dynamic-keys.ts";
import { entriesOf } from "./enumeration.ts";
import { valueTypesOf } from "./key-access.ts";
import { storedType, storeInTable } from "./shape-keys.ts";
import * as build from "../../tree/build.ts";
import * as types from "../../types/type.ts";

const shapes = recalled<string, Shape>();

export type Put = (key: Expr, value: Expr, at?: ts.Node) => Stmt;

/** Makes an object that keeps all its values in a table. `type` has an index signature. */
export function makeDictionary(scope: Scope, type: ObjectType, at: ts.Node, fill: (put: Put) => Stmt[]): Expr {
  const { world, func } = scope;
  const create = (): Shape => world.addShape({ type, slots: [], origin: "dictionary" });
  const shape = shapes(world, type.key, create, identityOf([type]));
  const setup: Stmt[] = [];
  const self = build.hold(func, { kind: "allocate", type, shape }, setup);
  const put: Put = (key, value, where = at) => {
    const stored = convert(scope, value, storedType(shape), where);
    return build.evaluate(build.withHeld(func, [key], (held) => storeInTable(scope, shape, self, held, stored)));
  };
  return build.sequence([...setup, ...fill(put)], self);
}

/** Dictionaries of one type share a shape, and so the sites of their numbers. */
function inferredDictionary({ world }: Scope, value: Type, fields?: Map<string, Field>): ObjectType {
  return types.dictionaryOf(world.numbers.inferred(value, "dictionary", describeType(value), Infinity), fields);
}

/** The type to make a dictionary with, where `expected` may be wanted. */
export function dictionaryType(scope: Scope, expected: ObjectType | undefined, values: Type[]): ObjectType {
  const index = expected?.index?.();
  const stored = slotType(index, join(values));
  return expected && stored.key === index?.key ? expected : inferredDictionary(scope, stored);
}

/** Whether a literal has keys that are known only at run time. */
export function hasOpenKeys(scope: Scope, node: ts.ObjectLiteralExpression, more: readonly ts.Expression[]): boolean {
  const sources = [...node.properties.filter(ts.isSpreadAssignment).map((part) => part.expression), ...more];
  return (
    node.properties.some(({ name }) => isComputedKey(scope, name)) ||
    sources.some((source) => indexTypeOf(scope.checkedType(source)))
  );
}

interface Part {
  values: Type[];
  fields: [string, Field][];
  write(put: Put): Stmt[];
}

function spreadPart(scope: Scope, node: ts.Expression): Part {
  const setup: Stmt[] = [];
  const source = build.hold(scope.func, expression(scope, node), setup);
  const objects = filterMembers(source.type, hasFields);
  if (types.membersOf(source.type).some((member) => isObjectLike(member) && !hasFields(member)))
    refuse(node, refusals.dynamicKey());
  if (source.type.kind === "unknown") refuse(node, refusals.dynamicKey());
  if (objects.kind === "never") return { values: [], fields: [], write: () => setup };
  const values = valueTypesOf(scope, objects);
  const entries = entriesOf(scope, assume(scope, source, objects), types.unionOf(values), node);
  return {
    values,
    fields: source.type.kind === "object" ? [...source.type.fields()] : [],
    write: (put) => [
      ...setup,
      build.when(
        truthy(scope, source),
        entries((name, value) => [put(toKey(scope, name, node), value, node)]),
      ),
    ],
  };
}

function memberPart(scope: Scope, member: ts.ObjectLiteralElementLike, expected: ObjectType | undefined): Part {
  if (ts.isSpreadAssignment(member)) return spreadPart(scope, member.expression);
  const written = member.name;
  const name = isComputedKey(scope, written) ? undefined : writtenKey(scope, written);
  const key = isComputedKey(scope, written)
    ? toKey(scope, expression(scope, written.expression), member)
    : keyNamed(scope, name!);
  const hint =
    expected
      ?.fields()
      .get(name ?? "")
      ?.type() ?? expected?.index?.();
  const source = ts.isPropertyAssignment(member) ? member.initializer : (member.name as ts.Identifier);
  const value = ts.isMethodDeclaration(member) ? lambda(scope, member, hint) : expression(scope, source, hint);
  return {
    values: [value.type],
    fields: name === undefined ? [] : [[name, { type: () => value.type, optional: false }]],
    write: (put) => [put(key, value, source)],
  };
}

/** An object literal as a dictionary, with further objects spread into it. */
export function dictionaryLiteral(
  scope: Scope,
  node: ts.ObjectLiteralExpression,
  more: readonly ts.Expression[],
  expected: ObjectType | undefined,
): Expr {
  const parts = [
    ...node.properties.map((member) => memberPart(scope, member, expected)),
    ...more.map((source) => spreadPart(scope, source)),
  ];
  const values = parts.flatMap((part) => part.values);
  const fields = new Map(parts.flatMap((part) => part.fields));
  const type =
    expected?.index || fields.size === 0
      ? dictionaryType(scope, expected, values)
      : inferredDictionary(scope, types.unionOf(values), fields);
  return makeDictionary(scope, type, node, (put) => parts.flatMap((part) => part.write(put)));
}

/** What a rest pattern takes, where keys are known only at run time. Those in `taken` have no effects. */
export function dictionaryWithout(scope: Scope, object: Expr, taken: Expr[], at: ts.Node): Expr {
  const type = types.unionOf(valueTypesOf(scope, object.type, true));
  const copy = (put: Put, name: Expr, value: Expr): Stmt[] => {
    const setup: Stmt[] = [];
    const key = build.hold(scope.func, toKey(scope, name, at), setup);
    const isTaken = taken.map((other) => strictEquals(scope, key, other)).reduce(build.or, build.bool(false));
    return [...setup, build.when(isTaken, [], [put(key, value)])];
  };
  const entries = entriesOf(scope, object, type, at);
  return makeDictionary(scope, inferredDictionary(scope, type), at, (put) =>
    entries((name, value) => copy(put, name, value)),
  );
}

const enumObjects = perBuild(() => new Map<ts.Symbol, Variable>());

/** An enum as the object that JavaScript has for it, made on first use. */
export function enumObject(scope: Scope, declaration: ts.EnumDeclaration, at: ts.Node): Expr {
  const symbol = scope.checker.getSymbolAtLocation(declaration.name)!;
  const members = symbol.declarations!.filter(ts.isEnumDeclaration).flatMap((part) => [...part.members]);
  const named = members.map((member): [string, Expr] => [propertyKey(member.name), enumValue(scope, member, at)]);
  const entries = named.flatMap(([name, value]): [string, Expr][] => [
    [name, value],
    ...(value.kind === "constant" && value.type.kind === "int"
      ? [[`${value.value}`, build.text(name)] as [string, Expr]]
      : []),
  ]);
  const fields = new Map(named.map(([name, { type }]) => [name, { type: () => type, optional: false }]));
  const type = types.dictionaryOf(types.unionOf(entries.map(([, value]) => value.type)), fields);
  const made = makeDictionary(scope, type, at, (put) =>
    entries.map(([key, value]) => put(keyNamed(scope, key), value)),
  );
  const kept = remember(enumObjects(scope.world), symbol, () => ({
    name: declaration.name.text,
    file: scope.world.positionOf(declaration).file,
    type,
    readyAt: -1,
  }));
  const isMissing = build.binary("==", asInt(build.get(kept)), build.int(0));
  return build.sequence([build.when(isMissing, [build.evaluate(build.set(kept, made))])], build.get(kept));
}
