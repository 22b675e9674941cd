import { allocate, extend } from "./heap";
import { bits, clearBlock, copyBlock, isTagged, load, store } from "./intrinsics";
import * as layout from "./layout";

// A store holds the cells of an array or a table. The collector reads a tagged one to its end, so spare room there is
// zero.

/** A store is copied and cleared in steps of one instruction. */
export const blockCells = 8;
const largeBlockCells = 32;

export function capacityOf(array: unknown): number {
  return load<number>(load<number>(array, layout.storeAt), layout.capacityAt);
}

/**
 * Gives an array a larger store. It gets it last, so that a time-out here leaves it whole.
 * @outline
 */
export function grow(array: unknown, shape: number): void {
  const before = capacityOf(array);
  // What is added is whole blocks, so the last block that is copied ends inside the new store.
  // Spare room without tags costs the collector nothing, so there is more of it.
  const least = shape === layout.taggedStoreShape ? blockCells : 2 * blockCells;
  const capacity = before + (((before >> 1) + least) & -blockCells);
  const used = layout.storeHeader + before;
  const cells = layout.storeHeader + capacity;
  const old = load<number>(array, layout.storeAt);
  let fresh = old;
  if (!extend(old, used, cells)) {
    fresh = bits<number>(allocate(shape, cells));
    for (let offset = layout.storeHeader; offset < used; offset += blockCells)
      copyBlock(fresh + offset, old + offset, blockCells);
  }
  if (shape === layout.taggedStoreShape)
    for (let cell = fresh + used, end = fresh + cells; cell < end; cell += blockCells) clearBlock(cell, blockCells);
  store(fresh, layout.capacityAt, capacity);
  store(array, layout.storeAt, fresh);
}

export function storeShape<T>(): number {
  return isTagged<T>() ? layout.taggedStoreShape : layout.plainStoreShape;
}

/** A store that no array owns. Its capacity is whole blocks. */
export function newStore(capacity: number, shape: number): unknown {
  const made = allocate(shape, layout.storeHeader + capacity);
  store(made, layout.capacityAt, capacity);
  if (shape !== layout.taggedStoreShape) return made;
  const first = bits<number>(made) + layout.storeHeader;
  let left = capacity;
  while (left >= largeBlockCells) clearBlock(first + (left -= largeBlockCells), largeBlockCells);
  while (left > 0) clearBlock(first + (left -= blockCells), blockCells);
  return made;
}
