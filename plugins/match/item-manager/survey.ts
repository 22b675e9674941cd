// The one pass over the entities, which sorts them by item.
import { GetMaxEntities, IsValidEdict, MaxClients, PropType } from "typepawn/sourcemod";
import { classnameOf, integerProp, isHeld, textProp } from "./entities";
import type { Item } from "./items";
import { weaponOfSpawner, weaponWithId } from "./weapons";

/** A weapon's spawners go by the weapon's own classname. */
function kindOf(entity: number): string {
  const classname = classnameOf(entity);
  if (classname !== "weapon_spawn") return weaponOfSpawner(classname) ?? classname;
  return weaponWithId(integerProp(entity, PropType.Prop_Send, "m_weaponID") ?? 0) ?? classname;
}

/** Where two items match one entity, this decides, and not the order of the config. */
function mostSpecificFirst(a: Item, b: Item): number {
  if (a.specifiers.length !== b.specifiers.length) return b.specifiers.length - a.specifiers.length;
  return a.name < b.name ? -1 : 1;
}

function byClassname(items: readonly Item[]): Map<string, Item[]> {
  const index = new Map<string, Item[]>();
  for (const item of [...items].sort(mostSpecificFirst)) {
    index.set(item.classname, [...(index.get(item.classname) ?? []), item]);
  }
  return index;
}

function matches(item: Item, entity: number): boolean {
  return item.specifiers.every(({ table, prop, value }) => textProp(entity, table, prop) === value);
}

/** The entities of each item that lie about. What someone holds is not among them. */
export function survey(items: readonly Item[]): Map<Item, number[]> {
  const candidates = byClassname(items);
  const found = new Map<Item, number[]>();
  for (const item of items) found.set(item, []);
  const end = items.length > 0 ? GetMaxEntities() : 0;
  for (let entity = MaxClients + 1; entity < end; entity++) {
    if (!IsValidEdict(entity)) continue;
    const item = candidates.get(kindOf(entity))?.find((candidate) => matches(candidate, entity));
    if (item !== undefined && !isHeld(entity)) found.get(item)?.push(entity);
  }
  return found;
}
