import { emptyWithRoom, peek, pushOne } from "./array-store";
import { typeError } from "./faults";
import { narrowed } from "./intrinsics";

// A callback may change the array. As in JavaScript, elements that it adds are not visited.
// A type parameter named `Narrowed` is the part of `T` that the call's type guard leaves.

type Visitor<T, Result> = (value: T, index: number, array: T[]) => Result;

export function forEach<T>(self: T[], visit: Visitor<T, void>): void {
  const length = self.length;
  for (let index = 0; index < length && index < self.length; index++) visit(peek(self, index), index, self);
}

export function map<T, U>(self: T[], change: Visitor<T, U>): U[] {
  const length = self.length;
  const results = emptyWithRoom<U>(length);
  for (let index = 0; index < length; index++) pushOne(results, change(self[index], index, self));
  return results;
}

export function flatMap<T, U>(self: T[], change: Visitor<T, U[]>): U[] {
  const results: U[] = [];
  const length = self.length;
  for (let index = 0; index < length && index < self.length; index++) {
    for (const item of change(peek(self, index), index, self)) pushOne(results, item);
  }
  return results;
}

export function filter<T, Narrowed, Result>(self: T[], test: Visitor<T, Result>): Narrowed[] {
  const kept: Narrowed[] = [];
  const length = self.length;
  for (let index = 0; index < length && index < self.length; index++) {
    const item = peek(self, index);
    if (test(item, index, self)) pushOne(kept, narrowed<Narrowed>(item));
  }
  return kept;
}

export function findIndex<T, Result>(self: T[], test: Visitor<T, Result>): number {
  const length = self.length;
  for (let index = 0; index < length && index < self.length; index++) {
    if (test(peek(self, index), index, self)) return index;
  }
  return -1;
}

export function findLastIndex<T, Result>(self: T[], test: Visitor<T, Result>): number {
  let index = self.length - 1;
  while (index >= 0 && !test(self[index], index, self)) index--;
  return index;
}

export function find<T, Result>(self: T[], test: Visitor<T, Result>): T | undefined {
  const length = self.length;
  for (let index = 0; index < length && index < self.length; index++) {
    const item = peek(self, index);
    if (test(item, index, self)) return item;
  }
  return undefined;
}

export function findLast<T, Result>(self: T[], test: Visitor<T, Result>): T | undefined {
  for (let index = self.length - 1; index >= 0; index--) {
    const item = self[index];
    if (test(item, index, self)) return item;
  }
  return undefined;
}

export function some<T, Result>(self: T[], test: Visitor<T, Result>): boolean {
  return findIndex(self, test) >= 0;
}

export function every<T, Result>(self: T[], test: Visitor<T, Result>): boolean {
  const length = self.length;
  for (let index = 0; index < length && index < self.length; index++) {
    if (!test(peek(self, index), index, self)) return false;
  }
  return true;
}

type Reducer<T, Total> = (total: Total, value: T, index: number, array: T[]) => Total;

function fold<T, Total>(self: T[], step: Reducer<T, Total>, initial: Total, start: number): Total {
  let total = initial;
  const length = self.length;
  for (let index = start; index < length && index < self.length; index++) {
    total = step(total, peek(self, index), index, self);
  }
  return total;
}

export function reduce<T, Total>(self: T[], step: Reducer<T, Total>, initial: Total): Total {
  return fold(self, step, initial, 0);
}

export function reduceFromFirst<T>(self: T[], step: Reducer<T, T>): T {
  if (self.length === 0) typeError("Reduce of empty array with no initial value");
  return fold(self, step, peek(self, 0), 1);
}

function foldRight<T, Total>(self: T[], step: Reducer<T, Total>, initial: Total, start: number): Total {
  let total = initial;
  for (let index = start; index >= 0; index--) {
    if (index < self.length) total = step(total, peek(self, index), index, self);
  }
  return total;
}

export function reduceRight<T, Total>(self: T[], step: Reducer<T, Total>, initial: Total): Total {
  return foldRight(self, step, initial, self.length - 1);
}

export function reduceFromLast<T>(self: T[], step: Reducer<T, T>): T {
  if (self.length === 0) typeError("Reduce of empty array with no initial value");
  return foldRight(self, step, peek(self, self.length - 1), self.length - 2);
}
