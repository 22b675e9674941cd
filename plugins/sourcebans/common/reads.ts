// Reads that an admin asks for now and then. What a join needs comes from link.ts, at no cost.
import { type Columns, type Sql, SqlDatabase, SqlError, sqlName } from "typepawn/std/sql";
import { LOCK_WAIT_SECONDS } from "./lock-wait";
import { SBPP_LinkPrefix, SBPP_LinkStoreMoved } from "./natives";

export function tablePrefix(): string {
  const prefix = { value: "" };
  SBPP_LinkPrefix(prefix, 64);
  return prefix.value;
}

/** A table of the shared database, by its name without the prefix. */
export function table(name: string): Sql {
  return sqlName(`${tablePrefix()}_${name}`);
}

/** Connects for this one query, so there is no idle connection to go stale. Throws `SqlError`. */
export async function read<R>(statement: Sql, columns: Columns<R>): Promise<R[]> {
  if (SBPP_LinkStoreMoved()) throw new SqlError("The database has changed; see sb_status", "connection");
  const database = new SqlDatabase({ entry: "sourcebans", fallback: "sourcebans", lockWaitSeconds: LOCK_WAIT_SECONDS });
  try {
    return await database.query<R>(statement, columns);
  } finally {
    database.close();
  }
}
