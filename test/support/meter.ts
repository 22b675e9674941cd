// What some work costs a database. Nothing else may use `db` meanwhile.
import type Sqlite from "better-sqlite3";
import type { Database } from "../../tools/db/database.ts";

export interface Cost {
  statements: number;
  rows: number;
}

/** The steps that MariaDB's engines took through tables and indexes, temporary ones and rows that an index ruled out among them. */
export async function handlerReads(db: Database, scope: "session" | "global"): Promise<number> {
  const counters = await db.query<{ Variable_name: string; Value: string }>(`show ${scope} status like 'Handler%'`);
  const sum = (pattern: RegExp): number =>
    counters.reduce((total, { Variable_name, Value }) => total + (pattern.test(Variable_name) ? Number(Value) : 0), 0);
  return sum(/^Handler_read_|icp_attempts/) - sum(/icp_match/);
}

async function rowsOnMariadb(db: Database, work: () => Promise<void>): Promise<number> {
  if (db.knex.client.pool.max !== 1) throw new Error("a session's counters need a pool of one connection");
  const [first, second] = [await handlerReads(db, "session"), await handlerReads(db, "session")];
  await work();
  // Reading the counters moves them.
  return (await handlerReads(db, "session")) - second - (second - first);
}

const watched = "bans comms banlog comments demos protests submissions admins servers mods settings panel_edits".split(
  " ",
);

/** SQLite tells Node no such count, so each table is hidden behind a view that counts the rows which reach it. */
async function rowsOnSqlite(db: Database, work: () => Promise<void>): Promise<number> {
  let rows = 0;
  const driver: Sqlite.Database = await db.knex.client.acquireConnection();
  await db.knex.client.releaseConnection(driver);
  driver.function("visited", { varargs: true }, () => ++rows);
  const names = watched.map((table) => db.name(table));
  for (const name of names) driver.exec(`create temp view ${name} as select * from main.${name} where visited(rowid)`);
  try {
    await work();
    return rows;
  } finally {
    for (const name of names) driver.exec(`drop view temp.${name}`);
  }
}

/** On SQLite, `work` may not write to the tables that it is judged on. */
export async function costOf(db: Database, work: () => Promise<unknown>): Promise<Cost> {
  let statements = 0;
  const count = (): void => void statements++;
  const rows = await (db.dialect === "sqlite" ? rowsOnSqlite : rowsOnMariadb)(db, async () => {
    db.knex.on("query", count);
    await work().finally(() => db.knex.off("query", count));
  });
  return { statements, rows };
}
