import type { ts } from "ts-morph";
import { hold, sequence } from "../../tree/build.ts";
import type { Expr, Shape, Slot, Stmt } from "../../tree/tree.ts";
import type { ObjectType } from "../../types/type.ts";
import type { Scope } from "../core/scope.ts";
import { perBuild, remember } from "../core/world.ts";
import { convert, zeroOf } from "./convert.ts";

export interface Property {
  value: Expr;
  /** Copied from an optional field, so it may not be there. */
  isUncertain?: boolean;
}

/** A method or accessor of an object literal that needs the object: a closure that takes it first. */
export interface BoundMember {
  name: string;
  role: NonNullable<Slot["role"]>;
  closure: Expr;
}

const shapesByKey = perBuild(() => new Map<string, Shape>());

/** Makes an object with a slot for every field of its type. The properties are evaluated in their own order. */
export function makeObject(
  scope: Scope,
  type: ObjectType,
  properties: Map<string, Property>,
  at: ts.Node,
  bound: BoundMember[] = [],
): Expr {
  const fields = [...type.fields()].filter(([name]) => !bound.some((member) => member.name === name));
  const slots: Slot[] = [
    ...fields.map(([name, field]) => ({
      name,
      type: field.type,
      isAbsent: !properties.has(name) || properties.get(name)!.isUncertain,
    })),
    ...bound.map(({ name, role, closure }) => ({ name, role, type: () => closure.type })),
  ];
  const key = `${type.key} ${slots.map((slot) => (slot.role ? slot.name + slot.role + slot.type().key : Number(slot.isAbsent === true)))}`;
  const shape = remember(shapesByKey(scope.world), key, () => scope.world.flows.addShape({ type, slots }));

  const setup: Stmt[] = [];
  const held = new Map<string, Expr>();
  for (const [name, { value }] of properties) {
    held.set(name, hold(scope.func, convert(scope, value, type.fields().get(name)?.type() ?? value.type, at), setup));
  }
  const values = [
    ...fields.map(([name, field]) => held.get(name) ?? zeroOf(field.type())),
    ...bound.map(({ closure }) => closure),
  ];
  return sequence(setup, { kind: "allocate", type, shape, values });
}
