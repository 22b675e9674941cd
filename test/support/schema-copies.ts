// Migrating takes hundreds of statements. So a worker does it once for each engine and prefix, and then makes copies.
import { readFileSync, writeFileSync } from "node:fs";
import { format, type Connection } from "mysql2/promise";
import { parseDatabaseUrl } from "../../tools/db/address.ts";
import { connect } from "../../tools/db/connect.ts";
import { migrate } from "../../tools/db/migrate.ts";

const files = new Map<string, Buffer>();
const dumps = new Map<string, string>();

async function migrateAt(url: string, prefix: string) {
  const db = await connect(parseDatabaseUrl(url, prefix), { create: true });
  await migrate(db).finally(() => db.close());
}

export async function writeSqliteSchema(file: string, prefix = "sb"): Promise<void> {
  if (files.has(prefix)) return writeFileSync(file, files.get(prefix)!);
  await migrateAt(`sqlite:${file}`, prefix);
  files.set(prefix, readFileSync(file));
}

async function dump(connection: Connection): Promise<string> {
  const rowsOf = async (sql: string, values: string[] = []) =>
    (await connection.query({ sql, values, rowsAsArray: true, dateStrings: true }))[0] as string[][];
  const statements = ["set sql_mode = 'NO_AUTO_VALUE_ON_ZERO', foreign_key_checks = 0"];
  for (const [table] of await rowsOf("show tables")) {
    const [[, definition]] = await rowsOf("show create table ??", [table]);
    const rows = await rowsOf("select * from ??", [table]);
    statements.push(definition, ...(rows.length > 0 ? [format("insert into ?? values ?", [table, rows])] : []));
  }
  return statements.join(";\n");
}

/** The connection is to the empty database at `url`, and takes several statements at once. */
export async function writeMariadbSchema(connection: Connection, url: string, prefix = "sb"): Promise<void> {
  if (dumps.has(prefix)) return void (await connection.query(dumps.get(prefix)!));
  await migrateAt(url, prefix);
  dumps.set(prefix, await dump(connection));
}
