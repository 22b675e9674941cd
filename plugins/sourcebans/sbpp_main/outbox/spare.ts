// An outbox in memory, for while the file cannot be written. Its rows are later than all of the file's.
import { LocalDatabase, sql } from "typepawn/std/sql";
import { FIRST_SPARE_TICKET } from "../../common/receipts";
import { createTables } from "../local-store";
import { hasRows } from "./row";

let spare: LocalDatabase | undefined = undefined;

/** Undefined if it has never been needed. */
export function spareIfAny(): LocalDatabase | undefined {
  return spare;
}

export function openSpare(): LocalDatabase {
  if (spare !== undefined) return spare;
  const store = new LocalDatabase(":memory:");
  createTables(store);
  store.execute(sql`INSERT INTO sqlite_sequence (name, seq) VALUES ('outbox', ${FIRST_SPARE_TICKET})`);
  spare = store;
  return store;
}

export function hasSpareRows(): boolean {
  return spare !== undefined && hasRows(spare);
}
