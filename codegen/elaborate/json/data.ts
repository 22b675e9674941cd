import type { ts } from "ts-morph";
import type { Expr, Func, Shape } from "../../tree/tree.ts";
import { cellTypeOf, filterMembers, hasFields, isBlank, isCollection } from "../../types/queries.ts";
import { receiverType } from "../../types/relations.ts";
import type { ObjectType, Type } from "../../types/type.ts";
import { watchErased } from "../checks/erased.ts";
import { typeError } from "../checks/faults.ts";
import { callRuntime, generatedScope } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { perBuild, type World } from "../core/world.ts";
import { callableType } from "../expressions/closures.ts";
import { expression } from "../expressions/expression.ts";
import { fieldType } from "../expressions/fields.ts";
import { callMember } from "../expressions/members.ts";
import { keysOf, readKey, toKey } from "../objects/dynamic-keys.ts";
import { checkOneLayout } from "../values/arrays.ts";
import { connectShapes } from "../values/connect.ts";
import { assume, convert } from "../values/convert.ts";
import { dispatcherFor } from "../values/dispatch.ts";
import { erase } from "../values/represent.ts";
import { isArray } from "../values/tests.ts";
import { toText } from "../values/text.ts";
import { unnarrowed } from "../values/unnarrowed.ts";
import * as build from "../../tree/build.ts";
import * as types from "../../types/type.ts";

// What `codegen/runtime/json-intrinsics.ts` declares. Data has a type of its own here, so that only the shapes which
// can reach `JSON.stringify` get code for it.

const { unknownType } = types;

const dataType: ObjectType = { kind: "object", key: "data", name: "Data", inferred: false, fields: () => new Map() };

const arraysIn = (type: Type): Type => filterMembers(type, (member) => isCollection(member, "Array"));

function hasBareCells(type: Type): boolean {
  const isBare = (element: Type): boolean => cellTypeOf(element) !== "tagged" || hasBareCells(element);
  return types.membersOf(type).some((member) => isCollection(member, "Array") && isBare(member.args[0]));
}

/** Tags a bare cell of an array that came as an `unknown`, which can be done if all such arrays are of one kind. */
function writeTagger(world: World, func: Func, [only, other]: Type[]): Func {
  const scope = generatedScope(world, func, world.entry);
  const message = "An array of numbers or booleans has lost its type in an unknown; give JSON.stringify its real type";
  const cell = build.get(func.params[0]);
  func.body = [only && !other ? build.give(erase(scope, build.cast(cell, only))) : typeError(scope, message)];
  return func;
}

const tagger = perBuild((world) =>
  writeTagger(world, build.generatedFunction("tag cell", world.dispatched, [types.intType], unknownType), []),
);

const admitUnknown = perBuild((world) => {
  const kinds = new Map<string, Type>();
  watchErased(world, ({ args: [element] }) => {
    connectShapes(world, element, dataType);
    if (cellTypeOf(element) === "tagged") return;
    kinds.set(cellTypeOf(element), element);
    writeTagger(world, tagger(world), [...kinds.values()]);
  });
  return true;
});

function admit(world: World, type: Type): void {
  connectShapes(world, type, dataType);
  for (const member of types.membersOf(type)) {
    if (isCollection(member, "Array")) admit(world, member.args[0]);
    else if (member.kind === "unknown" || isBlank(member)) world.effect(() => admitUnknown(world));
  }
}

export function asData(scope: Scope, narrowed: Expr, at: ts.Node): Expr {
  const value = unnarrowed(narrowed).type.kind === "unknown" ? narrowed : unnarrowed(narrowed);
  admit(scope.world, value.type);
  if (!hasBareCells(value.type)) return erase(scope, value);
  const arrays = arraysIn(value.type);
  const list = receiverType(arrays);
  if (list.kind !== "collection") checkOneLayout(list, at);
  return build.withHeld(scope.func, [value], (held) => {
    const [element] = (list as types.CollectionType).args;
    const items = convert(scope, assume(scope, held, arrays), list, at);
    const copy = callRuntime(
      scope,
      "json-write.listAsData",
      [build.cast(items, types.arrayOf(element))],
      [element],
      at,
    );
    return build.conditional(isArray(scope, held), copy, erase(scope, held));
  });
}

function withToJson(scope: Scope, data: Expr, key: Expr, at: ts.Node): Expr {
  const arm = (inner: Scope, { type }: Shape, self: Expr, [given]: Expr[]): Expr | undefined => {
    const method = hasFields(type) && type.fields().get("toJSON");
    if (!method || method.type().kind !== "function") return undefined;
    const takesKey = callableType(fieldType(type, "toJSON"), at).params.length > 0;
    return asData(inner, callMember(inner, self, "toJSON", takesKey ? [toText(inner, given, at)] : [], at), at);
  };
  const otherwise = (_: Scope, self: Expr): Expr => build.cast(self, unknownType);
  const dispatch = { name: "toJSON", receiver: dataType, params: [key.type], result: unknownType, arm, otherwise };
  return build.call(dispatcherFor(scope, dispatch, at), [data, key]);
}

export function jsonIntrinsic(scope: Scope, name: string, at: ts.CallExpression): Expr {
  const [first, second] = at.arguments.map((argument) => expression(scope, argument));
  const data = build.cast(first, dataType);
  switch (name) {
    case "asData":
      return asData(scope, first, at);
    case "fromData":
      connectShapes(scope.world, dataType, unknownType);
      return first;
    case "keysOfData":
      return keysOf(scope, data, at);
    case "dataAt": {
      const reading = { name: "data", adapt: (inner: Scope, value: Expr): Expr => asData(inner, value, at) };
      return readKey(scope, data, toKey(scope, second, at), unknownType, at, reading);
    }
    case "withToJson":
      return withToJson(scope, data, second, at);
    default:
      return build.call(tagger(scope.world), [first]);
  }
}
