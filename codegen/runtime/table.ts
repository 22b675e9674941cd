import { areSameKey, hashOf, hashOfText } from "./hash";
import { bits, erase, load, store } from "./intrinsics";
import { firstSlot, floatShape, storeHeader, taggedStoreShape } from "./layout";
import { isDouble, shapeOf, valuesEqual } from "./values";
import { newStore } from "./stores";

// The hash table behind a Map or a Set that keeps its order, holding tagged keys and values.

export class Entry {
  /** A removed entry has itself here. */
  sameBucket: Entry | undefined;
  previous: Entry | undefined;
  next: Entry | undefined;

  constructor(
    readonly key: unknown,
    readonly hash: number,
    public value: unknown,
  ) {}
}

/** @inline */
function isMinusZero(key: unknown): boolean {
  if (isDouble(key)) return valuesEqual(key, 0);
  return shapeOf(key) === floatShape && load<number>(key, firstSlot) === 1 << 31;
}

/** The table that is moving its entries to new buckets. */
let halfLinked: Table | undefined;

/** Finishes what a time-out interrupted. */
export function mendTable(): void {
  halfLinked?.linkAgain();
}

export class Table {
  size = 0;
  first: Entry | undefined;
  last: Entry | undefined;
  /** The entry that was last found: a `set` often follows a `get` of the same key. */
  private recent: Entry | undefined;
  /** A store. Until there is one, the heap's first zeros stand in for a single empty bucket. */
  private buckets: unknown;
  private mask = 0;

  /** @inline */
  private bucketOf(hash: number): number {
    return (hash & this.mask) + bits<number>(this.buckets);
  }

  /** @inline */
  private link(entry: Entry, bucket: number): void {
    entry.sameBucket = load<Entry | undefined>(bucket, storeHeader);
    store(bucket, storeHeader, entry);
  }

  /** @inlineInLoops */
  find(key: unknown, hash: number): Entry | undefined {
    let entry = load<Entry | undefined>(this.bucketOf(hash), storeHeader);
    for (; entry; entry = entry.sameBucket) {
      if (bits<number>(entry.key) === bits<number>(key) || (entry.hash === hash && areSameKey(entry.key, key))) {
        this.recent = entry;
        break;
      }
    }
    return entry;
  }

  /** @inlineInLoops */
  put(key: unknown, value: unknown): void {
    const { recent } = this;
    if (recent && bits<number>(recent.key) === bits<number>(key)) recent.value = value;
    else this.findAndPut(key, value);
  }

  /** @outline */
  private grow(): void {
    const count = this.mask === 0 ? 8 : (this.mask + 1) * (this.mask < 256 ? 4 : 2);
    this.buckets = newStore(count, taggedStoreShape);
    this.mask = count - 1;
    this.linkAll();
  }

  /** @inline */
  private linkAll(): void {
    halfLinked = bits<Table>(this);
    for (let old = this.first; old; old = old.next) this.link(old, this.bucketOf(old.hash));
    halfLinked = undefined;
  }

  linkAgain(): void {
    for (let hash = 0; hash <= this.mask; hash++) store(this.bucketOf(hash), storeHeader, 0);
    this.linkAll();
  }

  /** @outline */
  private findAndPut(key: unknown, value: unknown): void {
    const hash = typeof key === "string" ? hashOfText(key) : hashOf(key);
    const known = this.find(key, hash);
    if (known) {
      known.value = value;
      return;
    }
    if (this.size >= this.mask) this.grow();
    const entry = new Entry(isMinusZero(key) ? 0 : key, hash, value);
    const { last } = this;
    entry.previous = last;
    if (last) last.next = entry;
    else this.first = entry;
    this.last = entry;
    this.link(entry, this.bucketOf(hash));
    this.size++;
  }

  remove(key: unknown): boolean {
    const entry = this.find(key, hashOf(key));
    if (entry) this.unlink(entry);
    return entry !== undefined;
  }

  unlink(entry: Entry): void {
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
    entry.sameBucket = entry;
    this.recent = undefined;
    this.size--;
  }

  clear(): void {
    let entry = this.first;
    this.recent = undefined;
    this.first = undefined;
    this.last = undefined;
    this.size = 0;
    this.buckets = undefined;
    this.mask = 0;
    for (; entry; entry = entry.next) entry.sameBucket = entry;
  }

  /** The entry to visit after `visited`, even if that and its neighbours have been removed since. */
  after(visited: Entry | undefined): Entry | undefined {
    let entry = visited;
    while (entry && entry.sameBucket === entry) entry = entry.previous;
    return entry ? entry.next : this.first;
  }
}

/** @movesOnly */
export function tableOf<Collection>(collection: Collection): Table {
  return bits<Table>(collection);
}

/** @inline */
export function entryFor<Collection, Key>(collection: Collection, key: Key): Entry | undefined {
  const tagged = erase(key);
  return tableOf(collection).find(tagged, typeof key === "string" ? hashOfText(key) : hashOf(tagged));
}

export function newTable(): Table {
  return new Table();
}

/** @movesOnly */
export function sizeOf<Collection>(collection: Collection): number {
  return tableOf(collection).size;
}

/** @movesOnly */
export function nextEntry<Collection>(collection: Collection, visited: Entry | undefined): Entry | undefined {
  return tableOf(collection).after(visited);
}
