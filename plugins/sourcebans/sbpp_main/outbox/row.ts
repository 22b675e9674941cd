// A write as a row of the `outbox` table.
import { fieldNames, fieldValues } from "typepawn/sourcemod";
import { column, type LocalDatabase, type Sql, sql, sqlList, trustedSql } from "typepawn/std/sql";
import type { Write, WriteKind } from "../../common/writes";
import { subjectOf } from "../subjects";

export interface OutboxRow {
  ticket: number;
  subject: string;
  /** That of the server that made it; 0 if it is not known. */
  port: number;
  /** When it was set aside, if it was, and why. */
  setAside: number | undefined;
  error: string | undefined;
  write: Write;
}

const columns = {
  ticket: column.int,
  subject: column.text,
  port: column.int,
  set_aside: column.optionalInt,
  error: column.optionalText,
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

export function selectRows(store: LocalDatabase, condition: Sql): OutboxRow[] {
  return store.query(sql`SELECT * FROM outbox WHERE ${condition}`, columns).map((row): OutboxRow => {
    const { type, authid, name, ip, time, length, reason, byAuthid, byName, byIp, byImmunity } = row;
    const what = { kind: row.kind as WriteKind, type, authid, name, ip, time, length, reason };
    const where = { serverId: row.serverId, rowId: row.rowId, rowCreated: row.rowCreated };
    const write: Write = { ...what, byAuthid, byName, byIp, byImmunity, ...where };
    return {
      ticket: row.ticket,
      subject: row.subject,
      port: row.port,
      setAside: row.set_aside,
      error: row.error,
      write,
    };
  });
}

export function hasRows(store: LocalDatabase): boolean {
  return store.query(sql`SELECT ticket FROM outbox LIMIT 1`, { ticket: column.int }).length > 0;
}

export function insertion(write: Write, seat: number, port: number, setAside?: number, error?: string): Sql {
  const values = sqlList(fieldValues<string | number>(write));
  return sql`INSERT INTO outbox (subject, seat, port, set_aside, error, ${trustedSql(fieldNames(write).join(", "))})
    VALUES (${subjectOf(write)}, ${seat}, ${port}, ${setAside}, ${error}, ${values})`;
}

/** With the time, since the tickets of a file that has been replaced start again. */
export function isAmong(rows: readonly RowKey[]): Sql {
  return sql`(ticket IN (${sqlList(rows.map(({ ticket }) => ticket))}) AND time IN (${sqlList(rows.map(({ time }) => time))}))`;
}

export interface RowKey {
  ticket: number;
  time: number;
}

export function keyOf({ ticket, write }: OutboxRow): RowKey {
  return { ticket, time: write.time };
}
