export const floatScratch = new Float32Array(1);
export const cellScratch = new Int32Array(floatScratch.buffer);

/** The bits of `value` as a 32-bit float. */
export function floatToCell(value: number): number {
  floatScratch[0] = value;
  return cellScratch[0];
}

export function cellToFloat(cell: number): number {
  cellScratch[0] = cell;
  return floatScratch[0];
}

/** Cuts toward zero as x86 does: whatever does not fit a cell, NaN included, gives the lowest integer. */
export function truncateToCell(value: number): number {
  return Math.abs(value) < 0x80000000 ? value | 0 : -0x80000000;
}

/** A cell as C's `%x` prints it. */
export function hex(cell: number): string {
  return (cell >>> 0).toString(16);
}
