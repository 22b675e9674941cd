import { restore } from "./intrinsics";
import { entryFor } from "./table";

// The methods of Set that take another. Each takes its own set first.

function kept<T, U>(self: Set<T>, other: Set<U>, isShared: boolean): Set<T> {
  const result = new Set<T>();
  for (const value of self) if ((entryFor(other, value) !== undefined) === isShared) result.add(value);
  return result;
}

export function union<T, U>(self: Set<T>, other: Set<U>): Set<T | U> {
  const result = new Set<T | U>();
  for (const value of self) result.add(value);
  for (const value of other) result.add(value);
  return result;
}

/** In the order of the smaller set. */
export function intersection<T, U>(self: Set<T>, other: Set<U>): Set<T> {
  if (self.size <= other.size) return kept(self, other, true);
  const result = new Set<T>();
  for (const value of other) {
    const entry = entryFor(self, value);
    if (entry) result.add(restore<T>(entry.key));
  }
  return result;
}

export function difference<T, U>(self: Set<T>, other: Set<U>): Set<T> {
  return kept(self, other, false);
}

export function symmetricDifference<T, U>(self: Set<T>, other: Set<U>): Set<T | U> {
  return union(difference(self, other), difference(other, self));
}

export function isSubsetOf<T, U>(self: Set<T>, other: Set<U>): boolean {
  for (const value of self) if (!entryFor(other, value)) return false;
  return true;
}

export function isSupersetOf<T, U>(self: Set<T>, other: Set<U>): boolean {
  return isSubsetOf(other, self);
}

export function isDisjointFrom<T, U>(self: Set<T>, other: Set<U>): boolean {
  for (const value of self) if (entryFor(other, value)) return false;
  return true;
}
