import { isCollection } from "../../types/queries.ts";
import { membersOf, type CollectionType, type Type } from "../../types/type.ts";
import { perBuild, type World } from "../core/world.ts";

// An array does not know its element type. These are the ones that can be behind an `unknown`.

type Watcher = (array: CollectionType) => void;

const erased = perBuild(() => ({ arrays: new Map<string, CollectionType>(), watchers: [] as Watcher[] }));

export function noteErased(world: World, type: Type): void {
  const { arrays, watchers } = erased(world);
  for (const array of membersOf(type).filter((member) => isCollection(member, "Array"))) {
    if (arrays.has(array.key)) continue;
    arrays.set(array.key, array);
    for (const watcher of watchers) world.later(() => watcher(array));
    noteErased(world, array.args[0]);
  }
}

/** Calls `watcher`, later, for each such array, now or in the future. */
export function watchErased(world: World, watcher: Watcher): void {
  const { arrays, watchers } = erased(world);
  watchers.push(watcher);
  for (const array of arrays.values()) world.later(() => watcher(array));
}
