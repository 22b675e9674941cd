import { collect, epoch } from "./collector";
import { handlerTop, hasHandlers } from "./handlers";
import { bits, load, setting, store } from "./intrinsics";
import { lineShift, markAt, reserveCells, shapeAt, stringShape } from "./layout";
import { ThrowError } from "./natives";

// Objects are placed one after another in runs of lines that the last collection found free. Nothing moves, so a
// native may hold a pointer while the plugin is re-entered, and nothing is swept, so garbage costs no time.
// A large object that does not fit at the cursor goes to an overflow run near the top. If it took the cursor past
// the small gaps, survivors would end up spread over the whole heap, with no room between them for another large one.

const linesPerRun = 64;
const largestLow = 64;
const smallestBudget = 16384;

let cursor = 0;
let limit = 0;
let highCursor = 0;
let highLimit = 0;
/** The lines between these two have not been handed out since the last collection. */
let nextLine = 0;
let topLine = 0;
/** Cells left to hand out before the next collection. */
let budget = 0;
/** The part of the budget that only makes collections rarer. It lapses once the cursor is past the middle. */
let bonus = 0;

/** Whether the abort that is being unwound came from here. */
export let wasHeapFull = false;
let isReserveLent = false;
let isInReserve = false;

/** @outline */
export function heapFull(): never {
  wasHeapFull = hasHandlers() && handlerTop < 0;
  ThrowError("The heap of %d KB is full. Raise heapKilobytes in plugin().", setting("heapKilobytes"));
}

export function forgetFullHeap(): void {
  wasHeapFull = false;
}

/** Nothing more is handed out until a collection has run to its end. */
function dropRuns(): void {
  budget = 0;
  cursor = 0;
  limit = 0;
  highCursor = 0;
  highLimit = 0;
}

export function lendReserve(): void {
  isReserveLent = true;
}

export function takeBackReserve(): void {
  if (isInReserve) dropRuns();
  isReserveLent = false;
  isInReserve = false;
}

function linesFor(cells: number): number {
  return (cells + (1 << lineShift) - 1) >> lineShift;
}

/** Moves the cursor to the next run that has room. */
function placeLow(cells: number): number {
  const wanted = linesFor(cells);
  const most = setting("collectAlways") !== 0 ? wanted : linesPerRun;
  let line = nextLine;
  while (line < topLine) {
    let stop = line;
    const farthest = line + most < topLine ? line + most : topLine;
    while (stop < farthest && load<number>(stop, setting("marksStart")) !== epoch) stop++;
    if (stop - line >= wanted) {
      nextLine = stop;
      limit = stop << lineShift;
      cursor = (line << lineShift) + cells;
      budget -= (stop - line) << lineShift;
      return line << lineShift;
    }
    line = stop + 1;
  }
  return 0;
}

/** Places an object in the overflow run, or in a new one: the highest that has room. */
function placeHigh(cells: number): number {
  if (highCursor + cells > highLimit) {
    const wanted = linesFor(cells);
    const most = wanted > linesPerRun || setting("collectAlways") !== 0 ? wanted : linesPerRun;
    let start = topLine;
    let stop = topLine;
    for (;;) {
      const farthest = stop - most > nextLine ? stop - most : nextLine;
      while (start > farthest && load<number>(start - 1, setting("marksStart")) !== epoch) start--;
      if (stop - start >= wanted) break;
      if (start <= nextLine) return 0;
      stop = --start;
    }
    topLine = start;
    highCursor = start << lineShift;
    highLimit = stop << lineShift;
    budget -= highLimit - highCursor;
  }
  highCursor += cells;
  return highCursor - cells;
}

function place(cells: number): number {
  return cells > largestLow ? placeHigh(cells) : placeLow(cells);
}

/** A collection costs by what is alive. Survivors spread as far as the budget goes, so it is large only where that pays. */
function budgetAfter(liveCells: number): number {
  const halfOfHeap = setting("heapKilobytes") * 128;
  const ample = liveCells * 12 < halfOfHeap ? liveCells * 12 : halfOfHeap;
  const least = liveCells > smallestBudget ? liveCells : smallestBudget;
  bonus = ample > least ? ample - least : 0;
  return least + bonus;
}

/** Among many survivors the cursor outruns the budget, and would leave new ones where large objects need room. */
function isPast(eighthsOfHeap: number): boolean {
  return nextLine << lineShift > setting("heapStart") + setting("heapKilobytes") * 32 * eighthsOfHeap;
}

function startAfresh(): void {
  dropRuns();
  budget = budgetAfter(collect());
  nextLine = setting("heapStart") >> lineShift;
  topLine = (setting("heapEnd") - reserveCells) >> lineShift;
}

function refill(cells: number): number {
  cursor -= cells;
  let start = budget > (isPast(4) ? bonus : 0) && setting("collectAlways") === 0 ? place(cells) : 0;
  if (start === 0) {
    startAfresh();
    start = place(cells);
    if (hasHandlers() && start === 0 && isReserveLent) {
      isInReserve = true;
      topLine = setting("heapEnd") >> lineShift;
      start = place(cells);
    }
    if (start === 0) heapFull();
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
  if (cursor > limit || setting("collectAlways") !== 0) object = refill(cells);
  store(object, shapeAt, shape);
  store(object, markAt, 0);
  return bits<unknown>(object);
}

/**
 * Collects up to an eighth of the heap early, and adds as much to a small budget. The compiler knows it by name, as
 * the one way to a collection besides `allocate`.
 * @outline
 */
export function collectIfNear(): void {
  const eighthOfHeap = setting("heapKilobytes") * 32;
  if (budget > eighthOfHeap && !(isPast(3) && budget <= bonus)) return;
  startAfresh();
  if (budget >= eighthOfHeap * 3) return;
  budget += eighthOfHeap;
  bonus += eighthOfHeap;
}

/** @outline */
function makeRoom(cells: number): number {
  const start = bits<number>(allocate(stringShape, cells));
  if (start + cells === cursor) cursor = start;
  return start;
}

/**
 * A place for an object whose exact size is known only once it has been written.
 * @inline
 */
export function findRoom(mostCells: number): number {
  return cursor + mostCells > limit || setting("showAllocations") !== 0 ? makeRoom(mostCells) : cursor;
}

/** @inline */
export function claimRoom(start: number, shape: number, cells: number): void {
  if (start === cursor) cursor += cells;
  store(start, shapeAt, shape);
  store(start, markAt, 0);
}

/** Lengthens an object where it lies, if it is the newest and its run has room. */
export function extend(object: number, cells: number, newCells: number): boolean {
  if (object + cells !== cursor || object + newCells > limit) return false;
  cursor = object + newCells;
  return true;
}

/** Gives back the end of an object, if it is the newest of its run. */
export function shrink(object: unknown, cells: number, newCells: number): void {
  const end = bits<number>(object) + cells;
  if (end === cursor) cursor += newCells - cells;
  else if (end === highCursor) highCursor += newCells - cells;
}
