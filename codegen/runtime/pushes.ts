/** @include sourcemod */

// SourceMod keeps only the address of what is pushed for a call, and reads and writes there in `Call_Finish`.

import type { Any, Ref, Size } from "../../lib/sourcemod/interop";
import { storeOf } from "./array-store";
import { bits, keep, type Bytes } from "./intrinsics";
import { bytesOf, closeBuffer, openBuffer } from "./text";

/** @leaf */
declare function Call_PushString(value: string): void;
/** @leaf */
declare function Call_PushStringEx(value: Bytes, length: number, szflags: number, cpflags: number): void;
/** @leaf */
declare function Call_PushCellRef(value: number[]): void;
/** @leaf */
declare function Call_PushFloatRef(value: float[]): void;
/** @leaf */
declare function Call_PushArray(value: readonly Any[], size: Size): void;
/** @leaf */
declare function Call_PushArrayEx(value: Any[], size: Size, cpflags: number): void;

const copyBack = 1;

interface Pushed {
  release: () => void;
  earlier: Pushed | undefined;
}

interface Call {
  last: Pushed | undefined;
  outer: Call | undefined;
}

let last: Pushed | undefined;
/** Whatever is being called may make calls of its own. */
let running: Call | undefined;

function afterCall(release: () => void): void {
  last = { release, earlier: last };
}

export function beginCall(): void {
  running = { last, outer: running };
  last = undefined;
}

export function endCall(): void {
  const call = running!;
  running = call.outer;
  for (let pushed = call.last; pushed; pushed = pushed.earlier) pushed.release();
}

export function pushString(text: string): void {
  Call_PushString(text);
  afterCall(() => keep(text));
}

export function pushStringEx(text: Ref<string>, length: number, textFlags: number, copyFlags: number): void {
  const buffer = openBuffer(text.value, length);
  Call_PushStringEx(bytesOf(buffer), length, textFlags, copyFlags);
  afterCall(() => {
    if (copyFlags & copyBack) text.value = closeBuffer(buffer);
  });
}

export function pushCellRef<T>(reference: Ref<T>): void {
  const cells = [bits<number>(reference.value)];
  Call_PushCellRef(cells);
  afterCall(() => {
    reference.value = bits<T>(cells[0]);
  });
}

export function pushFloatRef<T>(reference: Ref<T>): void {
  const cells: float[] = [reference.value as float];
  Call_PushFloatRef(cells);
  afterCall(() => {
    reference.value = cells[0] as T;
  });
}

export function pushArray<T extends Any>(values: readonly T[], size: number): void {
  Call_PushArray(values, size);
  const store = storeOf(values);
  afterCall(() => keep(store));
}

export function pushArrayEx<T extends Any>(values: T[], size: number, copyFlags: number): void {
  Call_PushArrayEx(values, size, copyFlags);
  const store = storeOf(values);
  afterCall(() => keep(store));
}
