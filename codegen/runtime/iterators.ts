import { peek } from "./array-store";
import { restore } from "./intrinsics";
import { nextEntry, tableOf, type Entry } from "./table";
import { sequenceAt } from "./text";
import { isArray } from "./values";

// The iterators of collections, for where one is kept or handed on. A loop over a known collection needs none.

type Step<T> = IteratorResult<T, undefined>;

class Cursor<T> {
  private isDone = false;

  /** `advance` moves to the next element, if there is one. */
  constructor(
    private readonly advance: () => boolean,
    private readonly current: () => T,
  ) {}

  next(): Step<T> {
    this.isDone ||= !this.advance();
    if (this.isDone) return { value: undefined, done: true };
    return { value: this.current(), done: false };
  }

  [Symbol.iterator](): Cursor<T> {
    return this;
  }
}

function overArray<T, Item>(self: T[], itemAt: (index: number) => Item): IterableIterator<Item, undefined> {
  let index = -1;
  return new Cursor<Item>(
    () => ++index < self.length,
    () => itemAt(index),
  );
}

function overTable<Table, Item>(self: Table, itemOf: (entry: Entry) => Item): IterableIterator<Item, undefined> {
  let entry: Entry | undefined;
  return new Cursor<Item>(
    () => (entry = nextEntry(self, entry)) !== undefined,
    () => itemOf(entry!),
  );
}

export function keysOfArray<T>(self: T[]): IterableIterator<number, undefined> {
  return overArray<T, number>(self, (index) => index);
}

export function valuesOfArray<T>(self: T[]): IterableIterator<T, undefined> {
  return overArray<T, T>(self, (index) => peek(self, index));
}

export function entriesOfArray<T>(self: T[]): IterableIterator<[number, T], undefined> {
  return overArray<T, [number, T]>(self, (index) => [index, peek(self, index)]);
}

export function keysOfMap<K, V>(self: Map<K, V>): IterableIterator<K, undefined> {
  return overTable<Map<K, V>, K>(self, (entry) => restore<K>(entry.key));
}

export function valuesOfMap<K, V>(self: Map<K, V>): IterableIterator<V, undefined> {
  return overTable<Map<K, V>, V>(self, (entry) => restore<V>(entry.value));
}

export function entriesOfMap<K, V>(self: Map<K, V>): IterableIterator<[K, V], undefined> {
  return overTable<Map<K, V>, [K, V]>(self, (entry) => [restore<K>(entry.key), restore<V>(entry.value)]);
}

export function valuesOfSet<T>(self: Set<T>): IterableIterator<T, undefined> {
  return overTable<Set<T>, T>(self, (entry) => restore<T>(entry.key));
}
export { valuesOfSet as keysOfSet };

export function entriesOfSet<T>(self: Set<T>): IterableIterator<[T, T], undefined> {
  return overTable<Set<T>, [T, T]>(self, (entry) => [restore<T>(entry.key), restore<T>(entry.key)]);
}

export function characters(self: string): IterableIterator<string, undefined> {
  let index = 0;
  let character = "";
  const advance = (): boolean => {
    index += character.length;
    if (index < self.length) character = sequenceAt(self, index);
    return index < self.length;
  };
  return new Cursor<string>(advance, () => character);
}

/** Tells a Set of pairs from a Map whose keys are no arrays. On the heap, both are a table. */
export function holdsPairs(collection: unknown): boolean {
  return isArray(tableOf(collection).first?.key);
}
