import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { iteratorKey } from "../../frontend/syntax.ts";
import type { Expr, Stmt } from "../../tree/tree.ts";
import { protocolOf, valueOfStep } from "../../types/iterables.ts";
import { describeType, filterMembers, hasFields, isCollection } from "../../types/queries.ts";
import { join, receiverType } from "../../types/relations.ts";
import type { Type } from "../../types/type.ts";
import { isOfRuntimeClass } from "../checks/membership.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { callableType } from "../expressions/closures.ts";
import { fieldType } from "../expressions/fields.ts";
import { callMember, hasMember, readMember } from "../expressions/members.ts";
import { checkOneLayout, type Iteration } from "../values/arrays.ts";
import { assume, convert, retype } from "../values/convert.ts";
import { erase } from "../values/represent.ts";
import { isArray, isTypeOf, truthy } from "../values/tests.ts";
import * as build from "../../tree/build.ts";
import * as types from "../../types/type.ts";

// JavaScript's protocol of iteration, for whatever is not one known collection.

export function notIterable(type: Type, at: ts.Node): never {
  refuse(at, refusals.unsupportedSyntax(`Looping over ${describeType(type)}`, "Narrow it to one iterable type first."));
}

/** What an iterator's `next()` gives. */
export function stepTypeOf(iterator: Type, at: ts.Node): Type {
  return callableType(fieldType(iterator, "next"), at).result;
}

/** The iterator of one kind of value. `view` is `keys`, `values` or `entries`. */
export function iteratorOfOne(scope: Scope, value: Expr, at: ts.Node, view?: string): Expr {
  const { type } = value;
  if (type.kind === "string") return callRuntime(scope, "iterators.characters", [value]);
  if (type.kind === "collection" && type.name !== "Promise") {
    const name = `${view ?? (type.name === "Map" ? "entries" : "values")}Of${type.name}`;
    return callRuntime(
      scope,
      `iterators.${name}`,
      [build.cast(value, types.collectionOf(type.name, type.args))],
      type.args,
      at,
    );
  }
  checkOneLayout(type, at);
  const isIterable = (member: Type): boolean => hasFields(member) && member.fields().has(iteratorKey);
  return types.membersOf(type).every(isIterable)
    ? callMember(scope, value, iteratorKey, [], at)
    : notIterable(type, at);
}

/** `value[Symbol.iterator]()`, which for a union is that of whichever member it is. */
export function iteratorOf(scope: Scope, given: Expr, at: ts.Node): Expr {
  const whole = receiverType(given.type);
  const setup: Stmt[] = [];
  const value = build.hold(scope.func, convert(scope, given, whole, at), setup);
  const part = (name: "Array" | "Set" | "Map"): Type => filterMembers(whole, (member) => isCollection(member, name));
  const [set, map] = [part("Set"), part("Map")];
  if (set.kind === "collection" && map.kind === "collection") {
    const holdsPairs = isCollection(set.args[0], "Array") && map.args[0].kind !== "unknown";
    if (!holdsPairs || types.membersOf(map.args[0]).some(({ kind }) => kind === "collection")) notIterable(whole, at);
  }
  const isTable = (): Expr => isOfRuntimeClass(scope, erase(scope, value), "table", "Table");
  const isSet = (): Expr =>
    map.kind === "never"
      ? isTable()
      : build.and(isTable(), callRuntime(scope, "iterators.holdsPairs", [erase(scope, value)]));
  const kinds: [Type, () => Expr][] = [
    [part("Array"), () => isArray(scope, value)],
    [filterMembers(whole, ({ kind }) => kind === "string"), () => isTypeOf(scope, value, "string")],
    [set, isSet],
    [map, isTable],
    [
      filterMembers(
        whole,
        (member) => member.kind !== "string" && !(member.kind === "collection" && member.name !== "Promise"),
      ),
      isTable,
    ],
  ];
  const arms = kinds
    .filter(([type]) => type.kind !== "never")
    .map(([type, test]) => ({ test, iterator: iteratorOfOne(scope, assume(scope, value, type), at) }));
  if (arms.length <= 1) return build.sequence(setup, arms[0]?.iterator ?? notIterable(whole, at));
  const values = (isDone: boolean): Type =>
    join(arms.map(({ iterator }) => valueOfStep(stepTypeOf(iterator.type, at), isDone)));
  const common = protocolOf("Iterator", [values(false), values(true), types.unknownType]);
  const iterators = arms.map(({ iterator }) => convert(scope, iterator, common, at));
  const chosen = iterators.reduceRight((rest, iterator, index) =>
    build.conditional(arms[index].test(), iterator, rest),
  );
  return build.sequence(setup, chosen);
}

/** The `value` of a step, which its `done` has shown to be a `type`. */
export function valueOf(scope: Scope, step: Expr, type: Type, at: ts.Node): Expr {
  return retype(scope, readMember(scope, step, "value", at), type);
}

export function isDone(scope: Scope, step: Expr, at: ts.Node): Expr {
  const mayEnd = types.membersOf(step.type).some((member) => hasFields(member) && member.fields().has("done"));
  return mayEnd ? truthy(scope, readMember(scope, step, "done", at)) : build.bool(false);
}

/** A loop that is left early calls its iterator's `return`. Where none has one, it needs no `finally`. */
function closing(scope: Scope, iterator: Expr, isOpen: Expr, loop: Stmt, at: ts.Node): Stmt {
  const body = [loop];
  const declares = ({ type }: { type: Type }): boolean => hasFields(type) && type.fields().has("return");
  const members = types.membersOf(iterator.type).filter((type) => declares({ type }));
  for (const member of members) {
    scope.world.flows.watch(member, (shape) => {
      if (!declares(shape) || body[0] !== loop) return;
      const close = build.evaluate(callMember(scope, iterator, "return", [], at));
      const mustClose = build.and(isOpen, hasMember(scope, iterator, "return", at, true));
      body[0] = { kind: "finally", body: [loop], cleanup: [build.when(mustClose, [close])] };
    });
  }
  return { kind: "block", body };
}

export function protocolIteration(scope: Scope, value: Expr, at: ts.Node): Iteration {
  const made = iteratorOf(scope, value, at);
  const element = valueOfStep(stepTypeOf(made.type, at), false);
  return {
    element,
    loop(body, given) {
      const label = given ?? { name: "loop" };
      const setup: Stmt[] = [];
      const iterator = build.hold(scope.func, made, setup);
      const isOpen = scope.temporary(types.booleanType, "isOpen");
      const mark = (now: boolean): Stmt => build.evaluate(build.set(isOpen, build.bool(now)));
      const turn = [mark(false)];
      const step = build.hold(scope.func, callMember(scope, iterator, "next", [], at), turn);
      turn.push(build.when(isDone(scope, step, at), [build.leave(label)]));
      const item = build.hold(scope.func, valueOf(scope, step, element, at), turn);
      const loop: Stmt = { kind: "loop", label, body: [...turn, mark(true), ...body(item)] };
      // Only a loop that has a label can be left early.
      const whole = given ? closing(scope, iterator, build.get(isOpen), loop, at) : loop;
      return [...setup, build.initialize(isOpen, build.bool(false)), whole];
    },
  };
}
