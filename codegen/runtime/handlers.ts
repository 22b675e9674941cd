import { bits, layoutAt, load, setting, store } from "./intrinsics";
import { firstSlot, markAt, shapeAt } from "./layout";
import { nestedTooDeeply, rootTop } from "./roots";

// Three kinds of error. What `throw` throws travels by a flag. An abort is an error in a native or in the VM, which
// drops every frame up to the newest entry into the plugin. A fault is a failed check of our own: it travels by the
// flag if there is a handler for it, and is an abort otherwise.
//
// So that handlers outlive an abort, each `try` keeps a record on this stack, laid out as an object, with the
// variables that its handler needs. Between the records of one entry and those of the next lies a level: in place of
// a shape it has the number of entries on the real stack, negated, or 0 if nobody counted. Its size comes next.

const levelCells = 3;

/** Counts down from the end of the stack. */
export let handlerTop = 0;
/** What is on its way to a handler. Nothing is allocated on that way, so it need not be a root. */
export let thrown = 0;
/** The flag. Only the compiler's own code sets it. */
// eslint-disable-next-line prefer-const
export let isThrowing = false;

/** The compiler makes this false in a plugin that has no `try`, which then links none of this. */
export function hasHandlers(): boolean {
  return true;
}

export function setThrown(error: unknown): void {
  thrown = bits<number>(error);
}

export function addressOf(record: number): number {
  return record + setting("handlersEnd");
}

export function shapeOfRecord(record: number): number {
  return load<number>(addressOf(record), shapeAt);
}

/** @outline */
export function recordBelow(record: number): number {
  const shape = shapeOfRecord(record);
  return record + (shape > 0 ? layoutAt(layoutAt(shape)) : load<number>(addressOf(record), markAt));
}

export function isHandler(record: number): boolean {
  return record < 0 && shapeOfRecord(record) > 0;
}

/** @inline */
export function pushLevel(entries: number): void {
  if (addressOf(handlerTop) < setting("handlersStart") + levelCells) nestedTooDeeply();
  handlerTop -= levelCells;
  store(addressOf(handlerTop), shapeAt, -entries);
  store(addressOf(handlerTop), markAt, levelCells);
  store(addressOf(handlerTop), firstSlot, rootTop);
}

/** The top of the roots when the level that follows this record began. */
export function rootsAbove(record: number): number {
  return load<number>(addressOf(record - levelCells), firstSlot);
}

export function popLevel(): void {
  handlerTop += levelCells;
}

export function dropRecordsTo(record: number): void {
  handlerTop = record;
}

/** Makes a level of a record, so that its handler runs only once. */
export function spend(record: number): void {
  store(addressOf(record), markAt, recordBelow(record) - record);
  store(addressOf(record), shapeAt, 0);
}

/** Where the records of the entries that are still on the real stack begin. */
export function topOfLiving(entries: number): number {
  let top = handlerTop;
  for (let record = top; record < 0; record = recordBelow(record)) {
    if (shapeOfRecord(record) > 0) continue;
    if (-shapeOfRecord(record) <= entries) break;
    top = recordBelow(record);
  }
  return top;
}
