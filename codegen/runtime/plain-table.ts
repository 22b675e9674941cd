import { areSameKey, hashOf, hashOfText } from "./hash";
import { bits, erase, load, store } from "./intrinsics";
import { hashAt, pendingFault, shapeAt, storeHeader, stringShape, taggedStoreShape } from "./layout";
import { blockCells, newStore, storeShape } from "./stores";
import { textEquals } from "./text";

// The table of a Map or a Set whose order and keys nothing can see. A key lies in the first free slot from its hash
// on, and its value at the same index of a second store, with no tag unless its type needs one.
// A key's place is the cell of its value, or 0 if the key is not there.

/** Stays where a key was removed, so that a search goes on past it. It is no value of any type. */
const removed = pendingFault;
const noValues = 0;
/** Most tables have a few keys, or one for each player. Those two sizes stay half empty; larger ones are more sparing. */
const fewestSlots = 32;
const slotsForPlayers = 256;

export class PlainTable {
  keys: unknown;
  values: unknown;
  /** Until there are stores, the heap's first zeros stand in for a single free slot. */
  firstPlace = 0;
  /** From a place to the cell of its key. In a Set they are the same. */
  toKey = 0;
  mask = 0;
  /** How many more keys fit, and the size that they would make. */
  room = 0;
  quota = 0;
  /** The free place at which the last search ended. */
  vacancy = 0;
}

export function newPlainTable(): PlainTable {
  return new PlainTable();
}

/**
 * `undefined` marks a free slot, so as a key it has the table in its stead, which no code can name.
 * @inline
 */
function keyIn<K>(table: PlainTable, key: K): unknown {
  return key === undefined ? bits<unknown>(table) : erase(key);
}

/**
 * These hashes have 20 bits. The odd factor spreads them over a table that has more slots than that.
 * @inline
 */
function hashOfOther(key: unknown): number {
  return hashOf(key) * 0x2545f491;
}

/** @inline */
function hashOfKey(key: unknown): number {
  return typeof key === "string" ? hashOfText(key) : hashOfOther(key);
}

/** @outline */
function searchForText(table: PlainTable, key: string): number {
  const hash = hashOfText(key);
  for (let index = hash; ; index++) {
    const place = (index & table.mask) + table.firstPlace;
    const held = load<number>(place, table.toKey);
    if (held === 0) return endAt(table, place);
    if (held === bits<number>(key)) return place;
    if (held < 0 || load<number>(held, hashAt) !== hash) continue;
    if (load<number>(held, shapeAt) === stringShape && textEquals(bits<string>(held), key)) return place;
  }
}

/** @outline */
function searchForOther(table: PlainTable, key: unknown, hash: number): number {
  for (let index = hash; ; index++) {
    const place = (index & table.mask) + table.firstPlace;
    const held = load<number>(place, table.toKey);
    if (held === 0) return endAt(table, place);
    const areSmall = (held & bits<number>(key)) < 0;
    if (held === bits<number>(key) || (!areSmall && areSameKey(bits<unknown>(held), key))) return place;
  }
}

/** @inline */
function endAt(table: PlainTable, vacancy: number): number {
  table.vacancy = vacancy;
  return 0;
}

/**
 * The very same string is nearly always in its first slot or the next. One whose hash is still 0 has not been hashed,
 * so a free slot proves nothing of it.
 * @inlineInLoops
 */
function placeOfText(table: PlainTable, key: string): number {
  let place = (load<number>(key, hashAt) & table.mask) + table.firstPlace;
  const held = load<number>(place, table.toKey);
  if (held !== bits<number>(key)) {
    if (held === 0 && load<number>(key, hashAt) !== 0) place = endAt(table, place);
    else if (load<number>(++place, table.toKey) !== bits<number>(key)) place = searchForText(table, key);
  }
  return place;
}

/** @inlineInLoops */
function placeOfOther<K>(table: PlainTable, key: K): number {
  const tagged = keyIn(table, key);
  const hash = hashOfOther(tagged);
  let place = (hash & table.mask) + table.firstPlace;
  if (load<number>(place, table.toKey) !== bits<number>(tagged)) place = searchForOther(table, tagged, hash);
  return place;
}

/** @inline */
export function placeOf<K>(table: PlainTable, key: K): number {
  return typeof key === "string" ? placeOfText(table, key) : placeOfOther(table, key);
}

/**
 * Puts a key among those that lack it, and gives its index.
 * @inline
 */
function settle(firstKey: number, mask: number, key: unknown): number {
  let index = hashOfKey(key) & mask;
  while (load<number>(index, firstKey) !== 0) index = (index + 1) & mask;
  store(index, firstKey, key);
  return index;
}

/**
 * Moves to new stores, with one key more, and gives its place. The table changes last, so an abort leaves it whole.
 * @outline
 */
function growFor(table: PlainTable, key: unknown, valueShape: number): number {
  const size = table.quota;
  let slots = size * 3 <= fewestSlots ? fewestSlots : slotsForPlayers;
  while (slots < size * 3) slots <<= 1;
  // The slot after the last stays free, so that any can be asked about its next.
  const keys = newStore(slots + blockCells, taggedStoreShape);
  const values = valueShape === noValues ? keys : newStore(slots, valueShape);
  const firstKey = bits<number>(keys) + storeHeader;
  const firstPlace = bits<number>(values) + storeHeader;
  const mask = slots - 1;
  const { firstPlace: oldFirst, toKey: oldToKey } = table;
  for (let old = oldFirst + table.mask; old >= oldFirst; old--) {
    const held = load<number>(old, oldToKey);
    if (held !== 0 && held !== removed)
      store(settle(firstKey, mask, bits<unknown>(held)), firstPlace, load<number>(old, 0));
  }
  const place = settle(firstKey, mask, key) + firstPlace;
  const toKey = firstKey - firstPlace;
  const quota = (slots >> 1) + (slots > slotsForPlayers ? slots >> 3 : 0);
  const room = quota - size - 1;
  table.keys = keys;
  table.values = values;
  table.firstPlace = firstPlace;
  table.toKey = toKey;
  table.mask = mask;
  table.room = room;
  table.quota = quota;
  return place;
}

/**
 * Adds the key that the last search did not find, and gives its place.
 * @inline
 */
function claim<K>(table: PlainTable, key: K, valueShape: number): number {
  const tagged = keyIn(table, key);
  if (table.room === 0) return growFor(table, tagged, valueShape);
  table.room--;
  const place = table.vacancy;
  store(place, table.toKey, tagged);
  return place;
}

/** @inlineInLoops */
export function putAt<K, V>(table: PlainTable, place: number, key: K, value: V): void {
  if (place === 0) store(claim(table, key, storeShape<V>()), 0, value);
  else store(place, 0, value);
}

/** @inlineInLoops */
export function addAt<K>(table: PlainTable, place: number, key: K): void {
  if (place === 0) claim(table, key, noValues);
}

/** @inlineInLoops */
export function removeAt(table: PlainTable, place: number): boolean {
  if (place === 0) return false;
  store(place, 0, 0);
  store(place, table.toKey, removed);
  table.quota--;
  return true;
}

/** @outline */
export function empty(table: PlainTable): void {
  table.keys = undefined;
  table.values = undefined;
  table.firstPlace = 0;
  table.toKey = 0;
  table.mask = 0;
  table.room = 0;
  table.quota = 0;
}

/** @movesOnly */
export function sizeOf<Collection>(collection: Collection): number {
  return bits<PlainTable>(collection).quota - bits<PlainTable>(collection).room;
}
