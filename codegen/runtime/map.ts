import { erase, restore } from "./intrinsics";
import { entryFor, nextEntry, tableOf } from "./table";

// The methods of Map. Each takes the map first.

/** @inline */
export function get<K, V>(self: Map<K, V>, key: K): V | undefined {
  return restore<V | undefined>(entryFor(self, key)?.value);
}

/** @movesOnly */
export function set<K, V>(self: Map<K, V>, key: K, value: V): Map<K, V> {
  tableOf(self).put(erase(key), erase(value));
  return self;
}

export function has<K, V>(self: Map<K, V>, key: K): boolean {
  return entryFor(self, key) !== undefined;
}

/** @movesOnly */
function remove<K, V>(self: Map<K, V>, key: K): boolean {
  return tableOf(self).remove(erase(key));
}
export { remove as delete };

/** @movesOnly */
export function clear<K, V>(self: Map<K, V>): void {
  tableOf(self).clear();
}

export function forEach<K, V>(self: Map<K, V>, visit: (value: V, key: K, map: Map<K, V>) => void): void {
  for (let entry = nextEntry(self, undefined); entry; entry = nextEntry(self, entry)) {
    visit(restore<V>(entry.value), restore<K>(entry.key), self);
  }
}
