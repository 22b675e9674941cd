// `structuredClone`. The types choose what to copy, and `runtime/clone.ts` keeps what is shared shared.
import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import * as build from "../../tree/build.ts";
import type { Expr, Shape, Stmt } from "../../tree/tree.ts";
import { describeType, filterMembers, hasFields } from "../../types/queries.ts";
import { holdsAnything } from "../../types/relations.ts";
import { membersOf, type Type } from "../../types/type.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { loadSlot, slotOf } from "../expressions/fields.ts";
import { toKey } from "../objects/dynamic-keys.ts";
import { entriesOf } from "../objects/enumeration.ts";
import { storedType, storeInTable } from "../objects/shape-keys.ts";
import { assume } from "../values/convert.ts";
import { dispatcherFor } from "../values/dispatch.ts";
import { onceKnown, setTable, tableOf } from "../values/key-table.ts";
import { distinction } from "../values/kinds.ts";
import { erase, represent } from "../values/represent.ts";
import { truthy } from "../values/tests.ts";
import { isPrimitive } from "../values/text.ts";

function uncloneable(type: Type, at: ts.Node): never {
  refuse(
    at,
    refusals.unsupportedSyntax(
      `structuredClone of ${describeType(type)}`,
      "Keep to plain data, or write a method that copies it.",
    ),
  );
}

/** Gives the copy its values. It is noted as the copy first, since they may lead back to it. */
function filling(scope: Scope, shape: Shape, self: Expr, copy: Expr, at: ts.Node): Stmt[] {
  const fields = shape.slots.filter(({ role }) => role !== "hidden");
  if (fields.some(({ role }) => role)) uncloneable(shape.type, at);
  const stores = fields.map(({ name }) =>
    build.evaluate(build.store(copy, slotOf(shape, name)!.offset, cloned(scope, loadSlot(self, shape, name)!, at))),
  );
  const keys = (): Stmt[] => [
    setTable(scope, shape, copy, callRuntime(scope, "clone.copyOfKeys", [tableOf(scope, shape, self)])),
  ];
  return [...stores, onceKnown(scope, shape, ["tracked"], keys)];
}

function objectCopy(scope: Scope, shape: Shape, self: Expr, at: ts.Node): Expr {
  const { type } = shape;
  if (type.kind !== "object") uncloneable(type, at);
  const note = (copy: Expr): Stmt =>
    build.evaluate(callRuntime(scope, "clone.note", [erase(scope, self), erase(scope, copy)]));
  const made = build.withHeld(scope.func, [{ kind: "allocate", type, shape }], (copy) =>
    build.sequence(
      [
        note(copy),
        ...(shape.origin === "dictionary"
          ? entries(scope, shape, self, copy, at)
          : filling(scope, shape, self, copy, at)),
      ],
      copy,
    ),
  );
  return build.withHeld(scope.func, [callRuntime(scope, "clone.copyOf", [erase(scope, self)])], (known) =>
    build.conditional(truthy(scope, build.cast(known, type)), build.cast(known, type), made),
  );
}

function entries(scope: Scope, shape: Shape, self: Expr, copy: Expr, at: ts.Node): Stmt[] {
  return entriesOf(
    scope,
    self,
    storedType(shape),
    at,
  )((name, value) => [
    build.evaluate(
      build.withHeld(scope.func, [toKey(scope, name, at), cloned(scope, value, at)], (key, held) =>
        storeInTable(scope, shape, copy, key, held),
      ),
    ),
  ]);
}

/** A copy of the value, of the same type. */
export function cloned(scope: Scope, value: Expr, at: ts.Node): Expr {
  const { type } = value;
  const members = membersOf(type);
  if (type.kind === "unknown") uncloneable(type, at);
  if (isPrimitive(type)) return value;
  if (members.every(hasFields)) {
    const arm = (inner: Scope, shape: Shape, self: Expr): Expr => objectCopy(inner, shape, self, at);
    if (
      members.some((member) => holdsAnything(member) && member.kind === "object" && !member.inferred && !member.index)
    )
      uncloneable(type, at);
    return build.call(dispatcherFor(scope, { name: "clone", receiver: type, params: [], result: type, arm }, at), [
      value,
    ]);
  }
  if (type.kind === "collection" && type.name !== "Promise")
    return build.cast(callRuntime(scope, `clone.clone${type.name}`, [value], type.args, at), type);
  return build.withHeld(scope.func, [value], (held) => {
    const { test, matches } = distinction(scope, held) ?? uncloneable(type, at);
    const part = (keep: (member: Type) => boolean): Expr =>
      represent(scope, cloned(scope, assume(scope, held, filterMembers(type, keep)), at), type);
    return build.conditional(
      test,
      part(matches),
      part((member) => !matches(member)),
    );
  });
}

export function structuredCopy(scope: Scope, value: Expr, at: ts.Node): Expr {
  const forget = build.evaluate(callRuntime(scope, "clone.forget", []));
  return build.withHeld(scope.func, [value], (original) =>
    build.withHeld(scope.func, [build.sequence([forget], cloned(scope, original, at))], (copy) =>
      build.sequence([forget], copy),
    ),
  );
}
