// Many rows at a time, straight through the drivers: building each statement in knex takes longer than running it.
import { setImmediate as letOthersRun } from "node:timers/promises";
import type Sqlite from "better-sqlite3";
import type { Connection } from "mysql2";
import type { Database } from "./database.ts";
import type { Value } from "./schema/columns.ts";

const batchRows = 1000;

/** Far below the server's smallest usual packet limit of 4 MB, even when every character needs several bytes. */
const statementCharacters = 500_000;

function quoted(name: string): string {
  return `\`${name.replaceAll("`", "``")}\``;
}

function driverOf<T>(db: Database): Promise<T> {
  if (!db.knex.isTransaction) throw new Error("bulk work needs a transaction, which holds one connection");
  return db.knex.client.acquireConnection();
}

export async function countRows(db: Database, table: string): Promise<number> {
  return Number((await db.table(table).count({ rows: "*" }))[0].rows);
}

/** Each batch is a statement of its own, so nothing stays locked between them. */
async function* readUnlocked(db: Database, table: string, columns: string[]): AsyncGenerator<Value[][]> {
  const select = `select rowid as _place, ${columns.map(quoted).join()} from ${quoted(db.name(table))}`;
  for (let after: Value = Number.MIN_SAFE_INTEGER; ; await letOthersRun()) {
    const rows: Record<string, Value>[] = await db.query(
      `${select} where rowid > ? order by rowid limit ${batchRows}`,
      [after],
    );
    if (rows.length === 0) return;
    after = rows.at(-1)!._place;
    yield rows.map((row) => Object.values(row).slice(1));
  }
}

/**
 * A whole table in batches. The transaction can do nothing else until the last has been read. SQLite can also do
 * without one: the rows then come by number, each as it is when it is reached.
 */
export async function* readRows(
  db: Database,
  table: string,
  columns: string[],
  orderBy?: string,
): AsyncGenerator<Value[][]> {
  if (db.dialect === "sqlite" && !db.knex.isTransaction) return yield* readUnlocked(db, table, columns);
  const sql = `select ${columns.map(quoted).join()} from ${quoted(db.name(table))}${orderBy ? ` order by ${quoted(orderBy)}` : ""}`;
  const batch: Value[][] = [];
  if (db.dialect === "sqlite") {
    for (const row of (await driverOf<Sqlite.Database>(db)).prepare<[], Value[]>(sql).raw().iterate()) {
      if (batch.push(row) < batchRows) continue;
      yield batch.splice(0);
      await letOthersRun();
    }
  } else {
    for await (const row of (await driverOf<Connection>(db))
      .query({ sql, rowsAsArray: true })
      .stream({ highWaterMark: batchRows })) {
      if (batch.push(row) === batchRows) yield batch.splice(0);
    }
  }
  if (batch.length > 0) yield batch;
}

function* statementsOf(rows: Value[][]): Generator<Value[][]> {
  let start = 0;
  let characters = 0;
  for (const [index, row] of rows.entries()) {
    for (const value of row) characters += typeof value === "string" ? value.length : 10;
    if (characters < statementCharacters && index < rows.length - 1) continue;
    yield rows.slice(start, index + 1);
    start = index + 1;
    characters = 0;
  }
}

/** A row that the database would not take. */
export class RefusedRow extends Error {
  constructor(
    readonly row: Value[],
    readonly reason: string,
  ) {
    super(reason);
  }
}

export async function insertRows(db: Database, table: string, columns: string[], rows: Value[][]): Promise<void> {
  const start = `insert into ${quoted(db.name(table))} (${columns.map(quoted).join()}) values`;
  if (db.dialect === "sqlite") {
    const statement = (await driverOf<Sqlite.Database>(db)).prepare(`${start} (${columns.map(() => "?").join()})`);
    for (const row of rows) statement.run(row);
    return;
  }
  const connection = (await driverOf<Connection>(db)).promise();
  for (const part of statementsOf(rows)) {
    await connection.query(`${start} ?`, [part]).catch((error: Error) => {
      const [, reason, place] = /^(.*) at row (\d+)$/s.exec(error.message) ?? [];
      throw reason ? new RefusedRow(part[Number(place) - 1], reason) : error;
    });
  }
}
