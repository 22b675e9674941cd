// The `outbox` table of this server's own file.
import { fieldNames, fieldValues } from "typepawn/sourcemod";
import { column, type LocalDatabase, type Row, type Sql, sql, sqlList, trustedSql } from "typepawn/std/sql";
import type { Write, WriteKind } from "../../common/writes";
import { databaseTime } from "../database/clock";
import { useStore } from "../local-store";
import { subjectOf } from "../subjects";

/** How long a subject's last time is kept, in case the clock is put back. */
const STAMP_SECONDS = 600;

export interface Waiting {
  ticket: number;
  subject: string;
  write: Write;
}

const columns = {
  ticket: column.int,
  subject: column.text,
  kind: column.text,
  type: column.int,
  authid: column.text,
  name: column.text,
  ip: column.text,
  time: column.int,
  length: column.int,
  reason: column.text,
  byAuthid: column.text,
  byName: column.text,
  byIp: column.text,
  byImmunity: column.int,
  serverId: column.int,
  rowId: column.int,
  rowCreated: column.int,
};

const refusedColumns = { subject: column.text, kind: column.text, time: column.int, error: column.text };

/**
 * Gives a write its time. No two about one subject get the same second, so the time tells a write's row from
 * every other, which is what makes it safe to send twice.
 */
function stamp(store: LocalDatabase, write: Write, now: number): Sql {
  const subject = subjectOf(write);
  const last = store.queryOne(sql`SELECT time FROM stamps WHERE subject = ${subject}`, { time: column.int });
  write.time = Math.max(now, (last?.time ?? 0) + 1);
  return sql`REPLACE INTO stamps (subject, time) VALUES (${subject}, ${write.time})`;
}

function insertion(write: Write): Sql {
  const values = sqlList(fieldValues<string | number>(write));
  return sql`INSERT INTO outbox (subject, ${trustedSql(fieldNames(write).join(", "))})
    VALUES (${subjectOf(write)}, ${values})`;
}

/** Saves all or none, and gives the last one's ticket or 0. Tickets count up by one. */
export function addRows(writes: Write[]): number {
  const now = databaseTime();
  const ticket = useStore((store) => {
    const statements = [sql`DELETE FROM stamps WHERE time < ${now - STAMP_SECONDS}`];
    for (const write of writes) {
      if (write.time !== 0) continue;
      // An unblock names its row, so it needs no second of its own.
      if (write.kind === "unblock") write.time = now;
      else statements.push(stamp(store, write, now));
    }
    return store.execute(...statements, ...writes.map(insertion)).insertId;
  });
  return ticket ?? 0;
}

function waitingRows(condition: Sql): Waiting[] {
  const rows = useStore((store) =>
    store.query(sql`SELECT * FROM outbox WHERE set_aside IS NULL AND ${condition}`, columns),
  );
  return (rows ?? []).map((row): Waiting => ({
    ticket: row.ticket,
    subject: row.subject,
    write: { ...row, kind: row.kind as WriteKind },
  }));
}

export function oldestWaiting(count: number, exceptKinds: WriteKind[]): Waiting[] {
  const kinds = exceptKinds.length === 0 ? sql`1` : sql`kind NOT IN (${sqlList(exceptKinds)})`;
  return waitingRows(sql`${kinds} ORDER BY ticket LIMIT ${count}`);
}

export function waitingAbout(subjects: string[]): Waiting[] {
  // It is nearly always empty, which is cheaper to find out than to spell the subjects.
  if (oldestWaiting(1, []).length === 0) return [];
  return waitingRows(sql`subject IN (${sqlList(subjects)}) ORDER BY ticket`);
}

/** Runs `together` in the same transaction. */
export function removeRows(delivered: Waiting[], together: Sql[]): boolean {
  const removal = sql`DELETE FROM outbox WHERE ticket IN (${sqlList(delivered.map(({ ticket }) => ticket))})`;
  return useStore((store) => store.execute(removal, ...together)) !== undefined;
}

export function setAside(ticket: number, error: string): boolean {
  const statement = sql`UPDATE outbox SET set_aside = ${databaseTime()}, error = ${error} WHERE ticket = ${ticket}`;
  return useStore((store) => store.execute(statement)) !== undefined;
}

/** Gives how many there were. */
export function restoreSetAside(): number {
  const statement = sql`UPDATE outbox SET set_aside = NULL, error = NULL WHERE set_aside IS NOT NULL`;
  return useStore((store) => store.execute(statement))?.affectedRows ?? 0;
}

export function setAsideRows(count: number): Row<typeof refusedColumns>[] {
  const statement = sql`SELECT * FROM outbox WHERE set_aside IS NOT NULL ORDER BY ticket LIMIT ${count}`;
  return useStore((store) => store.query(statement, refusedColumns)) ?? [];
}

export function countRows(): { waiting: number; setAside: number } | undefined {
  const statement = sql`SELECT COUNT(*) - COUNT(set_aside) AS waiting, COUNT(set_aside) AS setAside FROM outbox`;
  return useStore((store) => store.queryOne(statement, { waiting: column.int, setAside: column.int }));
}
