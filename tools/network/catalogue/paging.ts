// Blocks go by row number and lists by time. The two differ after an import, so a page is a merge of blocks.
import type { Block, Criteria } from "./block.ts";
import { listOrder, type Key } from "./entry.ts";

export interface Slice {
  /** Only rows that come after this one. */
  after?: Key;
  skip: number;
  size: number;
}

export interface Found {
  keys: Key[];
  total: number;
  /** How many matches come before the first key. */
  start: number;
}

/** The matches of one block that are yet to be taken. Until it is opened, `head` is a bound and not a match. */
interface Run {
  block: Block;
  head: Key;
  left: number;
  rows?: Uint16Array;
}

function advance(run: Run, rows: Uint16Array, steps = 1): void {
  run.left -= steps;
  if (run.left > 0) run.head = run.block.keyAt(rows[rows.length - run.left]);
}

/** How many of the run's next rows meet `test`, which holds up to some row and for none after it. */
function countWhile({ block, left }: Run, rows: Uint16Array, test: (key: Key) => boolean): number {
  let [low, high] = [0, left];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(block.keyAt(rows[rows.length - left + middle]))) low = middle + 1;
    else high = middle;
  }
  return low;
}

function open(run: Run, criteria: Criteria): Uint16Array {
  run.rows = run.block.matching(criteria).slice();
  run.head = run.block.keyAt(run.rows[0]);
  return run.rows;
}

/** The run with the first head is kept last, where it is cheap to take. */
function putBack(runs: Run[], run: Run): void {
  let [low, high] = [0, runs.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (listOrder(runs[middle].head, run.head) > 0) low = middle + 1;
    else high = middle;
  }
  runs.splice(low, 0, run);
}

function merge(runs: Run[], criteria: Criteria, { skip, size }: Slice): Key[] {
  const keys: Key[] = [];
  runs.sort((a, b) => listOrder(b.head, a.head));
  for (let run = runs.pop(); run && keys.length < size; run = runs.pop()) {
    const rival = runs.at(-1)?.head;
    const leads = (key: Key): boolean => !rival || listOrder(key, rival) < 0;
    if (skip >= run.left && leads(run.block.oldest)) {
      skip -= run.left;
      continue;
    }
    const rows = run.rows ?? open(run, criteria);
    const skipped = skip && Math.min(skip, countWhile(run, rows, leads));
    skip -= skipped;
    advance(run, rows, skipped);
    for (; run.left > 0 && keys.length < size && leads(run.head); advance(run, rows)) keys.push(run.head);
    if (run.left > 0) putBack(runs, run);
  }
  return keys;
}

export function findPage(
  blocks: Iterable<Block>,
  countOf: (block: Block) => number,
  criteria: Criteria,
  slice: Slice,
): Found {
  const { after, skip } = slice;
  const runs: Run[] = [];
  let [total, ahead] = [0, 0];
  for (const block of blocks) {
    const left = countOf(block);
    total += left;
    if (left === 0 || (after && listOrder(block.oldest, after) <= 0)) continue;
    const run: Run = { block, head: block.newest, left };
    if (after && listOrder(block.newest, after) <= 0) {
      const rows = open(run, criteria);
      advance(
        run,
        rows,
        countWhile(run, rows, (key) => listOrder(key, after) <= 0),
      );
    }
    ahead += run.left;
    if (run.left > 0) runs.push(run);
  }
  return {
    keys: skip < ahead ? merge(runs, criteria, slice) : [],
    total,
    start: Math.min(total, total - ahead + skip),
  };
}
