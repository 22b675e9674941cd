import type { NativeCall } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";
import { untilZero } from "../text/c-library.ts";

/** More than a 32-bit server could allocate. */
const MAX_CELLS = 1 << 26;

function bytesOf(block: Int32Array): Buffer {
  return Buffer.from(block.buffer, block.byteOffset, block.byteLength);
}

export function stringIn(block: Int32Array): Buffer {
  return untilZero(bytesOf(block));
}

/** Returns how many bytes of the text fit. */
export function putString(block: Int32Array, text: Buffer, size = block.byteLength): number {
  if (size === 0) return 0;
  const bytes = bytesOf(block);
  const length = text.copy(bytes, 0, 0, size - 1);
  bytes[length] = 0;
  return length;
}

/** The storage of an `ArrayList` or `ArrayStack`: items of `size` cells each. */
export class Blocks {
  items: Int32Array[] = [];

  constructor(readonly size: number) {
    if (size < 1 || size > MAX_CELLS) throw new NativeError("Invalid block size (must be > 0)");
  }

  clone(): Blocks {
    const copy = new Blocks(this.size);
    copy.items = this.items.map((block) => block.slice());
    return copy;
  }

  resize(length: number): boolean {
    if (length < 0 || length * this.size > MAX_CELLS) return false;
    while (this.items.length < length) this.push();
    this.items.length = length;
    return true;
  }

  push(): Int32Array {
    const block = new Int32Array(this.size);
    this.items.push(block);
    return block;
  }

  at(index: number): Int32Array {
    const block = this.items[index];
    if (!block) throw new NativeError(`Invalid index ${index} (count: ${this.items.length})`);
    return block;
  }

  checkCell(cell: number): number {
    if (cell >>> 0 >= this.size) throw new NativeError(`Invalid block ${cell} (blocksize: ${this.size})`);
    return cell;
  }

  /** A view of the one cell, or byte, that parameters `n` and `n + 1` pick. */
  place(block: Int32Array, call: NativeCall, n: number): Int32Array | Int8Array {
    const index = call.int(n);
    if (!call.bool(n + 1)) return block.subarray(this.checkCell(index));
    if (index >>> 0 >= block.byteLength) {
      throw new NativeError(`Invalid byte ${index} (blocksize: ${block.byteLength} bytes)`);
    }
    return new Int8Array(block.buffer, index);
  }

  /** How many cells to copy when the plugin asks for `wanted`, where -1 is all. */
  count(wanted: number): number {
    return Math.min(wanted >>> 0, this.size);
  }

  *cells(): Iterable<number> {
    for (const block of this.items) yield* block;
  }
}
