// Putting back the rows of a used database costs a small part of what migrating a new one does.
import { onTestFinished } from "vitest";
import { parseDatabaseUrl } from "../../tools/db/address.ts";
import { connect } from "../../tools/db/connect.ts";
import type { Database } from "../../tools/db/database.ts";
import { freshMariadb } from "./mariadb.ts";

interface TableState {
  name: string;
  next: number | null;
  checksum: number;
}

interface Spare {
  url: string;
  shape: string;
  tables: (TableState & { rows: object[] })[];
}

const spares: Spare[] = [];

async function shapeOf(db: Database): Promise<string> {
  return JSON.stringify([
    await db.query(`select table_name, column_name, column_type, collation_name from information_schema.columns
      where table_schema = database() order by 1, 2`),
    await db.query("show triggers"),
  ]);
}

async function tablesOf(db: Database): Promise<TableState[]> {
  const tables = await db.query<TableState>(
    "select table_name as name, auto_increment as next from information_schema.tables where table_schema = database() order by 1",
  );
  const sums = await db.query<{ Checksum: number }>(`checksum table ${tables.map(({ name }) => name).join()}`);
  return tables.map((table, place) => ({ ...table, checksum: sums[place].Checksum }));
}

async function restore(db: Database, { tables }: Spare): Promise<void> {
  for (const [place, now] of (await tablesOf(db)).entries()) {
    const { name, next, checksum, rows } = tables[place];
    if (now.checksum !== checksum) await db.knex(name).delete();
    if (now.checksum !== checksum && rows.length > 0) await db.knex(name).insert(rows);
    if (now.next !== next) await db.query(`alter table ${name} auto_increment = ${next}`);
  }
}

/** A database as `migrate` leaves it, for the calling test. One whose columns the test altered is not used again. */
export async function recycledMariadb(): Promise<Database> {
  const used = spares.pop();
  const url = used?.url ?? (await freshMariadb()).url;
  const db = await connect(parseDatabaseUrl(url));
  const spare = used ?? { url, shape: await shapeOf(db), tables: [] };
  if (used) await restore(db, used);
  else for (const table of await tablesOf(db)) spare.tables.push({ ...table, rows: await db.knex(table.name) });
  onTestFinished(async () => {
    // A test may have closed it.
    if ((await shapeOf(db).catch(() => "")) === spare.shape) spares.push(spare);
    await db.close();
  });
  return db;
}
