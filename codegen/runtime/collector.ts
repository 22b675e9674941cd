import { bits, layoutAt, load, markGlobals, setting, store } from "./intrinsics";
import * as layout from "./layout";
import { forgetDeadRoots, rootTop } from "./roots";
import { cellsForText } from "./text";

/** The number of the last collection. An object or a line that carries it was alive then. */
export let epoch = 1;

/** Objects waiting to be scanned, linked through their mark words (negated), so marking needs no stack. */
let waiting = 1;

/** @inline */
function reach(object: number): void {
  if (object < setting("heapStart") || object >= setting("heapEnd")) return;
  const word = load<number>(object, layout.markAt);
  if (word === epoch || word < 0) return;
  store(object, layout.markAt, -waiting);
  waiting = object;
}

/** @outline */
export function mark(value: unknown): void {
  reach(bits<number>(value));
}

/**
 * Marks what an object points to, and returns its size in cells.
 * @inline
 */
function scan(object: number): number {
  const shape = load<number>(object, layout.shapeAt);
  if (shape >= layout.arrayShape || shape === layout.integerShape || shape === layout.floatShape) {
    // A layout is the size, then the offset of each tagged slot, then zero.
    const start = layoutAt(shape);
    let index = start;
    for (let offset = layoutAt(++index); offset !== 0; offset = layoutAt(++index)) reach(load<number>(object, offset));
    return layoutAt(start);
  }
  if (shape === layout.stringShape) return cellsForText(load<number>(object, layout.lengthAt));
  const cells = layout.storeHeader + load<number>(object, layout.capacityAt);
  if (shape === layout.taggedStoreShape) {
    const end = object + cells;
    for (let cell = object + layout.storeHeader; cell < end; cell++) reach(load<number>(cell, 0));
  }
  return cells;
}

/** Marks every line that holds a live object, and returns the number of live cells. */
export function collect(): number {
  epoch++;
  markGlobals();
  for (let root = layout.rootsStart; root < rootTop; root++) mark(load<unknown>(root, 0));
  forgetDeadRoots();

  let liveCells = 0;
  while (waiting !== 1) {
    const object = waiting;
    waiting = -load<number>(object, layout.markAt);
    store(object, layout.markAt, epoch);
    const cells = scan(object);
    liveCells += cells;
    const last = (object + cells - 1) >> layout.lineShift;
    for (let line = object >> layout.lineShift; line <= last; line++) store(line, setting("marksStart"), epoch);
  }
  return liveCells;
}
