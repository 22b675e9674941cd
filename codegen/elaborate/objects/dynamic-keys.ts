import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import type { Expr, Shape } from "../../tree/tree.ts";
import { flowOfNumbers } from "../../types/number-flow.ts";
import { has, hasFields, indexTypeOf } from "../../types/queries.ts";
import { holdsAnything } from "../../types/relations.ts";
import type { Type } from "../../types/type.ts";
import { conform } from "../checks/conform.ts";
import { typeError } from "../checks/faults.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { classInfoOf, memberOf } from "../declarations/classes.ts";
import { readFromShape, slotOf, writeToShape } from "../expressions/fields.ts";
import { connectContents, connectTypes } from "../values/connect.ts";
import { coerce, present } from "../values/convert.ts";
import { dispatcherFor, type Dispatch } from "../values/dispatch.ts";
import { frozenSlot, isOpaque, keyNamed, noteFacts, requireThawed } from "../values/key-table.ts";
import { zeroOf } from "../values/represent.ts";
import { toText } from "../values/text.ts";
import { changeTable, isAnyKey, isKey, keysOfShape, readUnslotted, shapeOwns } from "./shape-keys.ts";
import { storedType, storeInTable } from "./shape-keys.ts";
import * as build from "../../tree/build.ts";
import * as types from "../../types/type.ts";

// Uses of a key that is known only at run time. Each is a switch over the shapes that reach the object's type.

const { booleanType, undefinedType, unknownType } = types;

export function toKey(scope: Scope, value: Expr, at: ts.Node): Expr {
  if (value.kind === "constant" && value.type.kind !== "float") return keyNamed(scope, String(value.value));
  if (value.type.kind === "int") return callRuntime(scope, "dictionary.keyOfInteger", [value]);
  return callRuntime(scope, "dictionary.keyOfText", [toText(scope, value, at)]);
}

type Use = Omit<Dispatch, "receiver" | "params" | "otherwise"> & {
  /** The function of the runtime's `dictionary` that serves what is not an object, where the type lets that in. */
  other?: string | Expr;
};

function dispatch(scope: Scope, given: Expr, args: Expr[], { other, ...use }: Use, at: ts.Node): Expr {
  const object = present(scope, given);
  const members = types.membersOf(object.type);
  if (!members.every((member) => hasFields(member) || member.kind === "unknown")) refuse(at, refusals.dynamicKey());
  const otherwise = (inner: Scope, self: Expr, values: Expr[]): Expr => {
    if (typeof other !== "string") return other ?? failure(inner, "The value is not an object", use.result);
    return callRuntime(inner, `dictionary.${other}`, [build.cast(self, unknownType), ...values]);
  };
  const params = args.map(({ type }) => type);
  const whole = { ...use, receiver: object.type, params, ...(members.some(holdsAnything) && { otherwise }) };
  return { ...build.call(dispatcherFor(scope, whole, at), [object, ...args]), type: use.result };
}

function failure(scope: Scope, message: string, type: Type): Expr {
  return build.sequence([typeError(scope, message)], zeroOf(type));
}

/** The fields, accessors and methods that are part of the shape itself. */
function namesOf({ world }: Scope, shape: Shape): string[] {
  if (isOpaque(shape)) return [];
  const { type, slots } = shape;
  const own = slots.filter(({ role }) => role !== "hidden").map(({ name }) => name);
  const members = type.kind === "class" ? [...classInfoOf(world, type).members().keys()] : [];
  return [...new Set([...own, ...members])].filter(
    (name) => !(type.kind === "class" ? /#|^\[Symbol\./ : /^\[Symbol\./).test(name),
  );
}

function byName(scope: Scope, key: Expr, names: string[], named: (name: string) => Expr, rest: Expr): Expr {
  return names.reduceRight((others, name) => build.conditional(isKey(scope, key, name), named(name), others), rest);
}

/** An index signature speaks for every field. Under `keyof`, most fields are not the one that is meant. */
function handOver(scope: Scope, receiver: Type, value: Expr, to: Type, at: ts.Node): Expr {
  if (indexTypeOf(receiver) && value.type.kind !== "unknown") return coerce(scope, value, to, at);
  if (value.type.kind === "unknown" && has(to, "collection")) connectContents(scope.world, to);
  if (flowOfNumbers(scope.world.numbers, value.type, to)) return build.cast(value, to);
  connectTypes(scope.world, value.type, to, undefined);
  return conform(scope, value, to);
}

/** Reads fields in another way than as a type of the program's. A method is then `undefined`. */
export interface Reading {
  name: string;
  adapt(scope: Scope, value: Expr): Expr;
}

/** `object[key]`, as a `type` or `undefined`. */
export function readKey(scope: Scope, object: Expr, key: Expr, type: Type, at: ts.Node, reading?: Reading): Expr {
  const result = types.unionOf([type, undefinedType]);
  const arm = (inner: Scope, shape: Shape, self: Expr, [given]: Expr[]): Expr => {
    const adapt = reading && ((value: Expr): Expr => reading.adapt(inner, value));
    const isOwn = (name: string): boolean => shape.slots.some((slot) => slot.name === name);
    const named = (name: string): Expr => {
      const member = memberOf(scope.world, shape.type, name);
      if (!(slotOf(shape, name) ?? slotOf(shape, name, "getter") ?? member?.getter))
        return reading ? zeroOf(result) : failure(inner, `${name} cannot be read by a key that is computed`, result);
      const value = readFromShape(inner, shape, self, name, at);
      return adapt?.(value) ?? handOver(inner, object.type, value, result, at);
    };
    const names = namesOf(inner, shape).filter((name) => !reading || isOwn(name));
    return byName(
      inner,
      given,
      names,
      named,
      readUnslotted(inner, shape, self, () => given, result, at, adapt),
    );
  };
  return dispatch(
    scope,
    object,
    [key],
    { name: "get key", detail: reading?.name, result, arm, other: "readOther" },
    at,
  );
}

export function writeKey(scope: Scope, object: Expr, key: Expr, value: Expr, at: ts.Node): Expr {
  const arm = (inner: Scope, shape: Shape, self: Expr, [given, written]: Expr[]): Expr | undefined => {
    if (isOpaque(shape)) return undefined;
    const named = (name: string): Expr => {
      const slot = slotOf(shape, name)?.slot;
      const isSetter = slotOf(shape, name, "setter") ?? memberOf(scope.world, shape.type, name)?.setter;
      if (!slot && !isSetter) return failure(inner, `Cannot assign to ${name}`, undefinedType);
      const room = slot?.type() ?? (hasFields(shape.type) ? shape.type.fields().get(name)!.type() : unknownType);
      const stored = writeToShape(inner, shape, self, name, handOver(inner, object.type, written, room, at), at);
      return build.after(stored, build.undefinedValue);
    };
    const kept = handOver(inner, object.type, written, storedType(shape), at);
    return byName(inner, given, namesOf(inner, shape), named, storeInTable(inner, shape, self, given, kept));
  };
  return dispatch(scope, object, [key, value], { name: "set key", result: undefinedType, arm }, at);
}

/** `key in object`, which also finds the methods and accessors of a class, or `Object.hasOwn`, which does not. */
export function hasKey(scope: Scope, object: Expr, key: Expr, how: "in" | "own", at: ts.Node): Expr {
  const arm = (inner: Scope, shape: Shape, self: Expr, [given]: Expr[]): Expr => {
    const { type } = shape;
    const members = how === "in" && type.kind === "class" ? [...classInfoOf(scope.world, type).members().keys()] : [];
    const isField = (name: string): boolean => shape.slots.some((slot) => slot.name === name);
    const isBuiltin = (name: string): boolean => ["name", "message"].includes(name) && !shape.origin;
    const inherited = members.filter((name) => !name.includes("#") && (!isField(name) || isBuiltin(name)));
    return build.or(isAnyKey(inner, given, inherited), shapeOwns(inner, shape, self, given));
  };
  return dispatch(
    scope,
    object,
    [key],
    { name: "has key", detail: how, result: booleanType, arm, other: "otherHas" },
    at,
  );
}

export function deleteKey(scope: Scope, object: Expr, key: Expr, at: ts.Node): Expr {
  const arm = (inner: Scope, shape: Shape, self: Expr, [given]: Expr[]): Expr | undefined => {
    if (isOpaque(shape)) return undefined;
    noteFacts(scope.world, shape, "deleted");
    const clear = (name: string): Expr => {
      const { slot, offset } = slotOf(shape, name) ?? {};
      const mayGo = slot && (has(slot.type(), "undefined") || slot.type().kind === "unknown");
      return mayGo
        ? build.store(self, offset!, zeroOf(slot.type()))
        : failure(inner, `Cannot delete ${name}, which the object was made to have`, undefinedType);
    };
    const names = namesOf(inner, shape).filter((name) => shape.slots.some((slot) => slot.name === name));
    const steps = [
      requireThawed(inner, shape, self),
      build.evaluate(byName(inner, given, names, clear, build.undefinedValue)),
      ...changeTable(inner, shape, self, "remove", given),
    ];
    return build.sequence(steps, build.bool(true));
  };
  return dispatch(scope, object, [key], { name: "delete key", result: booleanType, arm }, at);
}

export function keysOf(scope: Scope, object: Expr, at: ts.Node): Expr {
  const result = types.arrayOf(types.stringType);
  return dispatch(scope, object, [], { name: "keys", result, arm: keysOfShape, other: "keysOfOther" }, at);
}

/** `Object.freeze`, or with `isTest`, `Object.isFrozen`. */
export function freeze(scope: Scope, object: Expr, isTest: boolean, at: ts.Node): Expr {
  const arm = (_: Scope, shape: Shape, self: Expr): Expr | undefined => {
    if (isOpaque(shape)) return isTest ? undefined : build.bool(true);
    if (isTest) return build.load(booleanType, self, frozenSlot(scope, shape));
    noteFacts(scope.world, shape, "frozen");
    return build.after(build.store(self, frozenSlot(scope, shape), build.bool(true)), build.bool(true));
  };
  const name = isTest ? "isFrozen" : "freeze";
  return dispatch(
    scope,
    object,
    [],
    { name, result: booleanType, arm, other: isTest ? undefined : build.bool(true) },
    at,
  );
}
