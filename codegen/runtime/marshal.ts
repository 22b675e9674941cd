import { rangeError } from "./faults";
import { erase, storeByte, type Bytes } from "./intrinsics";
import { scratchBytes } from "./layout";
import { bytesOf, newText } from "./text";
import { toCell } from "./values";

/** A variadic native takes every value by address, so the bytes of a number can stand in a string's place. */
export function pack(value: unknown): string {
  if (typeof value === "string") return value;
  const cell = toCell(value);
  const text = newText(4);
  for (let index = 0; index < 4; index++) storeByte(bytesOf(text) + index, (cell >> (8 * index)) & 0xff);
  return text;
}

export function packArguments<T>(values: T[], most: number): string[] {
  if (values.length > most) rangeError("At most %d values can be spread into a native, not %d", most, values.length);
  return values.map((value) => pack(erase(value)));
}

/** @outline */
export function packedArgument(packed: string[], index: number): Bytes {
  return index < packed.length ? bytesOf(packed[index]) : scratchBytes;
}

let hasStarted = false;
let wasLate = false;

export const started = (): boolean => hasStarted;
export const isLateLoad = (): boolean => wasLate;

export function noteStart(): void {
  hasStarted = true;
}

export function noteLoad(isLate: boolean): void {
  wasLate = isLate;
}
