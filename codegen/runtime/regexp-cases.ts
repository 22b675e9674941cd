import { merged, type Ranges } from "./regexp-tree";

// The letters that are the same but for case, for patterns made at run time. Each row of the compiler's table is a
// run of letters: the first, the last, the step between them, and how far above the lowest of its kind each lies.

const rowCells = 4;

/** The letters in `ranges` that lie on a run, once that is moved by `from`, each moved on by `to`. */
function moved(ranges: Ranges, table: number[], from: number, to: number): Ranges {
  const pairs = ranges.slice();
  for (let row = 0; row < table.length; row += rowCells) {
    const [step, distance] = [table[row + 2], table[row + 3]];
    const [first, last] = [table[row] + from * distance, table[row + 1] + from * distance];
    for (let place = 0; place < ranges.length && ranges[place] <= last; place += 2) {
      for (let code = Math.max(first, ranges[place]); code <= Math.min(last, ranges[place + 1]); code++)
        if ((code - first) % step === 0) pairs.push(code + to * distance, code + to * distance);
    }
  }
  return merged(pairs);
}

export function inAnyCase(ranges: Ranges, table: number[]): Ranges {
  return moved(moved(ranges, table, 0, -1), table, -1, 1);
}
