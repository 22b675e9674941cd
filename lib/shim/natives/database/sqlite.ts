import { mkdirSync } from "node:fs";
import path from "node:path";
import type BetterSqlite from "better-sqlite3";
import { requireSqlite } from "../../../support/sqlite.ts";
import { SOURCEMOD, type GameFiles } from "../../core/game-files.ts";
import { attempt } from "../files/paths.ts";
import { Connection, DatabaseFailure, type Field, type Parameter, type Result } from "./connection.ts";

const TIME_FUNCTIONS = ["date", "time", "datetime", "julianday", "unixepoch", "strftime"];
const QUOTED_OR_COMMENT = /'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|--.*|\/\*[^]*?\*\//g;

let calendar: BetterSqlite.Database | undefined;

function openFile(file: string): BetterSqlite.Database {
  const Sqlite = requireSqlite();
  // SourceMod waits for a lock for ever, which here would hang the test that holds it.
  return new Sqlite(file, { timeout: 100 }).defaultSafeIntegers().unsafeMode();
}

function asFailure<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    const isSqlite = error instanceof Error && (error.name === "SqliteError" || error instanceof RangeError);
    throw isSqlite ? new DatabaseFailure(error.message) : error;
  }
}

/** Where SourceMod keeps the database of this name. */
export function sqlitePath(files: GameFiles, name: string): string {
  if (name === ":memory:") return name;
  const file = files.resolve(
    name.startsWith("file:") ? name.slice(5).split("?")[0] : `${SOURCEMOD}/data/sqlite/${name}.sq3`,
  );
  const hasFolder = file !== undefined && attempt(() => [mkdirSync(path.dirname(file), { recursive: true })]);
  if (!hasFolder) throw new DatabaseFailure("unable to open database file");
  return file;
}

export class SqliteConnection extends Connection {
  readonly driver = "sqlite";
  private readonly database: BetterSqlite.Database;

  /** `now` is what the database takes the time to be. */
  constructor(file: string, now: () => number) {
    super();
    this.database = asFailure(() => openFile(file));
    this.database.pragma("foreign_keys = OFF");
    for (const name of TIME_FUNCTIONS) {
      this.database.function(name, { varargs: true, safeIntegers: true }, (...given: unknown[]) => {
        const values = given.length === (name === "strftime" ? 1 : 0) ? [...given, "now"] : given;
        calendar ??= openFile(":memory:");
        const builtIn = calendar.prepare(`SELECT ${name}(${values.map(() => "?").join()})`).pluck();
        return builtIn.get(values.map((value) => (value === "now" ? new Date(now() * 1000).toISOString() : value)));
      });
    }
  }

  escape(text: string): string {
    return text.replaceAll("'", "''");
  }

  setCharset(): boolean {
    return false;
  }

  protected run(text: string, parameters: Parameter[] = []): Result {
    return asFailure(() => {
      const statement = this.firstStatement(text);
      let rows: Field[][] = [];
      if (statement.reader) rows = statement.raw().all(parameters) as Field[][];
      else statement.run(parameters);
      const [changes, rowId] = this.database.prepare("SELECT changes(), last_insert_rowid()").raw().get() as bigint[];
      const columns = statement.reader ? statement.columns().map(({ name }) => name) : undefined;
      return { columns, rows, affectedRows: Number(changes), insertId: Number(rowId) };
    });
  }

  protected countParameters(text: string): number {
    const { source } = asFailure(() => this.firstStatement(text));
    return source.replace(QUOTED_OR_COMMENT, "").split("?").length - 1;
  }

  protected disconnect(): void {
    this.database.close();
  }

  /** SourceMod ignores whatever follows the first statement, where better-sqlite3 would refuse the whole. */
  private firstStatement(text: string): BetterSqlite.Statement {
    try {
      return this.database.prepare(text);
    } catch (error) {
      if (!(error instanceof RangeError) || !error.message.includes("more than one")) throw error;
      const masked = text.replace(QUOTED_OR_COMMENT, (skipped) => " ".repeat(skipped.length));
      return this.firstStatement(text.slice(0, masked.lastIndexOf(";")));
    }
  }
}
