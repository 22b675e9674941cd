import { bits } from "./intrinsics";
import { empty, placeOf, putAt, removeAt, type PlainTable } from "./plain-table";

// The methods of a Map that is a plain table. Each takes the map first, and shows its search to the caller, which may
// have made the same one already.

/**
 * Gives the key's place: the compiler reads the value itself, so that it need not get a tag.
 * @inline
 */
export function get<K, V>(self: Map<K, V>, key: K): number {
  return placeOf(bits<PlainTable>(self), key);
}

/** @inline */
export function set<K, V>(self: Map<K, V>, key: K, value: V): void {
  putAt(bits<PlainTable>(self), placeOf(bits<PlainTable>(self), key), key, value);
}

/** @inline */
export function has<K, V>(self: Map<K, V>, key: K): boolean {
  return placeOf(bits<PlainTable>(self), key) !== 0;
}

/** @inline */
function remove<K, V>(self: Map<K, V>, key: K): boolean {
  return removeAt(bits<PlainTable>(self), placeOf(bits<PlainTable>(self), key));
}
export { remove as delete };

/** @movesOnly */
export function clear<K, V>(self: Map<K, V>): void {
  empty(bits<PlainTable>(self));
}
