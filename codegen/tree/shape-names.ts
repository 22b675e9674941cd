import { docOf } from "../frontend/docs.ts";
import type { Meaning } from "../ir/ir.ts";
import { firstSlot } from "../runtime/layout.ts";
import { ancestorsOf, describeType } from "../types/queries.ts";
import type { Type } from "../types/type.ts";
import type { Shape } from "./tree.ts";

function typeName(type: Type): string | undefined {
  const name = describeType(type);
  return /^\S+$/.test(name) ? name : undefined;
}

/** A closure goes by its function, and an object of no named type by its first fields. */
export function shapeName({ type, slots, func }: Shape): string {
  if (func) return func.title ?? func.name;
  return typeName(type) ?? ["object", ...slots.slice(0, 3).map(({ name }) => name)].join(" ");
}

/** An inherited field belongs to the class that declares it, so that it has one name in all subclasses. */
export function fieldMeaning({ type, slots }: Shape, index: number): Meaning {
  const { name } = slots[index];
  const owner = type.kind === "class" ? ancestorsOf(type).find((each) => each.fields().has(name)) : undefined;
  const member = owner?.declaration.members.find((each) => each.name && "text" in each.name && each.name.text === name);
  // Objects of no named type share their fields' names, so no one comment is true of them all.
  const declaration = type.kind === "object" && typeName(type) ? type.fields().get(name)?.declaration : member;
  return {
    kind: "field",
    value: firstSlot + index,
    name,
    owner: typeName(owner ?? type) ?? "Object",
    doc: declaration && docOf(declaration),
  };
}
