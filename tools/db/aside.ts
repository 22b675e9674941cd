import type Sqlite from "better-sqlite3";
import { databaseAt } from "./connect.ts";
import type { Database } from "./database.ts";
import { takingTurns } from "./sqlite-client.ts";

/** Until a transaction has changed this much, SQLite keeps it in memory and others can read the file. */
const unspilledKilobytes = 32 * 1024;

/** From now on it waits for a lock between turns of the event loop. */
async function takeTurns({ knex: { client } }: Database): Promise<void> {
  const connection: Sqlite.Database = await client.acquireConnection();
  connection.pragma("busy_timeout = 0");
  takingTurns.add(connection);
  await client.releaseConnection(connection);
}

/** Runs a long transaction while `db` goes on answering. On SQLite, `db` has one connection, so the work gets another. */
export async function aside<T>(db: Database, work: (db: Database) => Promise<T>): Promise<T> {
  if (db.dialect !== "sqlite") return work(db);
  const own = databaseAt(db.address);
  try {
    await takeTurns(db);
    await takeTurns(own);
    await own.query(`pragma cache_size = -${unspilledKilobytes}`);
    return await work(own);
  } finally {
    await own.close();
  }
}
