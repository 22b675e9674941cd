export type DriverName = "mysql" | "sqlite";

/** An entry of `databases.cfg`. An empty `driver` is the default one. */
export interface DatabaseInfo {
  driver: string;
  host: string;
  user: string;
  pass: string;
  database: string;
  port: number;
  timeout: number;
}

/** MySQL gives every value as text. SQLite has integers (`bigint`), floats (`number`) and blobs too. */
export type Field = null | string | bigint | number | Uint8Array;
export type Parameter = null | string | bigint | number;

export interface Result {
  /** Undefined for a statement that gives no rows. */
  columns: string[] | undefined;
  rows: Field[][];
  affectedRows: number;
  insertId: number;
}

/** What the database or its client library said. */
export class DatabaseFailure extends Error {}

/** One connection of a driver. It lasts until every handle and queued operation has let go of it. */
export abstract class Connection {
  abstract readonly driver: DriverName;
  /** Of the last statement; empty if that succeeded. */
  error = "";
  last: Result = { columns: undefined, rows: [], affectedRows: 0, insertId: 0 };
  private users = 0;
  private isClosed = false;

  get closed(): boolean {
    return this.isClosed;
  }

  retain(): this {
    this.users++;
    return this;
  }

  release(): void {
    if (--this.users === 0) this.close();
  }

  close(): void {
    if (!this.isClosed) this.disconnect();
    this.isClosed = true;
  }

  /** Undefined on failure, with the reason in `error`. */
  query(text: string, parameters?: Parameter[]): Result | undefined {
    return this.noteFailure(() => (this.last = this.run(text, parameters)));
  }

  /** Checks a statement and gives the number of its parameters; undefined on failure. */
  prepare(text: string): number | undefined {
    return this.noteFailure(() => this.countParameters(text));
  }

  abstract escape(text: string): string;
  abstract setCharset(name: string): boolean;
  protected abstract run(text: string, parameters?: Parameter[]): Result;
  protected abstract countParameters(text: string): number;
  protected abstract disconnect(): void;

  private noteFailure<T>(work: () => T): T | undefined {
    try {
      this.error = "";
      return work();
    } catch (error) {
      if (!(error instanceof DatabaseFailure)) throw error;
      this.error = error.message;
      return undefined;
    }
  }
}
