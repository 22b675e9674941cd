import { newArray, peek, poke } from "./array-store";
import { bits, load } from "./intrinsics";
import { firstSlot, floatShape, integerShape, stringShape } from "./layout";
import { RoundToFloor } from "./natives";
import { hashText } from "./text";
import { shapeOf, unboxInteger, valuesEqual } from "./values";

// The one hash table behind every Map and Set, holding tagged keys and values.

export class Entry {
  value: unknown;
  hash = 0;
  isRemoved = false;
  sameBucket: Entry | undefined;
  next: Entry | undefined;
  previous: Entry | undefined;

  constructor(readonly key: unknown) {}
}

function isNotANumber(key: unknown): boolean {
  return shapeOf(key) === floatShape && !valuesEqual(key, key);
}

function hashOf(key: unknown): number {
  if (bits<number>(key) < 0) return unboxInteger(key);
  const shape = shapeOf(key);
  if (shape === stringShape) return hashText(bits<string>(key));
  if (shape === integerShape) return unboxInteger(key);
  // A whole float must meet the integer of the same value. Objects never move, so an address is a hash.
  return shape === floatShape ? RoundToFloor(load<float>(key, firstSlot)) : bits<number>(key);
}

export class Table {
  size = 0;
  first: Entry | undefined;
  last: Entry | undefined;
  buckets: (Entry | undefined)[] = [undefined];

  private bucketOf(hash: number): number {
    return (hash ^ (hash >>> 7) ^ (hash >>> 16)) & (this.buckets.length - 1);
  }

  private search(key: unknown, hash: number): Entry | undefined {
    for (let entry = peek(this.buckets, this.bucketOf(hash)); entry; entry = entry.sameBucket) {
      if (bits<number>(entry.key) === bits<number>(key)) return entry;
      if (entry.hash !== hash) continue;
      if (valuesEqual(entry.key, key) || (isNotANumber(key) && isNotANumber(entry.key))) return entry;
    }
    return undefined;
  }

  private link(entry: Entry): void {
    const bucket = this.bucketOf(entry.hash);
    entry.sameBucket = peek(this.buckets, bucket);
    poke(this.buckets, bucket, entry);
  }

  find(key: unknown): Entry | undefined {
    return this.search(key, hashOf(key));
  }

  /** @outline */
  valueAt(key: unknown): unknown {
    return this.find(key)?.value;
  }

  put(key: unknown, value: unknown): void {
    const hash = hashOf(key);
    let entry = this.search(key, hash);
    if (!entry) {
      if (this.size === this.buckets.length) {
        this.buckets = newArray<Entry | undefined>(this.size < 4 ? 8 : this.size * 2);
        for (let old = this.first; old; old = old.next) this.link(old);
      }
      entry = new Entry(key);
      entry.hash = hash;
      entry.previous = this.last;
      if (this.last) this.last.next = entry;
      else this.first = entry;
      this.last = entry;
      this.link(entry);
      this.size++;
    }
    entry.value = value;
  }

  remove(key: unknown): boolean {
    const entry = this.find(key);
    if (!entry) return false;
    const bucket = this.bucketOf(entry.hash);
    let before = peek(this.buckets, bucket);
    if (before === entry) poke(this.buckets, bucket, entry.sameBucket);
    else {
      while (before && before.sameBucket !== entry) before = before.sameBucket;
      if (before) before.sameBucket = entry.sameBucket;
    }
    if (entry.previous) entry.previous.next = entry.next;
    else this.first = entry.next;
    if (entry.next) entry.next.previous = entry.previous;
    else this.last = entry.previous;
    entry.isRemoved = true;
    this.size--;
    return true;
  }

  clear(): void {
    for (let entry = this.first; entry; entry = entry.next) entry.isRemoved = true;
    this.first = undefined;
    this.last = undefined;
    this.size = 0;
    this.buckets = [undefined];
  }

  /** The entry to visit after `visited`, even if that and its neighbours have been removed since. */
  after(visited: Entry | undefined): Entry | undefined {
    let entry = visited;
    while (entry?.isRemoved) entry = entry.previous;
    return entry ? entry.next : this.first;
  }
}

export function tableOf<Collection>(collection: Collection): Table {
  return bits<Table>(collection);
}

export function newTable(): Table {
  return new Table();
}

export function sizeOf<Collection>(collection: Collection): number {
  return tableOf(collection).size;
}

export function nextEntry<Collection>(collection: Collection, visited: Entry | undefined): Entry | undefined {
  return tableOf(collection).after(visited);
}
