import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, onTestFinished } from "vitest";
import { parseDatabaseUrl } from "../../tools/db/address.ts";
import { connect } from "../../tools/db/connect.ts";
import type { Database } from "../../tools/db/database.ts";
import { migrate } from "../../tools/db/migrate.ts";
import { freshMariadb, hasMariadb } from "./mariadb.ts";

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

/** A new database and a connection to it, for the calling test. */
export async function freshDatabase(
  engine: Engine,
  { migrated = true, prefix = "sb" } = {},
): Promise<{ url: string; db: Database }> {
  const url =
    engine === "SQLite"
      ? `sqlite:${join(scratchFolder(), "shared.sq3")}`
      : (await freshMariadb({ migrated: false })).url;
  const db = await connect(parseDatabaseUrl(url, prefix), { create: true });
  onTestFinished(() => db.close());
  if (migrated) await migrate(db);
  return { url, db };
}
