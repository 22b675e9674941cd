import { newArray, storeOf } from "./array-store";
import { bits, load, store } from "./intrinsics";
import {
  firstSlot,
  floatShape,
  hashAt,
  integerShape,
  shapeAt,
  smallIntegerBias,
  storeHeader,
  stringShape,
} from "./layout";
import { RoundToFloor } from "./natives";
import { hashText } from "./text";
import { shapeOf, valuesEqual } from "./values";

// The one hash table behind every Map and Set, holding tagged keys and values.

const goldenRatio = 0x9e3779b1;

export class Entry {
  isRemoved = false;
  sameBucket: Entry | undefined;
  next: Entry | undefined;

  constructor(
    readonly key: unknown,
    readonly hash: number,
    public value: unknown,
    public previous: Entry | undefined,
  ) {}
}

function isNotANumber(key: unknown): boolean {
  return shapeOf(key) === floatShape && !valuesEqual(key, key);
}

/** @outline */
function hashOfObject(key: unknown): number {
  const shape = shapeOf(key);
  if (shape === stringShape) return hashText(bits<string>(key));
  // A whole float must meet the integer of the same value. Objects never move, so an address is a hash.
  if (shape === floatShape) return RoundToFloor(load<float>(key, firstSlot)) - smallIntegerBias;
  return shape === integerShape ? load<number>(key, firstSlot) - smallIntegerBias : bits<number>(key);
}

/** @inline */
function hashOf(key: unknown): number {
  if (bits<number>(key) < 0) return bits<number>(key);
  const known = load<number>(key, shapeAt) === stringShape ? load<number>(key, hashAt) : 0;
  return known !== 0 ? known : hashOfObject(key);
}

/** @outline */
function areSameKey(left: unknown, right: unknown): boolean {
  return valuesEqual(left, right) || (isNotANumber(left) && isNotANumber(right));
}

/** The hash of the key that was last looked for in vain. */
let lastHash = 0;

export class Table {
  size = 0;
  first: Entry | undefined;
  last: Entry | undefined;
  /** An array's store. Until there is one, the heap's first zeros stand in for a single empty bucket. */
  private buckets: unknown;
  private mask = 0;

  /** @inline */
  private bucketOf(hash: number): number {
    return bits<number>(this.buckets) + (((hash * goldenRatio) >>> 12) & this.mask);
  }

  private link(entry: Entry): void {
    const bucket = this.bucketOf(entry.hash);
    entry.sameBucket = load<Entry | undefined>(bucket, storeHeader);
    store(bucket, storeHeader, entry);
  }

  /** @outline */
  find(key: unknown): Entry | undefined {
    const hash = hashOf(key);
    for (let entry = load<Entry | undefined>(this.bucketOf(hash), storeHeader); entry; entry = entry.sameBucket) {
      if (bits<number>(entry.key) === bits<number>(key) || (entry.hash === hash && areSameKey(entry.key, key)))
        return entry;
    }
    lastHash = hash;
    return undefined;
  }

  /** @inline */
  valueAt(key: unknown): unknown {
    return this.find(key)?.value;
  }

  /** @outline */
  put(key: unknown, value: unknown): void {
    const entry = this.find(key);
    if (entry) entry.value = value;
    else this.add(key, lastHash, value);
  }

  /** @outline */
  private grow(): void {
    const count = this.mask === 0 ? 8 : (this.mask + 1) * (this.mask < 256 ? 4 : 2);
    this.buckets = storeOf(newArray<Entry | undefined>(count));
    this.mask = count - 1;
    for (let old = this.first; old; old = old.next) this.link(old);
  }

  /** @outline */
  private add(key: unknown, hash: number, value: unknown): void {
    if (this.size >= this.mask) this.grow();
    const entry = new Entry(key, hash, value, this.last);
    if (this.last) this.last.next = entry;
    else this.first = entry;
    this.last = entry;
    this.link(entry);
    this.size++;
  }

  remove(key: unknown): boolean {
    const entry = this.find(key);
    if (!entry) return false;
    const bucket = this.bucketOf(entry.hash);
    let before = load<Entry | undefined>(bucket, storeHeader);
    if (before === entry) store(bucket, storeHeader, entry.sameBucket);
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
    this.buckets = undefined;
    this.mask = 0;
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
