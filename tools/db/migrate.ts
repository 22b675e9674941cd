import { setTimeout as sleep } from "node:timers/promises";
import type { Knex } from "knex";
import type { Database } from "./database.ts";
import { migratePanel, type Report } from "./migrate-panel.ts";
import { createIndex, createTable } from "./schema/ddl.ts";
import { missingIndexes, missingTables } from "./schema/inspect.ts";

/** Each looks before it acts, so it can adopt a database that the panel or the plugin made. None changes a row. */
const migrations = new Map<string, (db: Database, report: Report) => Promise<void>>([
  [
    "001-tables",
    async (db, report) => {
      for (const table of await missingTables(db)) {
        await createTable(db, table);
        if (table.seed) await db.table(table.name).insert(table.seed);
        report(`created table ${db.name(table.name)}`);
      }
    },
  ],
  [
    "002-indexes",
    async (db, report) => {
      for (const { table, columns } of await missingIndexes(db)) {
        await createIndex(db, table, columns);
        report(`added index on ${db.name(table.name)} (${columns.join(", ")})`);
      }
    },
  ],
]);

/** Where knex records the migrations that have run; it adds a second table with `_lock` after this name. */
export const ledgerTable = "typepawn_migrations";

async function migrateOnce(db: Database, report: Report): Promise<void> {
  const migrationSource: Knex.MigrationSource<string> = {
    getMigrations: async () => [...migrations.keys()],
    getMigrationName: (name) => name,
    getMigration: async (name) => ({
      up: async (knex) => migrations.get(name)?.(db.through(knex), report),
      down: () => Promise.reject(new Error("the shared database is never migrated down")),
    }),
  };
  const config = { migrationSource, tableName: db.name(ledgerTable), disableMigrationsListValidation: true };
  // A killed run leaves knex's lock set for good, and these migrations are safe to repeat.
  await db.knex.migrate.forceFreeMigrationsLock(config);
  await db.knex.migrate.latest(config);
  // The ledger cannot know of a table or index that was dropped afterwards.
  for (const migration of migrations.values()) await migration(db, report);
  // Outside knex's transaction, so that SQLite lets a game server write between two steps.
  await migratePanel(db, report);
}

/** What a run meets when another, such as a second panel that starts with it, takes a step first. */
const overtaken = /already exists|duplicate|already locked|deadlock|database is locked/i;
const mostAttempts = 20;

/** Creates or completes the schema, and returns what it changed. */
export async function migrate(db: Database, onChange?: Report): Promise<string[]> {
  const changes: string[] = [];
  const report: Report = (change) => {
    changes.push(change);
    onChange?.(change);
  };
  for (let attempt = 1; ; attempt++) {
    try {
      await migrateOnce(db, report);
      return changes;
    } catch (error) {
      if (attempt === mostAttempts || !overtaken.test((error as Error).message)) throw error;
      await sleep(Math.random() * 50 * attempt);
    }
  }
}
