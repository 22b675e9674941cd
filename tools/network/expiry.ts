import type { Database } from "../db/database.ts";

/**
 * Deletes the rows whose time has passed. It goes by their keys: in MariaDB, deleting a range locks the gap after it,
 * and two transactions that then insert there would deadlock.
 */
export async function dropExpired(
  db: Database,
  table: string,
  key: string,
  column: string,
  now: number,
): Promise<void> {
  const keys: string[] = await db.table(table).where(column, "<=", now).limit(500).pluck(key);
  if (keys.length > 0) await db.table(table).whereIn(key, keys).whereRaw("?? + 0 <= ?", [column, now]).delete();
}
