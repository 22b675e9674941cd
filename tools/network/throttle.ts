// Counts tries in the database, so that a limit holds across restarts and across panel processes.
import { hashOfBytes } from "../../lib/support/hash.ts";
import type { Database } from "../db/database.ts";
import { dropExpired } from "./expiry.ts";

export interface Limit {
  /** What is counted, and for whom. */
  name: string;
  most: number;
  seconds: number;
}

/** Counts one try. Gives the seconds to wait if it is one too many, and otherwise 0. */
export async function countTry(db: Database, { name, most, seconds }: Limit): Promise<number> {
  const now = await db.now();
  const key = { name: hashOfBytes(name) };
  await dropExpired(db, "panel_throttle", "name", "resets", now);
  await db
    .table("panel_throttle")
    .insert({ ...key, hits: 1, resets: now + seconds })
    .onConflict("name")
    .merge({
      hits: db.knex.raw("case when resets <= ? then 1 else hits + 1 end", [now]),
      resets: db.knex.raw("case when resets <= ? then ? else resets end", [now, now + seconds]),
    });
  const row: { hits: number; resets: number } | undefined = await db.table("panel_throttle").where(key).first();
  return row && row.hits > most ? row.resets - now : 0;
}

/** Takes back a try that turned out to be a good one. */
export async function forgiveTry(db: Database, { name }: Limit): Promise<void> {
  await db.table("panel_throttle").where("name", hashOfBytes(name)).where("hits", ">", 0).decrement("hits");
}
