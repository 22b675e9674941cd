import { newStore, storeShape } from "./array-store";
import { areSameKey, hashOf, hashOfText } from "./hash";
import { bits, erase, load, store } from "./intrinsics";
import { hashAt, pendingFault, shapeAt, storeHeader, stringShape, taggedStoreShape } from "./layout";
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
  /** Until there is a store, the heap's first zeros stand in for a single free slot. */
  keys: unknown;
  values: unknown;
  /** From a key's slot, which counts from its store's header, to its place. In a Set that is the key itself. */
  distance = 0;
  mask = 0;
  /** How many more keys fit, and the size that they would make. */
  room = 0;
  quota = 0;
  /** The free slot at which the last search ended. */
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
    const slot = (index & table.mask) + bits<number>(table.keys);
    const held = load<number>(slot, storeHeader);
    if (held === 0) {
      table.vacancy = slot;
      return 0;
    }
    if (held === bits<number>(key)) return slot + table.distance;
    if (held < 0 || load<number>(held, hashAt) !== hash) continue;
    if (load<number>(held, shapeAt) === stringShape && textEquals(bits<string>(held), key))
      return slot + table.distance;
  }
}

/** @outline */
function searchForOther(table: PlainTable, key: unknown, hash: number): number {
  for (let index = hash; ; index++) {
    const slot = (index & table.mask) + bits<number>(table.keys);
    const held = load<number>(slot, storeHeader);
    if (held === 0) {
      table.vacancy = slot;
      return 0;
    }
    const areSmall = (held & bits<number>(key)) < 0;
    if (held === bits<number>(key) || (!areSmall && areSameKey(bits<unknown>(held), key))) return slot + table.distance;
  }
}

/**
 * A string whose hash is still 0 has not been hashed, so its first slot proves nothing.
 * @inlineInLoops
 */
function placeOfText(table: PlainTable, key: string): number {
  const slot = (load<number>(key, hashAt) & table.mask) + bits<number>(table.keys);
  if (load<number>(slot, storeHeader) !== bits<number>(key)) {
    if (load<number>(slot, storeHeader) !== 0 || load<number>(key, hashAt) === 0) return searchForText(table, key);
    table.vacancy = slot;
    return 0;
  }
  return slot + table.distance;
}

/** @inlineInLoops */
function placeOfOther<K>(table: PlainTable, key: K): number {
  const tagged = keyIn(table, key);
  const hash = hashOfOther(tagged);
  const slot = (hash & table.mask) + bits<number>(table.keys);
  if (load<number>(slot, storeHeader) !== bits<number>(tagged)) return searchForOther(table, tagged, hash);
  return slot + table.distance;
}

/** @inline */
export function placeOf<K>(table: PlainTable, key: K): number {
  return typeof key === "string" ? placeOfText(table, key) : placeOfOther(table, key);
}

/**
 * Puts a key into a store that lacks it, and gives its slot.
 * @inline
 */
function settle(keys: unknown, mask: number, key: unknown): number {
  let slot = (hashOfKey(key) & mask) + bits<number>(keys);
  while (load<number>(slot, storeHeader) !== 0) slot = ((slot - bits<number>(keys) + 1) & mask) + bits<number>(keys);
  store(slot, storeHeader, key);
  return slot;
}

/**
 * Moves to new stores, with one key more, and gives its place. The table changes last, so an abort leaves it whole.
 * @outline
 */
function growFor(table: PlainTable, key: unknown, valueShape: number): number {
  const size = table.quota;
  let slots = size * 3 <= fewestSlots ? fewestSlots : slotsForPlayers;
  while (slots < size * 3) slots <<= 1;
  const keys = newStore(slots, taggedStoreShape);
  const values = valueShape === noValues ? keys : newStore(slots, valueShape);
  const distance = bits<number>(values) - bits<number>(keys) + storeHeader;
  const mask = slots - 1;
  const first = bits<number>(table.keys);
  for (let slot = first + table.mask; slot >= first; slot--) {
    const held = load<number>(slot, storeHeader);
    if (held === 0 || held === removed) continue;
    const place = settle(keys, mask, bits<unknown>(held)) + distance;
    store(place, 0, load<number>(slot, table.distance));
  }
  const place = settle(keys, mask, key) + distance;
  const quota = (slots >> 1) + (slots > slotsForPlayers ? slots >> 3 : 0);
  const room = quota - size - 1;
  table.keys = keys;
  table.values = values;
  table.distance = distance;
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
  store(table.vacancy, storeHeader, tagged);
  return table.vacancy + table.distance;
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
  store(place - table.distance, storeHeader, removed);
  table.quota--;
  return true;
}

/** @outline */
export function empty(table: PlainTable): void {
  table.keys = undefined;
  table.values = undefined;
  table.distance = 0;
  table.mask = 0;
  table.room = 0;
  table.quota = 0;
}

/** @movesOnly */
export function sizeOf<Collection>(collection: Collection): number {
  return bits<PlainTable>(collection).quota - bits<PlainTable>(collection).room;
}
