import { remember } from "../../lib/support/remember.ts";
import { bitsToDouble } from "./arithmetic.ts";
import type { Expr, Meaning, Static, Stmt, Variable, Position } from "./ir.ts";
import { offset } from "./build.ts";
import * as layout from "../runtime/layout.ts";

export interface ObjectLayout {
  cells: number;
  taggedOffsets: number[];
}

export interface HeapTesting {
  /** Collects before every allocation, to test the collector. */
  collectAlways?: boolean;
  /** Makes every allocation a call, so that the shim can fail it. */
  showAllocations?: boolean;
}

export const defaultMemory = { heapKilobytes: 2048, stackKilobytes: 256 };

const boxedNumber: ObjectLayout = { cells: layout.firstSlot + 1, taggedOffsets: [] };
const boxedDouble: ObjectLayout = { cells: layout.firstSlot + 2, taggedOffsets: [] };
const array: ObjectLayout = { cells: layout.storeAt + 1, taggedOffsets: [layout.storeAt] };
const runtimeShapes = ["none", "string", "integer", "float", "plainStore", "taggedStore", "array", "double"];
const lineCells = 1 << layout.lineShift;

const addressOf = (object: Expr, cell: number | Meaning): Expr =>
  typeof cell === "number" ? offset(object, cell) : offset(object, cell.value, cell);

/** The plan of a plugin's one big array: zeros and scratch, the roots, the objects, a mark for each line, and the stack of handlers. */
export class Memory {
  readonly heap: Variable = {
    name: "heap",
    type: "int",
    isGlobal: true,
    isHeap: true,
    storage: { form: "cells", tag: "int" },
  };
  readonly text: Variable = { name: "text", type: "int", isGlobal: true, storage: { form: "text", tag: "char" } };
  readonly layouts: Variable = { name: "layouts", type: "int", isGlobal: true, storage: { form: "cells", tag: "int" } };
  /** By shape. The collector knows the runtime's strings and stores without looking here. */
  readonly shapes: ObjectLayout[] = runtimeShapes.map((_, shape) =>
    shape === layout.arrayShape ? array : shape === layout.doubleShape ? boxedDouble : boxedNumber,
  );
  readonly shapeNames = runtimeShapes.map((name, value): Meaning => ({ kind: "shape", value, name }));
  readonly statics = new Map<number, Static>();
  readonly stackCells: number;
  readonly settings;
  /** In a plugin with no handlers. */
  readonly end: number;

  constructor(heapKilobytes: number, stackKilobytes: number, testing: HeapTesting) {
    this.stackCells = stackKilobytes * 256;
    const rootsEnd = layout.rootsStart + this.stackCells / 4;
    const heapStart = Math.ceil(rootsEnd / lineCells) * lineCells;
    const heapEnd = heapStart + heapKilobytes * 256 + layout.reserveCells;
    const marksStart = heapEnd - heapStart / lineCells;
    this.end = marksStart + heapEnd / lineCells;
    const handlersStart = this.end + layout.faultCells;
    this.settings = {
      rootsEnd,
      heapStart,
      heapEnd,
      marksStart,
      handlersStart,
      handlersEnd: handlersStart + this.stackCells / 2,
      heapKilobytes,
      collectAlways: Number(testing.collectAlways === true),
      showAllocations: Number(testing.collectAlways === true || testing.showAllocations === true),
    };
  }

  addShape(slotsAreTagged: boolean[], name: string, doc?: string): number {
    this.shapeNames.push({ kind: "shape", value: this.shapes.length, name, doc });
    const taggedOffsets = slotsAreTagged.flatMap((isTagged, index) => (isTagged ? [layout.firstSlot + index] : []));
    return this.shapes.push({ cells: layout.firstSlot + slotsAreTagged.length, taggedOffsets }) - 1;
  }

  load(object: Expr, cell: number | Meaning): Expr {
    return { kind: "element", array: this.heap, index: addressOf(object, cell) };
  }

  store(object: Expr, cell: number | Meaning, value: Expr, at: Position): Stmt {
    return { kind: "store", array: this.heap, index: addressOf(object, cell), value, at };
  }

  /** For each shape, where its layout starts; then the layouts: a size, the tagged offsets and a zero. */
  layoutTable(): number[] {
    const table = this.shapes.map(() => 0);
    const starts = new Map<string, number>();
    this.shapes.forEach(({ cells, taggedOffsets }, shape) => {
      const row = [cells, ...taggedOffsets, 0];
      table[shape] = remember(starts, row.join(), () => table.push(...row) - row.length);
    });
    return table;
  }
}

/** The cells before the bytes of a static string, or all the cells of a static object. */
export function staticHeader(content: Static): number[] {
  if (typeof content === "bigint") {
    const value = bitsToDouble(content);
    if (Object.is(value, value | 0)) return [layout.integerShape, 0, value];
    return [layout.doubleShape, 0, Number(content >> 32n), Number(BigInt.asIntN(32, content))];
  }
  return typeof content === "number" ? [content, 0] : [layout.stringShape, 0, Buffer.byteLength(content), 0];
}

export function staticCells(content: Static): number {
  return staticHeader(content).length + (typeof content === "string" ? 1 + (Buffer.byteLength(content) >> 2) : 0);
}
