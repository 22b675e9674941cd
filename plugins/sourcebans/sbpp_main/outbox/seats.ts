// Servers that share a folder share the outbox file, but each row is one server's to send. A running server holds a
// seat, which is a lock on a file, and marks its rows with that. The rows of a seat that nobody holds are taken over.
import { column, FileLock, LocalDatabase, sql, SqlError } from "typepawn/std/sql";
import { useStore } from "../local-store";

const MOST_SEATS = 256;

let taken: { seat: number; lock: FileLock } | undefined = undefined;

function fileOf(seat: number): string {
  return `sourcebans-seat-${seat}`;
}

/** Undefined also for a file that this user may not write, as one left by root. */
function lockOf(seat: number): FileLock | undefined {
  try {
    return FileLock.take(fileOf(seat));
  } catch (error) {
    if (!(error instanceof SqlError) || !LocalDatabase.exists(fileOf(seat))) throw error;
    return undefined;
  }
}

/** This server's seat, which it keeps until the plugin ends. Throws `SqlError`. */
export function ownSeat(): number {
  for (let seat = 1; taken === undefined; seat++) {
    if (seat > MOST_SEATS) throw new SqlError(`none of ${MOST_SEATS} seat files can be locked`, "setup");
    const lock = lockOf(seat);
    if (lock !== undefined) taken = { seat, lock };
  }
  return taken.seat;
}

function adoptFrom(store: LocalDatabase, seat: number | undefined): void {
  let lock: FileLock | undefined = undefined;
  try {
    if (seat !== undefined) {
      lock = FileLock.take(fileOf(seat));
      if (lock === undefined) return;
    }
  } catch (error) {
    // It would have been called locked if a server had it.
    if (!(error instanceof SqlError) || !error.message.includes("readonly")) throw error;
  }
  try {
    store.execute(sql`UPDATE outbox SET seat = ${ownSeat()} WHERE seat IS ${seat}`);
  } finally {
    lock?.release();
  }
}

/** Takes over what servers that have stopped left behind. */
export function adoptRows(): void {
  useStore((store) => {
    const others = store.query(sql`SELECT DISTINCT seat FROM outbox WHERE seat IS NOT ${ownSeat()}`, {
      seat: column.optionalInt,
    });
    for (const { seat } of others) adoptFrom(store, seat);
    return true;
  });
}
