import { peek, poke } from "./array-store";
import { typeError } from "./faults";
import { bits, cloned, isTagged } from "./intrinsics";
import { Table } from "./table";

/** The copy of each object that `structuredClone` has met. */
const copies = new Map<unknown, unknown>();

export function forget(): void {
  copies.clear();
}

export function copyOf(original: unknown): unknown {
  return copies.get(original);
}

export function note(original: unknown, copy: unknown): void {
  copies.set(original, copy);
}

export function cloneArray<T>(list: T[]): T[] {
  const known = copyOf(bits<unknown>(list));
  if (known) return bits<T[]>(known);
  const copy = list.slice();
  note(bits<unknown>(list), bits<unknown>(copy));
  if (isTagged<T>()) for (let index = 0; index < copy.length; index++) poke(copy, index, cloned<T>(peek(list, index)));
  return copy;
}

export function cloneSet<T>(set: Set<T>): Set<T> {
  const known = copyOf(bits<unknown>(set));
  if (known) return bits<Set<T>>(known);
  const copy = new Set<T>();
  note(bits<unknown>(set), bits<unknown>(copy));
  for (const value of set) copy.add(cloned<T>(value));
  return copy;
}

export function cloneMap<K, V>(map: Map<K, V>): Map<K, V> {
  const known = copyOf(bits<unknown>(map));
  if (known) return bits<Map<K, V>>(known);
  const copy = new Map<K, V>();
  note(bits<unknown>(map), bits<unknown>(copy));
  for (const [key, value] of map) copy.set(cloned<K>(key), cloned<V>(value));
  return copy;
}

/** The table holds the values of keys that the object's type lacks, so there is no type to copy those by. */
export function copyOfKeys(keys: Table | undefined): Table | undefined {
  if (!keys) return undefined;
  const copy = new Table();
  for (let entry = keys.first; entry; entry = entry.next) {
    if (typeof entry.value === "object" && entry.value !== null)
      typeError("structuredClone cannot copy an object under a key that its owner's type lacks");
    copy.put(entry.key, entry.value);
  }
  return copy;
}
