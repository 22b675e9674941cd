// A WeakMap or a WeakSet is a table whose entries the collector does not follow. It comes back to them at its end.
import { epoch, mark, markWaiting } from "./collector";
import { bits, load, setting, store } from "./intrinsics";
import { markAt } from "./layout";
import { Table } from "./table";

/** All the weak tables, linked by their addresses, which keep none of them alive. */
let firstTable = 0;

class WeakTable extends Table {
  nextTable = firstTable;
}

export function newWeakTable(): Table {
  const table = new WeakTable();
  firstTable = bits<number>(table);
  return table;
}

function isAlive(value: unknown): boolean {
  const object = bits<number>(value);
  return object < setting("heapStart") || object >= setting("heapEnd") || load<number>(object, markAt) >= epoch;
}

/** Makes every entry seem to have been marked already. */
export function hideWeakEntries(): void {
  for (let table = firstTable; table !== 0; table = bits<WeakTable>(table).nextTable)
    for (let entry = bits<Table>(table).first; entry; entry = entry.next) store(entry, markAt, epoch);
}

/** Marks the values whose keys are alive, and tells whether there were any that were not marked yet. */
function markValues(): boolean {
  let isNew = false;
  for (let table = firstTable; table !== 0; table = bits<WeakTable>(table).nextTable) {
    if (!isAlive(bits<unknown>(table))) continue;
    for (let entry = bits<Table>(table).first; entry; entry = entry.next) {
      if (!isAlive(entry.key) || isAlive(entry.value)) continue;
      mark(entry.value);
      markWaiting();
      isNew = true;
    }
  }
  return isNew;
}

/** Drops the tables and the keys that nothing else has reached, and marks the rest. */
export function markWeakEntries(): void {
  while (markValues());
  let before: WeakTable | undefined;
  for (let address = firstTable; address !== 0; address = bits<WeakTable>(address).nextTable) {
    const table = bits<WeakTable>(address);
    if (!isAlive(bits<unknown>(table))) {
      if (before) before.nextTable = table.nextTable;
      else firstTable = table.nextTable;
      continue;
    }
    before = table;
    for (let entry = bits<Table>(table).first; entry; entry = entry.next) {
      if (isAlive(entry.key)) store(entry, markAt, 0);
      else bits<Table>(table).unlink(entry);
    }
    mark(bits<unknown>(bits<Table>(table).first));
  }
  markWaiting();
}
