import type { ts } from "ts-morph";
import { Diverged } from "../../replay/journal.ts";
import { cast, evaluate, int, load, store, text, undefinedValue, when } from "../../tree/build.ts";
import { fieldMeaning } from "../../tree/shape-names.ts";
import type { Expr, Shape, Stmt } from "../../tree/tree.ts";
import { ancestorsOf } from "../../types/queries.ts";
import { booleanType, undefinedType, unionOf, unknownType, type Type } from "../../types/type.ts";
import { onDoubt, raiseDoubt, unlessDoubted } from "../checks/doubts.ts";
import { typeError } from "../checks/faults.ts";
import { fillLater } from "../core/late.ts";
import { callRuntime, isInRuntime, runtimeExport } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import type { World } from "../core/world.ts";

// An object's keys are those of its shape, until the program could tell otherwise. Then that shape gains a hidden
// slot for a table, which lists its keys in their order and holds the values of those that have no slot.
// A dictionary is a shape with that slot and no other.

/**
 * What some part of the program does to objects of a shape. `tracked`: their keys are asked for, and can differ from
 * the shape's. `extended`: they have keys with no slot. `deleted`, `frozen`: they meet `delete`, or `Object.freeze`.
 */
type Fact = "tracked" | "extended" | "deleted" | "frozen";

export function factOf(world: World, shape: Shape, fact: Fact): string {
  return `${fact} ${world.types.serialOf(shape)}`;
}

export function noteFacts(world: World, shape: Shape, ...facts: Fact[]): void {
  raiseDoubt(world, ...facts.map((fact) => factOf(world, shape, fact)));
}

/** A closure or an object of the runtime's has no keys, and can get none. */
export function isOpaque({ func, type }: Shape): boolean {
  return func !== undefined || (type.kind === "class" && isInRuntime(type.declaration));
}

/** The keys that every object of this shape starts with, in Node's order. */
export function firstKeys({ order, slots, type }: Shape): string[] {
  const ancestors =
    type.kind === "class" ? ancestorsOf(type).filter(({ declaration }) => isInRuntime(declaration)) : [];
  const isOwn = (name: string): boolean => !name.includes("#") && !ancestors.some((base) => base.fields().has(name));
  const names = order ?? slots.map(({ name }) => name).filter(isOwn);
  return Object.keys(Object.fromEntries(names.filter((name) => !name.startsWith("[Symbol.")).map((name) => [name, 0])));
}

function hiddenSlot({ journal }: World, shape: Shape, name: string, type: Type): Expr {
  const placeNow = (): number => {
    const found = shape.slots.findIndex((slot) => slot.role === "hidden" && slot.name === name);
    return found < 0 ? shape.slots.length : found;
  };
  // Its place depends on which others this build has added.
  const index = journal.observe(placeNow);
  journal.effect(() => {
    if (placeNow() !== index) throw new Diverged();
    if (index < shape.slots.length) return;
    shape.slots.push({ name, role: "hidden", type: () => type });
    journal.undoAfterPass(() => shape.slots.pop());
  });
  const meaning = fieldMeaning(shape, index);
  return { ...int(meaning.value), meaning };
}

export function tableType(world: World): Type {
  return world.classes.classType(world, runtimeExport(world, "table", "Table") as ts.ClassDeclaration, []);
}

const tableSlot = (world: World): Type => unionOf([tableType(world), undefinedType]);

/** The object's table, or `undefined` while its keys are the first ones. */
export function tableOf({ world }: Scope, shape: Shape, self: Expr): Expr {
  noteFacts(world, shape, "tracked");
  return load(tableSlot(world), self, hiddenSlot(world, shape, "#keys", tableSlot(world)));
}

export function setTable({ world }: Scope, shape: Shape, self: Expr, table: Expr): Stmt {
  return evaluate(store(self, hiddenSlot(world, shape, "#keys", tableSlot(world)), cast(table, tableSlot(world))));
}

/** Notes that the program asks for these objects' keys. A shape whose keys never differ needs no table for that. */
export function askForKeys(world: World, shape: Shape): void {
  if (shape.origin || shape.slots.some(({ isAbsent }) => isAbsent)) noteFacts(world, shape, "tracked");
}

/** Like `tableOf`, for one who only asks. */
export function tableIfAny(scope: Scope, shape: Shape, self: Expr): Expr {
  const { world } = scope;
  askForKeys(world, shape);
  const none = cast(undefinedValue, tableSlot(world));
  return unlessDoubted(world, [factOf(world, shape, "tracked")], none, () => tableOf(scope, shape, self));
}

export function frozenSlot({ world }: Scope, shape: Shape): Expr {
  return hiddenSlot(world, shape, "#frozen", booleanType);
}

/** Statements that are there only if one of the facts ever holds. */
export function onceKnown({ world }: Scope, shape: Shape, facts: Fact[], statements: () => Stmt[]): Stmt {
  const block: Stmt = { kind: "block", body: [] };
  const names = facts.map((fact) => factOf(world, shape, fact));
  fillLater(world, block, statements, (write) => onDoubt(world, names, write));
  return block;
}

export function requireThawed(scope: Scope, shape: Shape, self: Expr): Stmt {
  return onceKnown(scope, shape, ["frozen"], () => [
    when(load(booleanType, self, frozenSlot(scope, shape)), [typeError(scope, "Cannot change a frozen object")]),
  ]);
}

/** A key as the tables hold it. */
export function keyNamed(scope: Scope, name: string): Expr {
  return /^(0|[1-9]\d{0,8})$/.test(name)
    ? callRuntime(scope, "dictionary.keyOfInteger", [int(Number(name))])
    : cast(text(name), unknownType);
}
