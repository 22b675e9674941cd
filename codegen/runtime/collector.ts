import { addressOf, handlerTop, hasHandlers, recordBelow, shapeOfRecord } from "./handlers";
import { bits, layoutAt, load, markGlobals, runIfUsed, setting, store } from "./intrinsics";
import * as layout from "./layout";
import { ts__frameAddress } from "./natives";
import { forgetDeadRoots, rootTop } from "./roots";
import { cellsForText } from "./text";

/** The number of the last collection. An object or a line that carries it was alive then. */
export let epoch = 1;

// Objects that wait to be scanned are linked through their mark words, so marking needs no stack. A link is above
// any epoch, so that one test finds both the waiting and the marked.
const firstLink = 1 << 30;
let waiting = firstLink;

/** @inline */
function reach(object: number): void {
  if (object < setting("heapStart") || object >= setting("heapEnd")) return;
  if (load<number>(object, layout.markAt) >= epoch) return;
  store(object, layout.markAt, waiting);
  waiting = object + firstLink;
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
  if (shape === layout.stringShape) return cellsForText(load<number>(object, layout.lengthAt));
  if (shape >= layout.arrayShape || shape <= layout.floatShape) {
    // A layout is the size, then the offset of each tagged slot, then zero.
    const start = layoutAt(shape);
    let index = start;
    for (let offset = layoutAt(++index); offset !== 0; offset = layoutAt(++index)) reach(load<number>(object, offset));
    return layoutAt(start);
  }
  const cells = layout.storeHeader + load<number>(object, layout.capacityAt);
  if (shape === layout.taggedStoreShape) {
    const end = object + cells;
    for (let cell = object + layout.storeHeader; cell < end; cell++) reach(load<number>(cell, 0));
  }
  return cells;
}

/** @outline */
export function markRootStack(): void {
  for (let root = layout.rootsStart; root < rootTop; root++) mark(load<unknown>(root, 0));
  forgetDeadRoots();
}

// The VM keeps these after the place that a frame's address names. The locals are before it.
const callerAt = 1;
const argumentCountAt = 2;
const argumentsAt = 3;

/**
 * The bytecode calls this in place of `markRootStack`. The heap starts at address 0, so `load` reaches the stack too.
 * @outline
 */
export function markFrames(): void {
  for (let frame = ts__frameAddress() >> 2; ;) {
    // A frame has no mark only if it is about to be dropped, and its error has somehow led into the plugin.
    const roots = load<number>(frame, -1) ^ layout.frameMark;
    if (roots >>> layout.frameMarkShift === 0) {
      for (let cell = frame - (roots >> layout.rootCountShift); cell < frame; cell++) mark(load<unknown>(cell, -1));
      for (let cell = frame, rest = roots & ((1 << layout.rootedParameters) - 1); rest !== 0; cell++, rest >>= 1)
        if ((rest & 1) !== 0) mark(load<unknown>(cell, argumentsAt));
    }
    const caller = load<number>(frame, callerAt) >> 2;
    // Any real caller has a cell of its own above the arguments.
    if (caller === frame + argumentsAt + load<number>(frame, argumentCountAt)) return;
    frame = caller;
  }
}

function markRecords(): void {
  for (let record = handlerTop; record < 0; record = recordBelow(record)) {
    const shape = shapeOfRecord(record);
    if (shape <= 0) continue;
    for (let index = layoutAt(shape) + 1; layoutAt(index) !== 0; index++)
      mark(load<unknown>(addressOf(record), layoutAt(index)));
  }
}

/**
 * Marks all that has been reached and what that leads to, and returns the number of its cells.
 * @inline
 */
export function markWaiting(): number {
  let liveCells = 0;
  for (let object = waiting - firstLink; object !== 0; object = waiting - firstLink) {
    waiting = load<number>(object, layout.markAt);
    store(object, layout.markAt, epoch);
    const cells = scan(object);
    liveCells += cells;
    let line = (object + cells - 1) >> layout.lineShift;
    store(line, setting("marksStart"), epoch);
    while (line << layout.lineShift > object) store(--line, setting("marksStart"), epoch);
  }
  return liveCells;
}

/** Marks every line that holds a live object, and returns the number of live cells. */
export function collect(): number {
  epoch++;
  runIfUsed("weak-table.hideWeakEntries");
  markGlobals();
  markRootStack();
  if (hasHandlers()) markRecords();
  const liveCells = markWaiting();
  runIfUsed("weak-table.markWeakEntries");
  return liveCells;
}
