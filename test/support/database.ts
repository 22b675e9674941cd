import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, onTestFinished } from "vitest";
import { parseDatabaseUrl } from "../../tools/db/address.ts";
import { connect } from "../../tools/db/connect.ts";
import type { Database } from "../../tools/db/database.ts";
import { freshMariadb, hasMariadb } from "./mariadb.ts";
import { writeSqliteSchema } from "./schema-copies.ts";

export type Engine = "SQLite" | "MariaDB";

/** A temporary folder that goes when the calling test ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "typepawn-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Declares the same tests once for each engine. */
export function onBothEngines(title: string, declare: (engine: Engine) => void): void {
  describe(`${title} on SQLite`, () => declare("SQLite"));
  describe.skipIf(!hasMariadb)(`${title} on MariaDB`, () => declare("MariaDB"));
}

async function freshSqlite(migrated: boolean, prefix: string): Promise<string> {
  const file = join(scratchFolder(), "shared.sq3");
  if (migrated) await writeSqliteSchema(file, prefix);
  return `sqlite:${file}`;
}

/** A new database and a connection to it, for the calling test. */
export async function freshDatabase(
  engine: Engine,
  { migrated = true, prefix = "sb" } = {},
): Promise<{ url: string; db: Database }> {
  const url =
    engine === "SQLite" ? await freshSqlite(migrated, prefix) : (await freshMariadb({ migrated, prefix })).url;
  const db = await connect(parseDatabaseUrl(url, prefix), { create: engine === "SQLite" });
  onTestFinished(() => db.close());
  if (engine === "SQLite") await db.knex.raw("pragma synchronous = off");
  return { url, db };
}
