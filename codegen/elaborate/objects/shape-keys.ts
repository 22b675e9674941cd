import type { ts } from "ts-morph";
import type { Expr, Shape, Stmt } from "../../tree/tree.ts";
import { flowOfNumbers } from "../../types/number-flow.ts";
import { cellTypeOf, has, hasFields, withoutNullish } from "../../types/queries.ts";
import type { Type } from "../../types/type.ts";
import { unlessDoubted } from "../checks/doubts.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { arrayIteration } from "../statements/iteration.ts";
import { buildArray, type ArrayPart, type Iteration } from "../values/arrays.ts";
import { connectContents } from "../values/connect.ts";
import { coerce, retype } from "../values/convert.ts";
import { factOf, firstKeys, isOpaque, keyNamed, noteFacts, setTable, tableIfAny } from "../values/key-table.ts";
import { onceKnown, requireThawed, tableOf, tableType } from "../values/key-table.ts";
import { asInt, erase, represent } from "../values/represent.ts";
import { isAbsent } from "../values/tests.ts";
import * as build from "../../tree/build.ts";
import * as types from "../../types/type.ts";

// What can be done with the keys of an object whose shape is known. `self` and `key` have no effects.

export function textList(scope: Scope, names: string[]): Expr {
  return buildArray(scope, types.arrayOf(types.stringType), names.map(build.text), scope.node);
}

export function isKey(scope: Scope, key: Expr, name: string): Expr {
  const wanted = keyNamed(scope, name);
  return wanted.kind === "cast"
    ? callRuntime(scope, "dictionary.isNamed", [key, build.text(name)])
    : build.binary("==", asInt(key), asInt(wanted));
}

export function isAnyKey(scope: Scope, key: Expr, names: string[]): Expr {
  return names
    .map((name) => isKey(scope, key, name))
    .reduceRight((rest, test) => build.or(test, rest), build.bool(false));
}

function byTable(scope: Scope, shape: Shape, self: Expr, use: (table: Expr) => Expr, without: Expr): Expr {
  if (isOpaque(shape)) return without;
  return build.withHeld(scope.func, [tableIfAny(scope, shape, self)], (table) =>
    build.conditional(isAbsent(scope, table), without, use(build.cast(table, tableType(scope.world)))),
  );
}

export function keysOfShape(scope: Scope, shape: Shape, self: Expr): Expr {
  const listed = (table: Expr): Expr => callRuntime(scope, "dictionary.listKeys", [table]);
  return byTable(scope, shape, self, listed, textList(scope, firstKeys(shape)));
}

export function shapeOwns(scope: Scope, shape: Shape, self: Expr, key: Expr): Expr {
  const listed = (table: Expr): Expr => callRuntime(scope, "dictionary.contains", [table, key]);
  return byTable(scope, shape, self, listed, isAnyKey(scope, key, firstKeys(shape)));
}

/** Changes the object's table, which it gets first if it has none. */
export function changeTable(scope: Scope, shape: Shape, self: Expr, how: "put" | "remove", ...args: Expr[]): Stmt[] {
  const names = firstKeys(shape);
  const first =
    names.length === 0 ? callRuntime(scope, "table.newTable", []) : tableOfKeys(scope, names.map(build.text));
  const table = tableOf(scope, shape, self);
  return [
    build.when(isAbsent(scope, table), [setTable(scope, shape, self, first)]),
    build.evaluate(callRuntime(scope, `dictionary.${how}`, [build.cast(table, tableType(scope.world)), ...args])),
  ];
}

/** What must happen before a slot is written. In most plugins, nothing. */
export function beforeWrite(scope: Scope, shape: Shape, self: Expr, name: string, isAbsent: boolean): Stmt[] {
  if (isOpaque(shape)) return [];
  const note = (): Stmt[] =>
    isAbsent || firstKeys(shape).includes(name)
      ? changeTable(scope, shape, self, "put", keyNamed(scope, name), build.undefinedValue)
      : [];
  return [requireThawed(scope, shape, self), onceKnown(scope, shape, [isAbsent ? "tracked" : "deleted"], note)];
}

/** The type of the values in a shape's table. */
export function storedType({ origin, type }: Shape): Type {
  if (origin !== "dictionary" || type.kind !== "object") return types.unknownType;
  return types.unionOf([type.index!(), ...[...type.fields().values()].map((field) => field.type())]);
}

export function storeInTable(scope: Scope, shape: Shape, self: Expr, key: Expr, value: Expr): Expr {
  noteFacts(scope.world, shape, "extended");
  return build.withHeld(scope.func, [erase(scope, value)], (cell) =>
    build.sequence(
      [requireThawed(scope, shape, self), ...changeTable(scope, shape, self, "put", key, cell)],
      build.undefinedValue,
    ),
  );
}

export function loadFromTable(scope: Scope, shape: Shape, self: Expr, key: Expr): Expr {
  const cell = callRuntime(scope, "dictionary.lookUp", [tableOf(scope, shape, self), key]);
  return represent(scope, cell, types.unionOf([storedType(shape), types.undefinedType]));
}

/** A value from a table, as the type that it is read by. */
function asWanted(scope: Scope, shape: Shape, value: Expr, wanted: Type, at: ts.Node): Expr {
  const isStored = (member: Type): boolean => types.membersOf(value.type).some(({ key }) => key === member.key);
  if (value.type.kind !== "unknown") {
    const isMixed = hasFields(shape.type) && shape.type.fields().size > 0;
    const isPart = isMixed && types.membersOf(withoutNullish(wanted)).every(isStored);
    return isPart ? retype(scope, value, wanted) : coerce(scope, value, wanted, at);
  }
  // The arrays of untyped JSON have tags, so none can be read as one that has not.
  const isBare = (member: Type): boolean => member.kind === "collection" && cellTypeOf(member.args[0]) !== "tagged";
  if (shape.origin === "dictionary" && types.membersOf(wanted).some(isBare)) return coerce(scope, value, wanted, at);
  flowOfNumbers(scope.world.numbers, value.type, wanted);
  if (has(wanted, "collection")) connectContents(scope.world, wanted);
  return retype(scope, value, wanted);
}

/** The object's keys that are among `names`, in its own order. */
export function keysAmong(scope: Scope, keys: Expr, names: string[]): Iteration {
  return arrayIteration(scope, callRuntime(scope, "dictionary.keysAmong", [keys, textList(scope, names)]));
}

export function tableOfKeys(scope: Scope, keys: ArrayPart[]): Expr {
  const list = buildArray(scope, types.arrayOf(types.stringType), keys, scope.node);
  return callRuntime(scope, "dictionary.tableOfKeys", [list]);
}

/** The value of a key that has no slot. `adapt` may take the place of the conversion to `wanted`. */
export function readUnslotted(
  scope: Scope,
  shape: Shape,
  self: Expr,
  key: () => Expr,
  wanted: Type,
  at: ts.Node,
  adapt = (value: Expr): Expr => asWanted(scope, shape, value, wanted, at),
): Expr {
  const stored = (): Expr => adapt(loadFromTable(scope, shape, self, key()));
  if (shape.origin === "dictionary") return stored();
  const none = represent(scope, build.undefinedValue, wanted);
  return isOpaque(shape) ? none : unlessDoubted(scope.world, [factOf(scope.world, shape, "extended")], none, stored);
}
