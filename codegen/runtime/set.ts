import { erase } from "./intrinsics";
import { entryFor, tableOf } from "./table";

// The methods of Set. Each takes the set first.

/** @movesOnly */
export function add<T>(self: Set<T>, value: T): Set<T> {
  tableOf(self).put(erase(value), undefined);
  return self;
}

export function has<T>(self: Set<T>, value: T): boolean {
  return entryFor(self, value) !== undefined;
}

/** @movesOnly */
function remove<T>(self: Set<T>, value: T): boolean {
  return tableOf(self).remove(erase(value));
}
export { remove as delete };

/** @movesOnly */
export function clear<T>(self: Set<T>): void {
  tableOf(self).clear();
}

export function forEach<T>(self: Set<T>, visit: (value: T, same: T, set: Set<T>) => void): void {
  for (const value of self) visit(value, value, self);
}

export * from "./set-algebra";
