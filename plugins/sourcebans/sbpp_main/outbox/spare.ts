// An outbox in memory, for while the file cannot be written. Its rows are later than all of the file's.
import { column, LocalDatabase, sql } from "typepawn/std/sql";
import { createTables } from "../local-store";

/** The file's tickets never get this far. */
const FIRST_TICKET = 1 << 30;

let spare: LocalDatabase | undefined = undefined;

export function isSpareTicket(ticket: number): boolean {
  return ticket >= FIRST_TICKET;
}

/** Undefined if it has never been needed. */
export function spareIfAny(): LocalDatabase | undefined {
  return spare;
}

export function openSpare(): LocalDatabase {
  if (spare !== undefined) return spare;
  const store = new LocalDatabase(":memory:");
  createTables(store);
  store.execute(sql`INSERT INTO sqlite_sequence (name, seq) VALUES ('outbox', ${FIRST_TICKET})`);
  spare = store;
  return store;
}

export function hasSpareRows(): boolean {
  return spare !== undefined && spare.query(sql`SELECT ticket FROM outbox LIMIT 1`, { ticket: column.int }).length > 0;
}
