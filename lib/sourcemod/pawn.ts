// What the stocks that `typepawn bindings` translates need of SourcePawn's ways with memory.

import type { Ref } from "./interop";

/** Past the end of its text, a buffer holds zeros. */
export function charAt(text: string, index: number): number {
  if (index < 0) throw new RangeError(`Index ${index} is before the start of a text`);
  return index < text.length ? text.charCodeAt(index) : 0;
}

/** The text after one of its bytes is written. A zero ends it there. */
export function withChar(text: string, index: number, byte: number): string {
  if (index > text.length) return text;
  const start = text.slice(0, index);
  return (byte & 0xff) === 0 ? start : start + String.fromCharCode(byte & 0xff) + text.slice(index + 1);
}

class Reference<T> implements Ref<T> {
  constructor(
    private readonly read: () => T,
    private readonly write: (value: T) => void,
  ) {}

  get value(): T {
    return this.read();
  }

  set value(value: T) {
    this.write(value);
  }
}

/** A `Ref` of something that is not one, such as an element of an array. */
export function refTo<T>(read: () => T, write: (value: T) => void): Ref<T> {
  return new Reference<T>(read, write);
}

/** A buffer from `start` on. */
export function tailOf(buffer: Ref<string>, start: number): Ref<string> {
  return refTo<string>(
    () => buffer.value.slice(start),
    (text) => {
      if (start <= buffer.value.length) buffer.value = buffer.value.slice(0, start) + text;
    },
  );
}

/** A buffer that is written byte by byte, and so may hold bytes after the end of its text. */
export class CharArray implements Ref<string> {
  private readonly bytes: number[] = [];

  constructor(text: string) {
    this.write(0, text);
  }

  get value(): string {
    return this.read(0);
  }

  set value(text: string) {
    this.write(0, text);
  }

  at(index: number): number {
    return index < this.bytes.length ? this.bytes[index] : 0;
  }

  set(index: number, byte: number): number {
    while (this.bytes.length < index) this.bytes.push(0);
    return (this.bytes[index] = byte & 0xff);
  }

  read(start: number): string {
    let end = start;
    while (this.at(end) !== 0) end++;
    return String.fromCharCode(...this.bytes.slice(start, end));
  }

  tail(start: number): Ref<string> {
    return refTo<string>(
      () => this.read(start),
      (text) => this.write(start, text),
    );
  }

  private write(start: number, text: string): void {
    for (let index = 0; index <= text.length; index++) this.set(start + index, charAt(text, index));
  }
}

/** A caller's buffer as bytes. The caller gets the text back at the end of the block. */
export class EditedText extends CharArray {
  constructor(private readonly buffer: Ref<string>) {
    super(buffer.value);
  }

  [Symbol.dispose](): void {
    this.buffer.value = this.value;
  }
}

/** An array whose elements are each made anew. */
export function rows<T>(count: number, make: () => T): T[] {
  const made: T[] = [];
  while (made.length < count) made.push(make());
  return made;
}

export function copyInto<T>(target: T[], source: readonly T[]): void {
  for (let index = 0; index < source.length; index++) target[index] = source[index];
}

/** An enum struct, which natives take as an array of cells. */
export interface Struct {
  toCells(): number[];
  fromCells(cells: readonly number[]): void;
}

/** Lends a struct to a native that may change it. */
export function throughCells<T>(struct: Struct, use: (cells: number[]) => T): T {
  const cells = struct.toCells();
  const result = use(cells);
  struct.fromCells(cells);
  return result;
}

/** Writes a `char[size]` into cells, four bytes to each. */
export function packText(cells: number[], at: number, text: string, size: number): void {
  for (let index = 0; index < size; index++) {
    const byte = index < size - 1 ? charAt(text, index) : 0;
    const cell = at + (index >> 2);
    cells[cell] = (index & 3) === 0 ? byte : cells[cell] | (byte << (8 * (index & 3)));
  }
}

export function unpackText(cells: readonly number[], at: number, size: number): string {
  const bytes = new CharArray("");
  for (let index = 0; index < size; index++) bytes.set(index, cells[at + (index >> 2)] >> (8 * (index & 3)));
  return bytes.value;
}
