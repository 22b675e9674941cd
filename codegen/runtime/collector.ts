import { bits, layoutAt, load, markGlobals, setting, store } from "./intrinsics";
import * as layout from "./layout";
import { forgetDeadRoots, rootTop } from "./roots";
import { cellsForText } from "./text";

/** The number of the last collection. An object or a line that carries it was alive then. */
export let epoch = 1;

/** Objects waiting to be scanned, linked through their mark words (negated), so marking needs no stack. */
let waiting = 1;

/** @outline */
export function mark(value: unknown): void {
  const object = bits<number>(value);
  if (object < setting("heapStart") || object >= setting("heapEnd")) return;
  const word = load<number>(object, layout.markAt);
  if (word === epoch || word < 0) return;
  store(object, layout.markAt, -waiting);
  waiting = object;
}

/** Marks what an object points to, and returns its size in cells. */
function scan(object: number): number {
  const shape = load<number>(object, layout.shapeAt);
  if (shape === layout.stringShape) return cellsForText(load<number>(object, layout.lengthAt));
  if (shape === layout.plainStoreShape) return layout.storeHeader + load<number>(object, layout.capacityAt);
  if (shape === layout.taggedStoreShape) {
    const cells = layout.storeHeader + load<number>(object, layout.capacityAt);
    for (let offset = layout.storeHeader; offset < cells; offset++) mark(load<unknown>(object, offset));
    return cells;
  }
  // A layout is the size, then the offset of each tagged slot, then zero.
  const start = layoutAt(shape);
  for (let index = start + 1; layoutAt(index) !== 0; index++) mark(load<unknown>(object, layoutAt(index)));
  return layoutAt(start);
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
