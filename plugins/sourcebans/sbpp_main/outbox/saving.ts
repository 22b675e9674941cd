// Puts writes into the outbox: into the file, or else into memory until the file works again.
import { OnPluginEnd } from "typepawn/sourcemod";
import { column, type LocalDatabase, type Sql, sql } from "typepawn/std/sql";
import { serverPort } from "../../common/instance";
import type { Write } from "../../common/writes";
import { databaseTime } from "../database/clock";
import { logFault } from "../faults";
import { storeFault, useStore } from "../local-store";
import { subjectOf } from "../subjects";
import { insertion, selectRows } from "./row";
import { ownSeat } from "./seats";
import { hasSpareRows, openSpare, spareIfAny } from "./spare";

/** How long a subject's last time is kept, in case the clock is put back. */
const STAMP_SECONDS = 600;
const MOVED_AT_ONCE = 20;
const MOST_FORMER_TICKETS = 200;

/** For a row that has moved from memory to the file, the ticket that its maker holds. */
const formerTickets = new Map<number, number>();

export function issuedTicket(ticket: number): number {
  return formerTickets.get(ticket) ?? ticket;
}

function lastStamp(store: LocalDatabase | undefined, subject: string): number {
  return store?.queryOne(sql`SELECT time FROM stamps WHERE subject = ${subject}`, { time: column.int })?.time ?? 0;
}

/**
 * Gives a write its time. No two about one subject get the same second, so the time tells a write's row from
 * every other, which is what makes it safe to send twice. An unblock names its row, so it needs no second of its own.
 */
function stamp(write: Write): void {
  const subject = subjectOf(write);
  const last = Math.max(useStore((store) => lastStamp(store, subject)) ?? 0, lastStamp(spareIfAny(), subject));
  write.time = write.kind === "unblock" ? databaseTime() : Math.max(databaseTime(), last + 1);
}

/** Gives the last ticket. */
function insert(store: LocalDatabase, writes: Write[], insertions: Sql[]): number {
  const stamps = writes.map((write) => {
    const subject = subjectOf(write);
    return sql`REPLACE INTO stamps (subject, time)
      VALUES (${subject}, MAX(${write.time}, COALESCE((SELECT time FROM stamps WHERE subject = ${subject}), 0)))`;
  });
  const expiry = sql`DELETE FROM stamps WHERE time < ${databaseTime() - STAMP_SECONDS}`;
  const statements = [expiry, ...stamps, ...insertions];
  // A refused join is only a line in a log, and a banned player can make many.
  const isMinor = writes.every(({ kind }) => kind === "refusal");
  return (isMinor ? store.executeUnsynced(...statements) : store.execute(...statements)).insertId;
}

function insertInFile(writes: Write[], insertions: (seat: number) => Sql[]): number {
  const ticket = useStore((store) => insert(store, writes, insertions(ownSeat()))) ?? 0;
  if (ticket !== 0) storeFault.clear();
  return ticket;
}

/** Saves all or none of writes that have their times, and gives the last one's ticket or 0. Tickets count up by one. */
export function saveInFile(writes: Write[]): number {
  return insertInFile(writes, (seat) => writes.map((write) => insertion(write, seat, serverPort())));
}

/** Gives the last one's ticket. */
export function saveWrites(writes: Write[]): number {
  for (const write of writes) if (write.time === 0) stamp(write);
  const ticket = hasSpareRows() ? 0 : saveInFile(writes);
  if (ticket !== 0) return ticket;
  const insertions = writes.map((write) => insertion(write, 0, serverPort()));
  return insert(openSpare(), writes, insertions);
}

/** Moves what is in memory to the file, if that works again. None of it may be on its way to the database. */
export function saveSpareRows(): void {
  while (hasSpareRows()) {
    const rows = selectRows(openSpare(), sql`1 ORDER BY ticket LIMIT ${MOVED_AT_ONCE}`);
    const last = insertInFile(
      rows.map(({ write }) => write),
      (seat) => rows.map(({ write, port, setAside, error }) => insertion(write, seat, port, setAside, error)),
    );
    if (last === 0) return;
    openSpare().execute(sql`DELETE FROM outbox WHERE ticket <= ${rows[rows.length - 1].ticket}`);
    if (formerTickets.size >= MOST_FORMER_TICKETS) formerTickets.clear();
    rows.forEach(({ ticket }, index) => formerTickets.set(last - rows.length + 1 + index, ticket));
  }
}

OnPluginEnd(() => {
  saveSpareRows();
  if (!hasSpareRows()) return;
  for (const { subject, write } of selectRows(openSpare(), sql`kind <> 'refusal' ORDER BY ticket LIMIT 100`)) {
    logFault(
      `This write was only in memory, and may be lost: ${write.kind} (${subject}), ${write.length} s, ${write.reason}`,
    );
  }
});
