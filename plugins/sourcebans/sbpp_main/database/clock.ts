// Rows follow the database's clock, which every server shares, even while the database cannot be asked.
import { unixTime } from "typepawn/std";
import { column, sql } from "typepawn/std/sql";
import { useStore } from "../local-store";

/** How many seconds the database's clock is ahead of this machine's. */
let ahead = useStore((store) => store.queryOne(sql`SELECT ahead FROM clock`, { ahead: column.int }))?.ahead ?? 0;

export function databaseTime(): number {
  return unixTime() + ahead;
}

/** The database told `time` at some moment between `askedAt`, by this machine's clock, and now. */
export function noteDatabaseTime(time: number, askedAt: number): void {
  const least = time - unixTime();
  const most = time - askedAt;
  // Both clocks count whole seconds, so a difference of one says nothing.
  if (ahead >= least - 1 && ahead <= most + 1) return;
  ahead = ahead < least ? least : most;
  useStore((store) => store.execute(sql`REPLACE INTO clock (id, ahead) VALUES (1, ${ahead})`));
}
