import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { isOnlyTested } from "../../frontend/syntax.ts";
import { bool, call, cast, int, load, sequence, store, undefinedValue } from "../../tree/build.ts";
import { fieldMeaning } from "../../tree/shape-names.ts";
import type { Expr, Shape, Slot } from "../../tree/tree.ts";
import { cellTypeOf, describeType, has, hasFields, isNullish, withoutNullish } from "../../types/queries.ts";
import { fits, holdsAnything, join } from "../../types/relations.ts";
import type { Type } from "../../types/type.ts";
import { expectationAt } from "../checks/absence.ts";
import type { Scope } from "../core/scope.ts";
import { memberOf, methodInstance } from "../declarations/classes.ts";
import { beforeWrite, loadFromTable, readUnslotted, storedType, storeInTable } from "../objects/shape-keys.ts";
import { coerce, present, retype } from "../values/convert.ts";
import { dispatcherFor } from "../values/dispatch.ts";
import { keyNamed } from "../values/key-table.ts";
import { narrowedFrom, unnarrowed } from "../values/unnarrowed.ts";
import { callWithValues, withDefault } from "./arguments.ts";
import { methodValue } from "./class-values.ts";
import { callValueWith, generatedClosure } from "./closures.ts";
import * as types from "../../types/type.ts";

export function slotOf(shape: Shape, name: string, role?: Slot["role"]): { slot: Slot; offset: Expr } | undefined {
  const index = shape.slots.findIndex((slot) => slot.name === name && slot.role === role);
  if (index < 0) return undefined;
  const meaning = fieldMeaning(shape, index);
  return { slot: shape.slots[index], offset: { ...int(meaning.value), meaning } };
}

export function loadSlot(self: Expr, shape: Shape, name: string, role?: Slot["role"]): Expr | undefined {
  const found = slotOf(shape, name, role);
  return found && load(found.slot.type(), self, found.offset);
}

function hasMethod({ world }: Scope, shape: Shape, name: string): boolean {
  return (memberOf(world, shape.type, name)?.method ?? slotOf(shape, name, "method")) !== undefined;
}

export function readFromShape(scope: Scope, shape: Shape, self: Expr, name: string, at: ts.Node): Expr {
  if (shape.origin === "dictionary") return loadFromTable(scope, shape, self, keyNamed(scope, name));
  const member = memberOf(scope.world, shape.type, name);
  if (hasMethod(scope, shape, name))
    return (member && methodValue(scope, member, at)) ?? refuse(at, refusals.unboundMethod(name));
  if (member?.getter) return callWithValues(scope, methodInstance(member.owner, member.getter, at), [self], at);
  if (member?.setter && member.owner.base?.members().get(name)?.getter)
    refuse(member.setter, refusals.unsupportedSyntax("Overriding a setter without its getter", "Override both."));
  const getter = loadSlot(self, shape, name, "getter");
  if (!getter && (member?.setter ?? slotOf(shape, name, "setter")))
    refuse(at, refusals.unsupportedSyntax(`Reading ${name}, which has only a setter,`, "Give it a getter."));
  return getter ? callValueWith(scope, getter, [self], at) : (loadSlot(self, shape, name) ?? undefinedValue);
}

export function writeToShape(scope: Scope, shape: Shape, self: Expr, name: string, value: Expr, at: ts.Node): Expr {
  if (shape.origin === "dictionary")
    return storeInTable(scope, shape, self, keyNamed(scope, name), coerce(scope, value, storedType(shape), at));
  const member = memberOf(scope.world, shape.type, name);
  if (member?.setter) return callWithValues(scope, methodInstance(member.owner, member.setter, at), [self, value], at);
  const setter = loadSlot(self, shape, name, "setter");
  if (setter) return callValueWith(scope, setter, [self, value], at);
  const { slot, offset } = slotOf(shape, name) ?? refuse(at, refusals.missingField(name));
  const holds = (part: Type): boolean =>
    types.membersOf(slot.type()).some((room) => fits(part, room) || (hasFields(part) && hasFields(room)));
  if (!types.membersOf(value.type).every(holds))
    refuse(at, refusals.missingField(`${name}: ${describeType(value.type)}`));
  const before = beforeWrite(scope, shape, self, name, slot.isAbsent === true);
  return sequence(before, store(self, offset, coerce(scope, value, slot.type(), at)));
}

export function fieldType(receiver: Type, name: string): Type {
  const typeIn = (member: Type): Type =>
    (hasFields(member) && member.fields().get(name)?.type()) || types.undefinedType;
  return receiver.kind === "union" ? join(receiver.members.map(typeIn)) : typeIn(receiver);
}

/** The object as it was before TypeScript narrowed it, if that is still some object. */
function beforeNarrowing(scope: Scope, object: Expr, self: Expr): Expr {
  const wide = unnarrowed(object);
  const isObject = (member: Type): boolean => (hasFields(member) && !holdsAnything(member)) || isNullish(member);
  return wide !== object && types.membersOf(wide.type).every(isObject) && !types.membersOf(wide.type).every(isNullish)
    ? present(scope, wide)
    : self;
}

/** An object that a narrowing should have ruled out may still have the field, as it has a discriminant. */
function readFromStranger(scope: Scope, shape: Shape, self: Expr, name: string, result: Type): Expr | undefined {
  const value = loadSlot(self, shape, name);
  if (value) {
    const room = types.membersOf(result).map(({ key }) => key);
    return types.membersOf(withoutNullish(value.type)).every(({ key }) => room.includes(key)) ? value : undefined;
  }
  const isComputed = memberOf(scope.world, shape.type, name) ?? shape.slots.find((slot) => slot.name === name);
  return !isComputed && has(result, "undefined") ? undefinedValue : undefined;
}

/** A field may be unset, or hold a placeholder. */
function orMissing(type: Type): Type {
  return types.unionOf([type, types.undefinedType, has(type, "undefined") ? types.neverType : types.nullType]);
}

/** `object.name`. `self` is the same object, as the type that has the field. */
export function readField(scope: Scope, object: Expr, self: Expr, name: string, at: ts.Node): Expr {
  const declared = fieldType(self.type, name);
  // A field that is tested may be unset, whatever its type says. For a bare number or boolean, zero will do then.
  const expectation = types.membersOf(declared).some(({ kind }) => kind === "handle") ? "value" : expectationAt(at);
  const isTruth = expectation === "truth" && cellTypeOf(declared) !== "tagged";
  const result = isTruth || expectation === "value" ? declared : orMissing(declared);
  // For `if (x.method)`, any function will do.
  const isProbe = has(result, "function") && isOnlyTested(at);
  const receiver = beforeNarrowing(scope, object, self);

  const read = (inner: Scope, shape: Shape, owner: Expr): Expr | undefined => {
    if (isProbe && hasMethod(inner, shape, name))
      return cast(
        generatedClosure(inner, name, [], () => undefinedValue, at),
        result,
      );
    const wanted = isTruth ? types.unionOf([result, types.undefinedType]) : result;
    const isUnslotted = !memberOf(inner.world, shape.type, name) && !shape.slots.some((slot) => slot.name === name);
    if (shape.origin === "dictionary" || (isUnslotted && has(wanted, "undefined")))
      return readUnslotted(inner, shape, owner, () => keyNamed(inner, name), wanted, at);
    return types.membersOf(self.type).some((member) => fits(shape.type, member))
      ? readFromShape(inner, shape, owner, name, at)
      : readFromStranger(inner, shape, owner, name, wanted);
  };
  const arm = (inner: Scope, shape: Shape, owner: Expr): Expr | undefined => {
    const value = read(inner, shape, owner);
    if (!value || !isTruth || !has(value.type, "undefined")) return value;
    const none = result.kind === "boolean" ? bool(false) : int(0);
    return withDefault(inner, value, none, result, at);
  };
  const detail = `${isProbe} ${isTruth} ${self.type.key}`;
  const dispatch = { name: `get ${name}`, detail, receiver: receiver.type, params: [], result, arm };
  const value = call(dispatcherFor(scope, dispatch, at), [receiver]);
  return narrowedFrom(value, retype(scope, value, declared));
}
