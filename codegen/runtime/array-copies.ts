import { peek, poke, relativeIndex } from "./array-store";
import { rangeError } from "./faults";

// The methods of Array that copy it, or a part of it. Each takes the array first.

const toTheEnd = 0x3fffffff;

function replaced<T>(self: T[], index: number, value: T): T[] {
  if (index < -self.length || index >= self.length) rangeError("Invalid index : %d", index);
  const copy = self.slice();
  poke(copy, relativeIndex(index, self.length), value);
  return copy;
}
export { replaced as with };

export function toSpliced<T>(self: T[], start: number, count = toTheEnd, ...items: T[]): T[] {
  const from = relativeIndex(start, self.length);
  return [...self.slice(0, from), ...items, ...self.slice(from + Math.max(0, Math.min(count, self.length)))];
}

export function copyWithin<T>(self: T[], target: number, start: number, end = toTheEnd): T[] {
  const part = self.slice(start, end);
  const to = relativeIndex(target, self.length);
  for (let index = 0; index < part.length && to + index < self.length; index++)
    poke(self, to + index, peek(part, index));
  return self;
}
