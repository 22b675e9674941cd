import { collect, epoch } from "./collector";
import { bits, load, setting, store } from "./intrinsics";
import { lineShift, markAt, shapeAt } from "./layout";
import { ThrowError } from "./natives";

// Objects are placed one after another in runs of lines that the last collection found free. Nothing moves, so a
// native may hold a pointer while the plugin is re-entered, and nothing is swept, so garbage costs no time.

const linesPerRun = 64;
const smallestBudget = 16384;

let cursor = 0;
let limit = 0;
let nextLine = 0;
/** Cells left to hand out before the next collection. */
let budget = 0;

export function heapFull(): never {
  ThrowError("The heap of %d KB is full. Raise heapKilobytes in plugin().", setting("heapKilobytes"));
}

function findRun(cells: number): number {
  const wanted = (cells + (1 << lineShift) - 1) >> lineShift;
  const most = wanted > linesPerRun || setting("collectAlways") !== 0 ? wanted : linesPerRun;
  const end = setting("heapEnd") >> lineShift;
  let line = nextLine;
  while (line < end) {
    let stop = line;
    const farthest = line + most < end ? line + most : end;
    while (stop < farthest && load<number>(stop, setting("marksStart")) !== epoch) stop++;
    if (stop - line >= wanted) {
      nextLine = stop;
      limit = stop << lineShift;
      budget -= (stop - line) << lineShift;
      return line << lineShift;
    }
    line = stop + 1;
  }
  return 0;
}

function refill(cells: number): number {
  let start = budget > 0 && setting("collectAlways") === 0 ? findRun(cells) : 0;
  if (start === 0) {
    const liveCells = collect();
    budget = liveCells > smallestBudget ? liveCells : smallestBudget;
    nextLine = setting("heapStart") >> lineShift;
    start = findRun(cells);
    if (start === 0) {
      limit = 0;
      heapFull();
    }
  }
  return start;
}

/**
 * The slots hold whatever was there before: fill them before allocating again.
 * @outline
 */
export function allocate(shape: number, cells: number): unknown {
  let object = cursor;
  cursor += cells;
  if (cursor > limit || setting("collectAlways") !== 0) {
    object = refill(cells);
    cursor = object + cells;
  }
  store(object, shapeAt, shape);
  store(object, markAt, 0);
  return bits<unknown>(object);
}

/** Gives back the end of an object, if it is the newest. */
export function shrink(object: unknown, cells: number, newCells: number): void {
  if (bits<number>(object) + cells === cursor) cursor += newCells - cells;
}
