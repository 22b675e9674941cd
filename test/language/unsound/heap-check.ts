import type { Program } from "../../../codegen/ir/ir.ts";
import { type Memory, staticHeader } from "../../../codegen/ir/memory.ts";
import * as layout from "../../../codegen/runtime/layout.ts";
import { DataSection } from "../../../codegen/smx/data.ts";
import { type RunOptions, runPlugin, type RunResult } from "../../../lib/shim/index.ts";
import { Machine } from "../../../lib/shim/vm/machine.ts";

/** Looks at a plugin's heap from outside, and shares no code with its collector. */
export class HeapCheck {
  runs = 0;
  private readonly start: number;
  private readonly roots: [name: string, cell: number][];
  private readonly cursor: number[];
  /** For each cell, the run that last found it in an object, and that object. */
  private readonly seen: Int32Array;
  private readonly owners: Int32Array;

  constructor(
    private readonly program: Program,
    private readonly memory: Memory,
  ) {
    const data = new DataSection(program);
    const cellOf = (variable: Program["heap"]): number => data.addressOf(variable) >> 2;
    this.start = cellOf(program.heap);
    this.roots = program.globals.filter(({ type }) => type === "tagged").map((each) => [each.name, cellOf(each)]);
    this.cursor = ["cursor", "limit"].map((name) => cellOf(program.globals.find((each) => each.name === name)!));
    this.seen = new Int32Array(memory.settings.heapEnd);
    this.owners = new Int32Array(memory.settings.heapEnd);
  }

  /** The first thing that is wrong, if any. */
  flawIn(words: Int32Array): string | undefined {
    try {
      this.walk(words);
      return undefined;
    } catch (flaw) {
      return (flaw as Error).message;
    }
  }

  private walk(words: Int32Array): void {
    const { program, memory, seen, owners } = this;
    const { heapStart, heapEnd } = memory.settings;
    const run = ++this.runs;
    const heap = words.subarray(this.start);
    const bytes = new Uint8Array(heap.buffer, heap.byteOffset);
    const [cursor, limit] = this.cursor.map((cell) => words[cell]);
    const fail = (message: string): never => {
      throw new Error(message);
    };
    if (heap.subarray(0, layout.scratchBytes / 4).some(Boolean)) fail("A write went through undefined or null");
    for (const [address, content] of program.statics) {
      const [shape, , length = heap[address + 2]] = staticHeader(content);
      if (heap[address] !== shape || heap[address + 2] !== length) fail(`The constant ${content} has changed`);
    }

    const claim = (object: number, cells: number): void => {
      if (!(cells > 0 && object + cells <= heapEnd)) fail(`The object at ${object} has ${cells} cells`);
      if (object < limit && object + cells > cursor) fail(`The object at ${object} lies in free room`);
      for (let cell = object; cell < object + cells; cell++) {
        if (seen[cell] === run) fail(`The objects at ${object} and ${owners[cell]} overlap`);
        seen[cell] = run;
        owners[cell] = object;
      }
    };
    const waiting: number[] = [];
    const reach = (value: number, from: string | number): void => {
      if (value >= heapStart && value < heapEnd) waiting.push(value);
      else if (value > layout.pendingFault && !program.statics.has(value)) fail(`${from} holds ${value}, no object`);
    };
    const checkStore = (store: number, length: number, owner: number): void => {
      const isEmpty = store >= 0 && store <= layout.taggedStoreShape - layout.emptyStoreBias;
      const [shape, capacity] = isEmpty ? [layout.plainStoreShape, 0] : [heap[store], heap[store + layout.capacityAt]];
      if (shape !== layout.plainStoreShape && shape !== layout.taggedStoreShape) fail(`${owner} has no store`);
      if (length < 0 || length > capacity) fail(`The array at ${owner} has ${length} elements in ${capacity} cells`);
      // Claimed outright, since no two arrays share a store.
      if (!isEmpty) claim(store, layout.storeHeader + capacity);
      if (shape !== layout.taggedStoreShape) return;
      for (let index = 0; index < capacity; index++) {
        const value = heap[store + layout.storeHeader + index];
        if (index >= length && value !== 0) fail(`The array at ${owner} has a value past its end`);
        reach(value, owner);
      }
    };

    for (const [name, cell] of this.roots) reach(words[cell], name);
    for (const object of waiting) {
      if (seen[object] === run && owners[object] === object) continue;
      const [shape, length] = [heap[object], heap[object + layout.lengthAt]];
      if (shape === layout.stringShape) {
        claim(object, length < 0 ? 0 : layout.stringHeader + 1 + (length >> 2));
        const text = (object + layout.stringHeader) * 4;
        if (bytes.indexOf(0, text) !== text + length) fail(`The string at ${object} does not end at its length`);
      } else if (shape === layout.arrayShape) {
        claim(object, layout.storeAt + 1);
        checkStore(heap[object + layout.storeAt], length, object);
      } else if (shape === layout.taggedStoreShape || shape === layout.plainStoreShape) {
        // A table's buckets, or the store that a suspended function keeps for a native.
        checkStore(object, heap[object + layout.capacityAt], object);
      } else {
        const { cells, taggedOffsets } = (shape > 0 && memory.shapes[shape]) || fail(`${object} has no shape`);
        claim(object, cells);
        for (const offset of taggedOffsets) reach(heap[object + offset], object);
      }
    }
  }
}

/** Runs a plugin on the shim, and checks its whole heap after every callback. */
export function runChecked(smx: Uint8Array, check: HeapCheck, options?: RunOptions): RunResult & { flaw?: string } {
  const { invoke } = Machine.prototype;
  let flaw: string | undefined;
  Machine.prototype.invoke = function (...args) {
    try {
      return invoke.apply(this, args);
    } finally {
      flaw ??= check.flawIn(this.memory.words);
    }
  };
  try {
    return { ...runPlugin(smx, options), flaw };
  } finally {
    Machine.prototype.invoke = invoke;
  }
}
