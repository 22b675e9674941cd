// Knex's client for better-sqlite3, with quicker rows and a way to wait for a lock that does not stop the process.
import { createRequire } from "node:module";
import { setTimeout as sleep } from "node:timers/promises";
import type Sqlite from "better-sqlite3";

interface Query {
  sql: string;
  bindings?: unknown[];
  response?: unknown;
}

interface Dialect {
  _query(connection: Sqlite.Database, query: Query): Promise<Query>;
  _formatBindings(bindings?: unknown[]): unknown[];
}

const KnexDialect: new () => Dialect = createRequire(import.meta.url)("knex/lib/dialects/better-sqlite3/index.js");

/** Connections whose lock may be held by this same process, which SQLite's own waiting would never let finish. */
export const takingTurns = new WeakSet<object>();
const turns = { pauseMs: 25, patienceMs: 60_000 };

const shapes = new WeakMap<Sqlite.Statement, { names: string[]; blank: object }>();

/** The driver's own row objects are hash tables, which are several times slower to make and to read. */
function rowsOf(statement: Sqlite.Statement, bindings: unknown[]): object[] {
  const rows = statement.raw().all(bindings) as unknown[][];
  if (rows.length === 0) return rows;
  // A kept `select *` has more columns after a migration.
  if (shapes.get(statement)?.names.length !== rows[0].length) {
    const names = statement.columns().map(({ name }) => name);
    shapes.set(statement, { names, blank: Object.fromEntries(names.map((name) => [name, null])) });
  }
  const { names, blank } = shapes.get(statement)!;
  return rows.map((values) => {
    const row: Record<string, unknown> = { ...blank };
    for (let place = 0; place < names.length; place++) row[names[place]] = values[place];
    return row;
  });
}

export class SqliteClient extends KnexDialect {
  override async _query(connection: Sqlite.Database, query: Query): Promise<Query> {
    for (let waited = 0; ; waited += turns.pauseMs) {
      try {
        if (!query.sql.startsWith("select ")) return await super._query(connection, query);
        query.response = rowsOf(connection.prepare(query.sql), this._formatBindings(query.bindings));
        return query;
      } catch (error) {
        const isBusy = (error as NodeJS.ErrnoException).code === "SQLITE_BUSY";
        if (!isBusy || !takingTurns.has(connection) || waited >= turns.patienceMs) throw error;
        await sleep(turns.pauseMs);
      }
    }
  }
}
