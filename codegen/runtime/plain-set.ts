import { bits } from "./intrinsics";
import { addAt, empty, placeOf, removeAt, type PlainTable } from "./plain-table";

// The methods of a Set that is a plain table. Each takes the set first.

/** @inline */
export function add<T>(self: Set<T>, value: T): void {
  addAt(bits<PlainTable>(self), placeOf(bits<PlainTable>(self), value), value);
}

/** @inline */
export function has<T>(self: Set<T>, value: T): boolean {
  return placeOf(bits<PlainTable>(self), value) !== 0;
}

/** @inline */
function remove<T>(self: Set<T>, value: T): boolean {
  return removeAt(bits<PlainTable>(self), placeOf(bits<PlainTable>(self), value));
}
export { remove as delete };

/** @movesOnly */
export function clear<T>(self: Set<T>): void {
  empty(bits<PlainTable>(self));
}
