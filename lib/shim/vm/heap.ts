import { CodeFeature } from "../../formats/smx/read.ts";
import { ErrorCode, vmError } from "./errors.ts";
import type { Memory } from "./memory.ts";

/** The bytes that must stay free between the heap and the stack. */
export const STACK_MARGIN = 64;

/** The instructions that work on the heap or on whole arrays. */
export class Heap {
  constructor(
    private readonly memory: Memory,
    private readonly features: number,
  ) {}

  /** Moves the end of the heap, and returns where it was. */
  allocate(bytes: number): number {
    const { memory } = this;
    const start = memory.hp;
    if (start + bytes < memory.dataSize) throw vmError(ErrorCode.HeapMin);
    if (bytes >= 0 && start + bytes + STACK_MARGIN > memory.sp) throw vmError(ErrorCode.HeapLow);
    memory.hp = start + bytes;
    return start;
  }

  move(from: number, to: number, bytes: number): void {
    this.memory.check(from, bytes);
    this.memory.check(to, bytes);
    this.memory.bytes.copyWithin(to, from, from + bytes);
  }

  fill(address: number, cell: number, bytes: number): void {
    this.memory.check(address, bytes);
    this.memory.words.fill(cell, address >> 2, (address + bytes) >> 2);
  }

  /** Without heap scopes, each allocation is followed by its size, so that it can be popped. */
  pushTracker(bytes: number): void {
    const { memory } = this;
    if (bytes < 0 || memory.sp - memory.hp < STACK_MARGIN) throw vmError(ErrorCode.TrackerBounds);
    memory.words[this.allocate(4) >> 2] = bytes;
  }

  popTracker(): void {
    const { memory } = this;
    const used = memory.hp - memory.dataSize - 4;
    const bytes = used < 0 ? -1 : memory.words[(memory.hp >> 2) - 1];
    if (bytes < 0 || bytes > used) throw vmError(ErrorCode.TrackerBounds);
    memory.hp -= bytes + 4;
  }

  /** Replaces the sizes on top of the stack, the innermost on top, with the address of a new array. */
  generateArray(dimensions: number, zeroed: boolean): void {
    const top = this.memory.sp >> 2;
    const sizes = Array.from(this.memory.words.subarray(top, top + dimensions)).reverse();
    this.memory.words[top + dimensions - 1] = this.newArray(sizes, zeroed);
  }

  /** Lays out an array with these sizes, outermost first: the tables of rows, then all the rows. */
  newArray(sizes: readonly number[], zeroed: boolean): number {
    const { memory } = this;
    if (sizes.some((size) => size < (sizes.length > 1 ? 1 : 0))) throw vmError(ErrorCode.ArrayTooBig);
    let [cells, tableCells, rows] = [0, 0, 1];
    for (const size of sizes) {
      tableCells = cells;
      rows *= size;
      cells += rows;
    }
    const [address, bytes] = [memory.hp, cells * 4];
    if (address + bytes > 0xffffffff && sizes.length > 1) throw vmError(ErrorCode.ArrayTooBig);
    if (address + bytes >= memory.sp - (sizes.length > 1 ? STACK_MARGIN : 0)) throw vmError(ErrorCode.HeapLow);
    memory.hp += bytes;
    if (zeroed) memory.bytes.fill(0, address, address + bytes);

    const isDirect = (this.features & CodeFeature.DirectArrays) !== 0;
    const next = { table: address, row: address + tableCells * 4 };
    const place = (dimension: number): number => {
      const kind = dimension === sizes.length - 1 ? "row" : "table";
      const start = next[kind];
      next[kind] += sizes[dimension] * 4;
      for (let i = 0; kind === "table" && i < sizes[dimension]; i++) {
        const slot = start + i * 4;
        memory.words[slot >> 2] = place(dimension + 1) - (isDirect ? 0 : slot);
      }
      return start;
    };
    place(0);
    if (!(this.features & CodeFeature.HeapScopes)) this.pushTracker(bytes);
    return address;
  }

  /** Makes an array of two dimensions that holds these rows. */
  newTable(rows: readonly (readonly number[])[]): number {
    const address = this.newArray([rows.length, rows[0]?.length ?? 0], false);
    this.memory.words.set(rows.flat(), (address >> 2) + rows.length);
    return address;
  }

  /** Copies an array's tables and first values from a template in the data, and fills up the rest. */
  initArray(address: number, template: number, tables: number, copied: number, filled: number, fill: number): void {
    const array = this.memory.cells(address, tables + copied + filled);
    if (tables + copied > 0) array.set(this.memory.cells(template, tables + copied));
    for (let i = 0; i < tables; i++) array[i] += address;
    array.fill(fill, tables + copied);
  }
}
