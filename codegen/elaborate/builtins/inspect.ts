// How the console shows an object. The types choose what to read, and `runtime/inspect.ts` lays it out.
import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import {
  after,
  binary,
  bool,
  call,
  conditional,
  evaluate,
  hold,
  int,
  sequence,
  text,
  when,
  withHeld,
} from "../../tree/build.ts";
import type { Expr, Shape, Stmt } from "../../tree/tree.ts";
import { describeType, filterMembers, has, hasFields, inherits } from "../../types/queries.ts";
import { holdsAnything, receiverType } from "../../types/relations.ts";
import { arrayOf, membersOf, stringType, unknownType, type Type } from "../../types/type.ts";
import { onDoubt } from "../checks/doubts.ts";
import { callRuntime, isInRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { builtinClass, memberOf } from "../declarations/classes.ts";
import { loadSlot } from "../expressions/fields.ts";
import { callMember } from "../expressions/members.ts";
import { toKey } from "../objects/dynamic-keys.ts";
import { keysOfShape, loadFromTable, storedType } from "../objects/shape-keys.ts";
import { arrayIteration } from "../statements/iteration.ts";
import { readElement } from "../values/arrays.ts";
import { assume, convert } from "../values/convert.ts";
import { dispatcherFor } from "../values/dispatch.ts";
import { askForKeys, factOf, firstKeys, onceKnown } from "../values/key-table.ts";
import { distinction } from "../values/kinds.ts";
import { erase, represent } from "../values/represent.ts";
import { lengthOf, strictEquals } from "../values/tests.ts";
import { isPrimitive, toText } from "../values/text.ts";

const aFunction = text("[Function]");

/** Shows what is in an object, unless it lies too deep or inside itself. */
function contents(scope: Scope, object: Expr, entries: Stmt[], closing: Expr): Expr {
  const ask = (name: string): Expr => callRuntime(scope, `inspect.${name}`, [erase(scope, object)]);
  return conditional(ask("enter"), sequence(entries, closing), ask("skipped"));
}

function property(scope: Scope, shape: Shape, self: Expr, name: string, at: ts.Node): Stmt {
  const slots = shape.slots.filter((slot) => slot.name === name);
  const roles = slots.flatMap(({ role }) => role ?? []).sort();
  const add = (shown: Expr): Stmt => evaluate(callRuntime(scope, "inspect.addField", [text(name), shown]));
  if (roles.includes("method")) return add(aFunction);
  if (roles.length > 0) return add(text(`[${roles.map((role) => role[0].toUpperCase() + role.slice(1)).join("/")}]`));
  return add(inspected(scope, loadSlot(self, shape, name)!, at));
}

/** For an object whose keys are in its table. */
function listedProperties(scope: Scope, shape: Shape, self: Expr, at: ts.Node): Stmt[] {
  const names = new Set(shape.slots.filter(({ role }) => role !== "hidden").map(({ name }) => name));
  return arrayIteration(scope, keysOfShape(scope, shape, self)).loop((item) => {
    const setup: Stmt[] = [];
    const key = hold(scope.func, item as Expr, setup);
    const other = onceKnown(scope, shape, ["extended"], () => {
      const stored = assume(scope, loadFromTable(scope, shape, self, toKey(scope, key, at)), storedType(shape));
      return [evaluate(callRuntime(scope, "inspect.addField", [key, inspected(scope, stored, at)]))];
    });
    const choose = (rest: Stmt, name: string): Stmt =>
      when(strictEquals(scope, key, text(name)), [property(scope, shape, self, name, at)], [rest]);
    return [...setup, [...names].reduce(choose, other)];
  });
}

/** One of the runtime's own classes shows itself through `$inspect`, if it has that. */
function shapeText(scope: Scope, shape: Shape, self: Expr, at: ts.Node): Expr | undefined {
  const { type } = shape;
  if (shape.func) return aFunction;
  if (inherits(type, builtinClass(scope.world, "Error")!)) return callRuntime(scope, "inspect.errorText", [self]);
  if (type.kind === "class" && isInRuntime(type.declaration))
    return memberOf(scope.world, type, "$inspect") && callMember(scope, self, "$inspect", [], at);
  const fields = firstKeys(shape).map((name) => property(scope, shape, self, name, at));
  askForKeys(scope.world, shape);
  onDoubt(scope.world, [factOf(scope.world, shape, "tracked")], () =>
    fields.splice(0, fields.length, ...listedProperties(scope, shape, self, at)),
  );
  return contents(
    scope,
    self,
    [{ kind: "block", body: fields }],
    callRuntime(scope, "inspect.leaveObject", [text(type.kind === "class" ? type.name : "")]),
  );
}

function objectText(scope: Scope, value: Expr, at: ts.Node): Expr {
  const arm = (inner: Scope, shape: Shape, self: Expr): Expr | undefined => shapeText(inner, shape, self, at);
  // Not all that is `unknown` came by a way that shapes are followed on.
  const dispatch = { name: "form to show", receiver: value.type, params: [], result: stringType, arm, isPartial: true };
  return call(dispatcherFor(scope, dispatch, at), [value]);
}

function unknownText(scope: Scope, value: Expr, at: ts.Node): Expr {
  const erased = erase(scope, value);
  const list = represent(scope, erased, arrayOf(unknownType));
  return conditional(
    callRuntime(scope, "inspect.isPrimitive", [erased]),
    callRuntime(scope, "inspect.primitiveText", [erased]),
    conditional(
      callRuntime(scope, "inspect.isList", [erased]),
      inspected(scope, list, at),
      objectText(scope, value, at),
    ),
  );
}

function tupleText(scope: Scope, tuple: Expr, elements: Type[], at: ts.Node): Expr {
  const places = elements.map((_, index) => {
    const shown = inspected(scope, readElement(scope, tuple, int(index)), at);
    return when(binary("<", int(index), lengthOf(tuple)), [evaluate(callRuntime(scope, "inspect.add", [shown]))]);
  });
  return contents(scope, tuple, places, callRuntime(scope, "inspect.leaveArray", [lengthOf(tuple), bool(false)]));
}

/** Tests for one kind of member after another, until the rest can be shown alike. */
function unionText(scope: Scope, value: Expr, at: ts.Node): Expr {
  if (membersOf(value.type).every(hasFields)) return objectText(scope, value, at);
  const part = (keep: (member: Type) => boolean): Expr =>
    inspected(scope, assume(scope, value, filterMembers(value.type, keep)), at);
  const { test, matches } = distinction(scope, value) ?? {};
  if (test && matches)
    return conditional(
      test,
      part(matches),
      part((member) => !matches(member)),
    );
  const joined = receiverType(value.type);
  if (joined.kind === "union") refuse(at, refusals.notPrintable(describeType(value.type)));
  return inspected(scope, convert(scope, value, joined, at), at);
}

/** The value as it is shown inside another. */
export function inspected(scope: Scope, value: Expr, at: ts.Node): Expr {
  const { type } = value;
  const members = membersOf(type);
  if (type.kind === "string") return callRuntime(scope, "inspect.stringText", [value]);
  if (members.some(holdsAnything) && !has(type, "collection"))
    return withHeld(scope.func, [value], (held) => unknownText(scope, held, at));
  if (members.every((member) => isPrimitive(member) && member.kind !== "string"))
    return toText(scope, value, at, "console.showFloat");
  if (members.every(({ kind }) => kind === "function")) return after(value, aFunction);
  if (type.kind === "union") return withHeld(scope.func, [value], (held) => unionText(scope, held, at));
  if (hasFields(type)) return objectText(scope, value, at);
  if (type.kind !== "collection" || type.name === "Promise") refuse(at, refusals.notPrintable(describeType(type)));
  // Its places tell apart what its cells cannot.
  if (type.elements && membersOf(type.args[0]).filter(({ kind }) => kind === "collection").length > 1)
    return withHeld(scope.func, [value], (held) => tupleText(scope, held, type.elements!, at));
  return callRuntime(scope, `inspect.${type.name.toLowerCase()}Text`, [value], type.args, at);
}

/** All that the console shows of a value, with `depth` levels below its own. */
export function inspection(scope: Scope, value: Expr, depth: Expr, at: ts.Node): Expr {
  return sequence([evaluate(callRuntime(scope, "inspect.start", [depth]))], inspected(scope, value, at));
}
