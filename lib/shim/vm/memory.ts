import { ErrorCode, vmError } from "./errors.ts";
import { decode, encode, wholeCharacters } from "./text.ts";

/** A plugin's address space: its data, then a heap that grows up, and a stack that grows down from the end. */
export class Memory {
  readonly bytes: Buffer;
  readonly words: Int32Array;
  /** The end of the heap. */
  hp: number;
  /** The top of the stack, as of the last native call. */
  sp: number;

  constructor(
    data: Uint8Array,
    readonly dataSize: number,
    readonly size: number,
  ) {
    const buffer = new ArrayBuffer(size);
    this.bytes = Buffer.from(buffer);
    this.words = new Int32Array(buffer);
    this.bytes.set(data);
    this.hp = dataSize;
    this.sp = size - 4;
  }

  /** Throws unless `address` is in the data, the heap or the stack, with room for `length` bytes. */
  check(address: number, length = 1): void {
    if (address < 0 || length < 0 || address + length > this.size || (address >= this.hp && address < this.sp)) {
      throw vmError(ErrorCode.InvalidAddress);
    }
  }

  read(address: number): number {
    this.check(address, 4);
    return this.bytes.readInt32LE(address);
  }

  write(address: number, cell: number): void {
    this.check(address, 4);
    this.bytes.writeInt32LE(cell | 0, address);
  }

  /** A live view of `count` cells. */
  cells(address: number, count: number): Int32Array {
    this.check(address, count * 4);
    if (address & 3) throw vmError(ErrorCode.InvalidAddress);
    return this.words.subarray(address >> 2, (address >> 2) + count);
  }

  /** A live view of `length` bytes. */
  view(address: number, length: number): Buffer {
    this.check(address, length);
    return this.bytes.subarray(address, address + length);
  }

  /** The length in bytes of the string at `address`, up to `limit`. */
  stringLength(address: number, limit = Infinity): number {
    this.check(address);
    const { bytes } = this;
    const stop = Math.min(this.size, address + limit);
    let end = address;
    while (end < stop && bytes[end] !== 0) end++;
    return end - address;
  }

  /** C's `strstr`, which reads no further than the match: the offset of `wanted` in the string at `address`, or -1. */
  findInString(address: number, wanted: Uint8Array): number {
    this.check(address);
    const { bytes, size } = this;
    for (let at = address; at < size; at++) {
      let same = 0;
      while (same < wanted.length && bytes[at + same] === wanted[same]) same++;
      if (same === wanted.length) return at - address;
      if (bytes[at] === 0) break;
    }
    return -1;
  }

  /** A live view of the string at `address`, without its terminator. */
  readBytes(address: number, limit?: number): Buffer {
    return this.bytes.subarray(address, address + this.stringLength(address, limit));
  }

  readString(address: number): string {
    const text = this.bytes.toString("utf8", address, address + this.stringLength(address));
    return text.includes("\ufffd") ? decode(this.readBytes(address)) : text;
  }

  /**
   * Fills a buffer of `size` bytes with a terminated string, and returns how many bytes of it fit.
   * The cut keeps characters whole, unless `cut` is "byte".
   */
  writeString(
    address: number,
    size: number,
    text: string | Uint8Array,
    cut: "character" | "byte" = "character",
  ): number {
    this.check(address);
    if (size === 0) return 0;
    const source = typeof text === "string" ? encode(text) : text;
    let length = source.length;
    // SourceMod takes the size as unsigned, so a negative one is no limit.
    if (size > 0 && length >= size) length = cut === "byte" ? size - 1 : wholeCharacters(source, size - 1);
    this.check(address, length + 1);
    this.bytes.set(length === source.length ? source : source.subarray(0, length), address);
    this.bytes[address + length] = 0;
    return length;
  }
}
