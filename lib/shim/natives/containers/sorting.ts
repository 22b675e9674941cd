import type { NativeCall } from "../../core/native-call.ts";
import { cellToFloat, hex } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";
import { withAliases } from "../aliases.ts";
import { arrayType } from "./array-list.ts";
import { stringIn } from "./blocks.ts";

enum SortOrder {
  Ascending,
  Descending,
}

type Compare<T> = (a: T, b: T) => number;

// SourceMod subtracts, so integers that are far apart compare wrongly there too.
const byInteger: Compare<number> = (a, b) => (a - b) | 0;
const byFloat: Compare<number> = (a, b) => cellToFloat(a) - cellToFloat(b) || 0;

/** By `SortType`. */
const blockOrders: Compare<Int32Array>[] = [
  (a, b) => byInteger(a[0], b[0]),
  (a, b) => byFloat(a[0], b[0]),
  (a, b) => Buffer.compare(stringIn(a), stringIn(b)),
];

/** Shuffles the same way on each run. */
class Shuffler {
  private state = 1;

  shuffle(items: unknown[]): void {
    for (let last = items.length - 1; last > 0; last--) {
      this.state = (this.state * 48271) % 0x7fffffff;
      const other = this.state % (last + 1);
      [items[last], items[other]] = [items[other], items[last]];
    }
  }
}

function arrange<T>(call: NativeCall, items: T[], order: SortOrder, compare: Compare<T>): void {
  if (order === SortOrder.Ascending) items.sort(compare);
  else if (order === SortOrder.Descending) items.sort((a, b) => compare(b, a));
  else call.server.use(Shuffler).shuffle(items);
}

/** Asks the plugin's function `n`, until that raises an error. */
function askPlugin(call: NativeCall, n: number): Compare<number> {
  const callback = call.optionalCallback(n);
  if (!callback) throw new NativeError(`Function ${hex(call.int(n))} is not a valid function`);
  return (a, b) => callback.invoke(a, b, call.int(1), call.int(n + 1));
}

function sortCells(call: NativeCall, order: SortOrder, compare: Compare<number>): void {
  const cells = call.cells(1, call.int(2));
  const items = [...cells];
  arrange(call, items, order, compare);
  cells.set(items);
}

/** Sorts the rows of a two-dimensional array by their addresses. Older compilers store each as an offset. */
function sortRows(call: NativeCall, order: SortOrder, compare: Compare<number>): void {
  if (call.plugin.machine.usesDirectArrays) return sortCells(call, order, compare);
  const cells = call.cells(1, call.int(2));
  const slot = (index: number): number => call.int(1) + 4 * index;
  const rows = [...cells].map((offset, index) => slot(index) + offset);
  arrange(call, rows, order, compare);
  cells.set(rows.map((address, index) => address - slot(index)));
}

export const sortingNatives = withAliases({
  SortIntegers: (call) => sortCells(call, call.int(3), byInteger),
  SortFloats: (call) => sortCells(call, call.int(3), byFloat),
  SortStrings: (call) =>
    sortRows(call, call.int(3), (a, b) => Buffer.compare(call.memory.readBytes(a), call.memory.readBytes(b))),
  SortCustom1D: (call) => sortCells(call, SortOrder.Ascending, askPlugin(call, 3)),
  SortCustom2D: (call) => sortRows(call, SortOrder.Ascending, askPlugin(call, 3)),
  "ArrayList.Sort SortADTArray": (call) =>
    arrange(call, call.handle(1, arrayType).items, call.int(2), blockOrders[call.int(3)] ?? (() => 0)),
  "ArrayList.SortCustom SortADTArrayCustom"(call) {
    const array = call.handle(1, arrayType);
    const items = [...array.items];
    array.items = [...items.keys()].sort(askPlugin(call, 2)).map((index) => items[index]);
  },
});
