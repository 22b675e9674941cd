import type { ts } from "ts-morph";
import { hold, sequence, withHeld } from "../../tree/build.ts";
import type { Expr, Shape, Slot, Stmt } from "../../tree/tree.ts";
import { identityOf } from "../../types/identity.ts";
import { filterMembers, isNullish } from "../../types/queries.ts";
import { alwaysHolds } from "../../types/relations.ts";
import { keysOf, neverType, undefinedType, unionOf, type Field, type ObjectType, type Type } from "../../types/type.ts";
import { unlessDoubted } from "../checks/doubts.ts";
import type { Scope } from "../core/scope.ts";
import { recalled } from "../core/world.ts";
import { convert } from "./convert.ts";
import { factOf, noteFacts, setTable } from "./key-table.ts";
import { zeroOf } from "./represent.ts";

export interface Property {
  value: Expr;
  /** Copied from an optional field, so it may not be there. */
  isUncertain?: boolean;
}

/** A method or accessor of an object literal that needs the object: a closure that takes it first. */
export interface BoundMember {
  name: string;
  role: "method" | "getter" | "setter";
  closure: Expr;
}

export interface ObjectOptions {
  bound?: BoundMember[];
  /** The keys as they are written, if the properties alone do not give that. */
  order?: string[];
  /** For keys that only the run can tell. The table is made only in a plugin that asks for them. */
  keys?: { origin: "spread" | "parsed"; table(): Expr };
}

const shapesByKey = recalled<string, Shape>();

/** Makes an object with a slot for every field of its type. The properties are evaluated in their own order. */
export function makeObject(
  scope: Scope,
  type: ObjectType,
  properties: Map<string, Property>,
  at: ts.Node,
  { bound = [], order = [...properties.keys()], keys }: ObjectOptions = {},
): Expr {
  const { world } = scope;
  const fields = [...type.fields()].filter(([name]) => !bound.some((member) => member.name === name));
  // A cast may leave out a field that the type requires, or give it a placeholder.
  const extra = (name: string, field: Field): Type => {
    const given = properties.get(name);
    if (!given) return field.optional ? neverType : undefinedType;
    return filterMembers(given.value.type, (member) => isNullish(member) && !alwaysHolds(field.type(), member, member));
  };
  const slots: Slot[] = [
    ...fields.map(([name, field]) => ({
      name,
      type: world.journal.once(() => unionOf([field.type(), extra(name, field)])),
      isAbsent: !properties.has(name) || properties.get(name)!.isUncertain,
    })),
    ...bound.map(({ name, role, closure }) => ({ name, role, type: () => closure.type })),
  ];
  const key = `${type.key} ${slots.map((slot) => (slot.role ? slot.name + slot.role + slot.type().key : Number(slot.isAbsent === true)))}`;
  const extras = keysOf(fields.map(([name, field]) => extra(name, field)));
  const orderKey = JSON.stringify(order);
  const shape = shapesByKey(
    world,
    `${key} ${extras} ${keys?.origin ?? orderKey}`,
    () => world.addShape({ type, slots, order, origin: keys?.origin }),
    [orderKey, ...identityOf([type, ...bound.map(({ closure }) => closure.type)])],
  );

  const setup: Stmt[] = [];
  const held = new Map<string, Expr>();
  for (const [name, { value }] of properties) {
    const room = slots.find((slot) => slot.name === name && !slot.role)?.type() ?? value.type;
    held.set(name, hold(scope.func, convert(scope, value, room, at), setup));
  }
  const values = [
    ...fields.map(([name], index) => held.get(name) ?? zeroOf(slots[index].type())),
    ...bound.map(({ closure }) => closure),
  ];
  const made: Expr = { kind: "allocate", type, shape, values };
  if (!keys) return sequence(setup, made);
  if (keys.origin === "parsed") noteFacts(world, shape, "extended");
  const listed = (): Expr =>
    withHeld(scope.func, [made], (self) => sequence([setTable(scope, shape, self, keys.table())], self));
  return sequence(setup, unlessDoubted(world, [factOf(world, shape, "tracked")], made, listed));
}
