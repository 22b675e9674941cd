import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { bool, call, int, not, or, withHeld } from "../../tree/build.ts";
import type { Expr, Shape } from "../../tree/tree.ts";
import { isPlainNumber } from "../../types/number-leaves.ts";
import {
  describeType,
  filterMembers,
  has,
  hasFields,
  isCollection,
  isNullish,
  withoutNullish,
} from "../../types/queries.ts";
import type { Type } from "../../types/type.ts";
import { isOfPlainTable } from "../builtins/plain-tables.ts";
import { matchProperty } from "../builtins/regexp.ts";
import { unlessDoubted } from "../checks/doubts.ts";
import { positionalBindings, typeOfInstance, typeParametersOf } from "../core/callable.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { builtinClass, memberOf, methodInstance } from "../declarations/classes.ts";
import { accessNativeProperty } from "../interop/native-members.ts";
import { writeKey } from "../objects/dynamic-keys.ts";
import { indexedType, isIndexed, valueAt } from "../objects/key-access.ts";
import { loadFromTable, shapeOwns } from "../objects/shape-keys.ts";
import { readElement } from "../values/arrays.ts";
import { checkNoFloatIsCut } from "../values/connect.ts";
import { awaitsOtherNumbers, convert, present, retype } from "../values/convert.ts";
import { dispatcherFor, servesCallersView } from "../values/dispatch.ts";
import { factOf, firstKeys, isOpaque, keyNamed } from "../values/key-table.ts";
import { adapted } from "../values/number-forms.ts";
import { isAbsent, isArray, isTypeOf, lengthOf } from "../values/tests.ts";
import { arrange, callWithValues, forwardedArguments, supplyArguments, type CallArguments } from "./arguments.ts";
import { callableType, callValueWith } from "./closures.ts";
import { either } from "./expression.ts";
import { fieldType, loadSlot, readField, readFromShape, slotOf, writeToShape } from "./fields.ts";
import { inferBindings } from "./inference.ts";
import * as types from "../../types/type.ts";

/** `Class & { extra: T }` is laid out as the class, so `extra` is reached through the other half. */
function intersectedView(scope: Scope, node: ts.PropertyAccessExpression): Type | undefined {
  const whole = scope.checker.getTypeAtLocation(node.expression).getNonNullableType();
  const part = whole.isIntersection() ? whole.types.find((type) => type.getProperty(node.name.text)) : undefined;
  const view = part && scope.translate(part, node);
  return view && hasFields(view) && view.fields().has(node.name.text) ? view : undefined;
}

/** The objects that a value can be, given that TypeScript lets `name` be used on it. */
function asReceiver(scope: Scope, value: Expr, name: string, at: ts.Node): Expr {
  const other = types.membersOf(value.type).find((member) => !hasFields(member) && !isNullish(member));
  if (
    other &&
    types.membersOf(value.type).some(hasFields) &&
    ts.isPropertyAccessExpression(at) &&
    has(scope.checkedType(at.expression), other.kind)
  )
    refuse(at, refusals.notAnObject(describeType(other)));
  // The standard library types a rejection as `any`, and it is nearly always an Error.
  const type =
    value.type.kind === "unknown" ? builtinClass(scope.world, "Error")! : filterMembers(value.type, hasFields);
  if (types.membersOf(type).some((member) => hasFields(member) && member.fields().has(name)))
    return retype(scope, value, type);
  const seen = ts.isPropertyAccessExpression(at) ? withoutNullish(scope.checkedType(at.expression)) : type;
  if (hasFields(seen) && seen.fields().has(name)) return retype(scope, value, seen);
  const added = seen.kind === "class" && ts.isPropertyAccessExpression(at) && intersectedView(scope, at);
  if (added) return retype(scope, value, added);
  refuse(
    at,
    value.type.kind === "unknown"
      ? refusals.any()
      : refusals.unsupportedGlobal(`${name} of ${describeType(value.type)}`),
  );
}

/** The type that a write to the member expects. */
export function writtenType(scope: Scope, object: Expr, name: string, at: ts.Node): Type {
  if (isIndexed(object.type, name)) return indexedType(object.type, name);
  const { type } = asReceiver(scope, object, name, at);
  const member = memberOf(scope.world, type, name);
  return member?.setter ? methodInstance(member.owner, member.setter, at).params[0] : fieldType(type, name);
}

export function readMember(scope: Scope, object: Expr, name: string, at: ts.Node): Expr {
  const type = withoutNullish(object.type);
  const every = (test: (member: Type) => boolean): boolean => types.membersOf(type).every(test);
  if (object.type.kind === "never") return object;
  if (type.kind === "handle") return accessNativeProperty(scope, object, name, undefined, at);
  if (name === "length" && every((member) => member.kind === "string" || isCollection(member, "Array")))
    return lengthOf(present(scope, object));
  if (name === "length" && !every(hasFields) && types.membersOf(type).some(hasFields)) {
    return withHeld(scope.func, [present(scope, object)], (held) => {
      const own = readMember(scope, retype(scope, held, filterMembers(type, hasFields)), name, at);
      return either(scope, or(isTypeOf(scope, held, "string"), isArray(scope, held)), lengthOf(held), own, at);
    });
  }
  if (name === "size" && every((member) => member.kind === "collection")) {
    const module = isOfPlainTable(scope, at, name) ? "plain-table" : "table";
    return callRuntime(scope, `${module}.sizeOf`, [present(scope, object)], [type]);
  }
  if (isCollection(type, "Array") && /^\d+$/.test(name))
    return readElement(scope, retype(scope, object, type), int(Number(name)));

  if (isIndexed(type, name)) return valueAt(scope, object, keyNamed(scope, name), indexedType(type, name), at);
  return matchProperty(scope, object, name) ?? readField(scope, object, asReceiver(scope, object, name, at), name, at);
}

export function writeMember(scope: Scope, object: Expr, name: string, given: Expr, at: ts.Node): Expr {
  if (withoutNullish(object.type).kind === "handle") return accessNativeProperty(scope, object, name, given, at);
  if (isIndexed(object.type, name))
    return writeKey(
      scope,
      object,
      keyNamed(scope, name),
      convert(scope, given, indexedType(object.type, name), at),
      at,
    );
  const self = asReceiver(scope, object, name, at);
  const declared = writtenType(scope, self, name, at);
  const value = adapted(given, declared);
  if (awaitsOtherNumbers(scope, value, declared, at)) return value;
  checkNoFloatIsCut(value.type, declared, at);
  // The value keeps its own type, so that a shape with a narrower field than this view's can still take it.
  const changesKind = isPlainNumber(value.type) && !has(declared, value.type.kind);
  const isKept = value.type.kind !== "union" && value.type.kind !== "unknown" && !changesKind;
  const written = isKept ? value : convert(scope, value, declared, at);
  const arm = (inner: Scope, shape: Shape, owner: Expr, [stored]: Expr[]): Expr =>
    writeToShape(inner, shape, owner, name, stored, at);
  const setter = dispatcherFor(
    scope,
    { name: `set ${name}`, receiver: self.type, params: [written.type], result: types.undefinedType, arm },
    at,
  );
  return call(setter, [self, written]);
}

/** `name in object`, or with `mustHaveValue`, whether `object.name` is neither undefined nor null. */
export function hasMember(scope: Scope, object: Expr, name: string, at: ts.Node, mustHaveValue = false): Expr {
  if (!types.membersOf(object.type).every((member) => hasFields(member) || isNullish(member))) {
    refuse(
      at,
      refusals.unsupportedSyntax(`Looking for a key in ${describeType(object.type)}`, "Narrow it to objects first."),
    );
  }
  const bySlot = (inner: Scope, shape: Shape, self: Expr): Expr => {
    const { slot } = slotOf(shape, name) ?? {};
    if (!slot)
      return bool(
        shape.slots.some((other) => other.name === name) || memberOf(scope.world, shape.type, name) !== undefined,
      );
    if (!slot.isAbsent && !mustHaveValue) return bool(true);
    return not(isAbsent(inner, loadSlot(self, shape, name)!, mustHaveValue ? undefined : ["undefined"]));
  };
  const arm = (inner: Scope, shape: Shape, self: Expr): Expr => {
    const { world } = inner;
    const key = (): Expr => keyNamed(inner, name);
    if (mustHaveValue && shape.origin === "dictionary")
      return not(isAbsent(inner, loadFromTable(inner, shape, self, key())));
    const member = memberOf(world, shape.type, name);
    if (mustHaveValue || isOpaque(shape) || (member && !firstKeys(shape).includes(name)))
      return bySlot(inner, shape, self);
    if (name.startsWith("[Symbol.")) return bySlot(inner, shape, self);
    const listed = (): Expr => withHeld(inner.func, [key()], (held) => shapeOwns(inner, shape, self, held));
    if (shape.origin === "dictionary") return listed();
    const fact = factOf(world, shape, slotOf(shape, name) ? "tracked" : "extended");
    return unlessDoubted(world, [fact, factOf(world, shape, "deleted")], bySlot(inner, shape, self), listed);
  };
  const dispatch = {
    name: `has ${name}`,
    detail: `${mustHaveValue}`,
    receiver: object.type,
    params: [],
    result: types.booleanType,
    arm,
  };
  return call(dispatcherFor(scope, dispatch, at), [object]);
}

export function callMember(scope: Scope, object: Expr, name: string, args: CallArguments, at: ts.Node): Expr {
  const self = asReceiver(scope, object, name, at);
  const declared = memberOf(scope.world, self.type, name);
  let signature: types.FunctionType;
  let supplied: ReturnType<typeof supplyArguments>;
  let bindings = new Map<ts.Type, Type>();
  if (declared?.method) {
    ({ bindings, supplied } = inferBindings(scope, declared.method, declared.owner.bindings, args, at));
    signature = typeOfInstance(methodInstance(declared.owner, declared.method, at, bindings));
  } else {
    signature = callableType(fieldType(self.type, name), at);
    supplied = supplyArguments(scope, signature, args);
  }

  const arm = (inner: Scope, shape: Shape, owner: Expr, values: Expr[]): Expr | undefined => {
    const forwarded = forwardedArguments(inner, signature, values);
    const member = memberOf(scope.world, shape.type, name);
    if (member?.method) {
      const typeArgs = declared?.method
        ? typeParametersOf(scope.checker, declared.method).map((part) => bindings.get(part)!)
        : [];
      const isAsSeen =
        member.method === declared?.method &&
        (member.owner === declared.owner || servesCallersView(scope.checker, member.method));
      const own = isAsSeen ? bindings : positionalBindings(scope.checker, member.method, typeArgs);
      return callWithValues(inner, methodInstance(member.owner, member.method, at, own), [owner, ...forwarded], at);
    }
    const method = loadSlot(owner, shape, name, "method");
    if (method) return callValueWith(inner, method, [owner, ...forwarded], at);
    const field = readFromShape(inner, shape, owner, name, at);
    return types.membersOf(field.type).some(({ kind }) => kind === "function")
      ? callValueWith(inner, field, forwarded, at)
      : undefined;
  };
  const params = signature.rest ? [...signature.params, signature.rest] : signature.params;
  const detail = scope.world.types.keyOfBindings(bindings);
  const dispatcher = dispatcherFor(
    scope,
    { name, detail, receiver: self.type, params, result: signature.result, arm },
    at,
  );
  const values = [self, ...arrange(scope, signature, supplied, at)];
  return { ...call(dispatcher, values, scope.world.positionOf(at)), type: signature.result };
}
