import { FileExists, GetTime, RenameFile, SQL_FastQuery, SQL_GetError, SQL_Query } from "typepawn/sourcemod";
import type { Database, DBResultSet } from "typepawn/sourcemod";
import { sourceModPath } from "../files/paths";
import { column, readRows, type Columns } from "./columns";
import { errorFrom, type SqlError } from "./errors";
import { openSqliteFile } from "./open";
import { listColumns, type Sql, sql } from "./statement";
import type { Outcome } from "./transaction";

function pathOf(name: string): string {
  return sourceModPath(`data/sqlite/${name}.sq3`);
}

/**
 * A SQLite file that is read and written on the game thread, so a write is on disk when the call returns,
 * whatever holds up the database thread. Keep its tables small.
 */
export class LocalDatabase {
  private readonly connection: Database;
  /** What `PRAGMA synchronous` is known to be. */
  private syncing = "";
  private hasLog: boolean | undefined = undefined;

  /** The name `:memory:` makes one with no file. `keepJournal` leaves the file's format alone, for one that belongs to another plugin. */
  constructor(name: string, options?: { keepJournal?: boolean }) {
    this.connection = openSqliteFile(name);
    try {
      // SourceMod's default is to wait for another process's lock for ever.
      this.run("PRAGMA busy_timeout = 200", -1).Close();
      this.run("SELECT COUNT(*) FROM sqlite_master", -1).Close();
    } catch (error) {
      this.close();
      throw error;
    }
    // One sync to disk for each commit instead of three. Where the file system cannot do it, the default serves.
    if (!options?.keepJournal) SQL_FastQuery(this.connection, "PRAGMA journal_mode = WAL");
  }

  static exists(name: string): boolean {
    return FileExists(pathOf(name));
  }

  /** Renames a damaged file, which must be closed, so that a new one can start. Gives the new path if that worked. */
  static setAside(name: string): string | undefined {
    const path = pathOf(name);
    let stamp = GetTime();
    while (FileExists(`${path}.damaged-${stamp}`)) stamp++;
    const kept = `${path}.damaged-${stamp}`;
    if (!RenameFile(kept, path)) return undefined;
    for (const companion of ["-wal", "-shm", "-journal"]) RenameFile(kept + companion, path + companion);
    return kept;
  }

  query<R>(statement: Sql, columns: Columns<R>): R[] {
    using result = this.run(statement.render("sqlite"), 0);
    return readRows<R>(result, columns);
  }

  queryOne<R>(statement: Sql, columns: Columns<R>): R | undefined {
    return this.query<R>(statement, columns).at(0);
  }

  /** Runs all of the statements or none, and gives the outcome of the last. */
  execute(...statements: Sql[]): Outcome {
    return this.commit(statements, "FULL");
  }

  /** The same without the wait for the disk. A power cut may undo it, whole, until the next `execute`; a crash cannot. */
  executeUnsynced(...statements: Sql[]): Outcome {
    // With any other journal, a power cut could damage the file.
    this.hasLog ??= this.query(sql`PRAGMA journal_mode`, { journal_mode: column.text })[0].journal_mode === "wal";
    return this.commit(statements, this.hasLog ? "NORMAL" : "FULL");
  }

  /** The names of a table's columns; none if there is no such table. */
  columnsOf(table: string): string[] {
    return this.query(listColumns(table), { name: column.text }).map((row) => row.name);
  }

  close(): void {
    this.connection.Close();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  private commit(statements: Sql[], syncing: string): Outcome {
    if (syncing !== this.syncing) {
      this.syncing = "";
      this.run(`PRAGMA synchronous = ${syncing}`, -1).Close();
      this.syncing = syncing;
    }
    const texts = statements.map((statement) => statement.render("sqlite"));
    const outcome: Outcome = { affectedRows: 0, insertId: 0 };
    let isCommitted = false;
    try {
      this.run("BEGIN IMMEDIATE", -1).Close();
      for (let index = 0; index < texts.length; index++) {
        using result = this.run(texts[index], index);
        outcome.affectedRows = result.AffectedRows;
        outcome.insertId = result.InsertId;
      }
      this.run("COMMIT", -1).Close();
      isCommitted = true;
    } finally {
      if (!isCommitted) SQL_FastQuery(this.connection, "ROLLBACK");
    }
    return outcome;
  }

  private run(text: string, statement: number): DBResultSet {
    const result = SQL_Query(this.connection, text);
    if (result === null) throw this.lastError(statement);
    return result;
  }

  private lastError(statement: number): SqlError {
    const message = { value: "" };
    SQL_GetError(this.connection, message, 256);
    return errorFrom(message.value, statement);
  }
}
