import { peek, poke } from "./array-store";

/** A stable merge sort. As in JavaScript, `undefined` goes last without being compared. */
export function sort<T, Order extends float>(self: T[], compare: (a: T, b: T) => Order): T[] {
  const isAfter = (a: T, b: T): boolean => b !== undefined && (a === undefined || compare(a, b) > 0);
  const length = self.length;
  let from = self.slice();
  let to = self.slice();
  for (let width = 1; width < length; width *= 2) {
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(start + width, length);
      const end = Math.min(middle + width, length);
      for (let index = start, left = start, right = middle; index < end; index++) {
        const takeRight = left === middle || (right < end && isAfter(peek(from, left), peek(from, right)));
        poke(to, index, peek(from, takeRight ? right++ : left++));
      }
    }
    const merged = to;
    to = from;
    from = merged;
  }
  for (let index = 0; index < length; index++) self[index] = peek(from, index);
  return self;
}

export function sortAsText<T>(self: T[]): T[] {
  return sort(self, (a, b) => (`${a}` > `${b}` ? 1 : 0));
}

export function toSorted<T, Order extends float>(self: T[], compare: (a: T, b: T) => Order): T[] {
  return sort(self.slice(), compare);
}

export function toSortedAsText<T>(self: T[]): T[] {
  return sortAsText(self.slice());
}

export function sortEitherWay<T, Order extends float>(self: T[], compare: ((a: T, b: T) => Order) | undefined): T[] {
  return compare ? sort(self, compare) : sortAsText(self);
}

export function toSortedEitherWay<T, Order extends float>(
  self: T[],
  compare: ((a: T, b: T) => Order) | undefined,
): T[] {
  return sortEitherWay(self.slice(), compare);
}
