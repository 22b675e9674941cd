// Reads and removes the rows of the outbox, in the file and in memory alike.
import { column, type LocalDatabase, type Sql, sql, sqlList } from "typepawn/std/sql";
import { isSpareTicket } from "../../common/receipts";
import type { WriteKind } from "../../common/writes";
import { databaseTime } from "../database/clock";
import { changeStore, changeStoreUnsynced, useStore } from "../local-store";
import { subjectList } from "../subjects";
import { hasRows, isAmong, keyOf, type OutboxRow, type RowKey, selectRows } from "./row";
import { ownSeat } from "./seats";
import { openSpare, spareIfAny } from "./spare";

/** What has to wait for now. */
export interface Holds {
  subjects: string[];
  kinds: WriteKind[];
}

export interface Counts {
  waiting: number;
  setAside: number;
  /** How many of both are only in memory. */
  inMemory: number;
}

/** Rows that the database has, but that could not be deleted from the file. */
let delivered: RowKey[] = [];

function isUndelivered(): Sql {
  return delivered.length === 0 ? sql`1` : sql`NOT ${isAmong(delivered)}`;
}

function isOwn(): Sql {
  return sql`seat = ${ownSeat()} AND ${isUndelivered()}`;
}

function inFile(condition: () => Sql): OutboxRow[] {
  return useStore((store) => selectRows(store, condition())) ?? [];
}

function inMemory(condition: Sql): OutboxRow[] {
  const spare = spareIfAny();
  return spare === undefined ? [] : selectRows(spare, condition);
}

/** Writes about one subject keep their order, so one that is held holds those behind it. */
function isFree({ subjects, kinds }: Holds): Sql {
  if (subjects.length === 0) return sql`set_aside IS NULL`;
  const ofOthers = sql`set_aside IS NULL AND subject NOT IN (${sqlList(subjects)})`;
  if (kinds.length === 0) return ofOthers;
  return sql`${ofOthers} AND NOT EXISTS (SELECT 1 FROM outbox o WHERE o.subject = outbox.subject
    AND o.ticket <= outbox.ticket AND o.set_aside IS NULL AND o.kind IN (${sqlList(kinds)}))`;
}

/** This server's next rows to send. They are all from the file, or all from memory. */
export function oldestWaiting(count: number, holds: Holds): OutboxRow[] {
  const oldest = sql`${isFree(holds)} ORDER BY ticket LIMIT ${count}`;
  const rows = inFile(() => sql`${isOwn()} AND ${oldest}`);
  return rows.length > 0 ? rows : inMemory(oldest);
}

/** Oldest first, with those set aside and those of other servers in this folder. */
export function rowsAbout(subjects: string[]): OutboxRow[] {
  const about = sql`subject IN (${subjectList(subjects)}) ORDER BY ticket`;
  return [...inFile(() => sql`${isUndelivered()} AND ${about}`), ...inMemory(about)];
}

export function waitingAbout(subjects: string[]): OutboxRow[] {
  return rowsAbout(subjects).filter((row) => row.setAside === undefined);
}

function removal(keys: RowKey[]): Sql {
  return sql`DELETE FROM outbox WHERE set_aside IS NULL AND ${isAmong(keys)}`;
}

/**
 * Runs `together` on the file, in the same transaction, and gives whether that worked. The rows are gone either way. If a
 * power cut brings them back, they are sent again, as after a lost reply.
 */
export function removeRows(batch: OutboxRow[], together: Sql[], change = changeStoreUnsynced): boolean {
  const keys = batch.map(keyOf);
  if (isSpareTicket(keys[0].ticket)) {
    openSpare().execute(removal(keys));
    return changeStore(together);
  }
  if (change([removal(keys), ...together])) return true;
  delivered.push(...keys);
  return false;
}

/** Removes the waiting writes of one kind, whichever server in this folder made them, and gives them. */
export function discardWaiting(kind: WriteKind): OutboxRow[] {
  const waiting = sql`kind = ${kind} AND set_aside IS NULL`;
  const rows = [...inFile(() => sql`${isUndelivered()} AND ${waiting}`), ...inMemory(waiting)];
  for (const row of rows) removeRows([row], [], changeStore);
  return rows;
}

export function removeDeliveredRows(): void {
  if (delivered.length > 0 && changeStore([removal(delivered)])) delivered = [];
}

/** Gives whether it worked. */
export function setAside(row: OutboxRow, error: string): boolean {
  const change = sql`UPDATE outbox SET set_aside = ${databaseTime()}, error = ${error} WHERE ${isAmong([keyOf(row)])}`;
  if (!isSpareTicket(row.ticket)) return changeStore([change]);
  openSpare().execute(change);
  return true;
}

/** Gives how many there were. */
export function restoreSetAside(): number {
  const restore = (store: LocalDatabase | undefined, owned: Sql): number =>
    store?.execute(sql`UPDATE outbox SET set_aside = NULL, error = NULL WHERE set_aside IS NOT NULL AND ${owned}`)
      .affectedRows ?? 0;
  return (useStore((store) => restore(store, isOwn())) ?? 0) + restore(spareIfAny(), sql`1`);
}

export function setAsideRows(count: number): OutboxRow[] {
  const oldest = sql`set_aside IS NOT NULL ORDER BY ticket LIMIT ${count}`;
  return [...inFile(() => sql`${isOwn()} AND ${oldest}`), ...inMemory(oldest)].slice(0, count);
}

function tally(store: LocalDatabase, owned: Sql): { total: number; setAside: number } {
  const statement = sql`SELECT COUNT(*) AS total, COUNT(set_aside) AS setAside FROM outbox WHERE ${owned}`;
  return store.query(statement, { total: column.int, setAside: column.int })[0];
}

/** Of this server's rows. */
export function countRows(): Counts {
  const spare = spareIfAny();
  const file = useStore((store) => tally(store, isOwn()));
  const memory = spare === undefined ? undefined : tally(spare, sql`1`);
  const unsaved = memory?.total ?? 0;
  const setAside = (file?.setAside ?? 0) + (memory?.setAside ?? 0);
  return { waiting: (file?.total ?? 0) + unsaved - setAside, setAside, inMemory: unsaved };
}

/** Whether any server has left a row in the file. */
export function fileHasRows(): boolean {
  return useStore(hasRows) ?? false;
}
