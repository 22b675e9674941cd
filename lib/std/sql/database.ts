import type { Database } from "typepawn/sourcemod";
import { column, type Columns } from "./columns";
import { SqlError } from "./errors";
import { hasEntry, openSqliteFile } from "./open";
import { sendSteps } from "./send";
import { listColumns, type Dialect, type Sql } from "./statement";
import { connectTo } from "./thread";
import { SqlTransaction, type Outcome, type Step } from "./transaction";

export interface SqlDatabaseOptions {
  /** The name of an entry in `databases.cfg`. */
  entry: string;
  /** The SQLite file to use if there is no such entry. It is never used because an entry is down. */
  fallback?: string;
  /** The wait between attempts doubles from one second up to this. The default is 30. */
  longestRetrySeconds?: number;
}

function dialectOf(connection: Database): Dialect {
  const driver = { value: "" };
  connection.Driver.GetIdentifier(driver, 16);
  const name = driver.value;
  if (name === "mysql") return "mysql";
  if (name === "sqlite") return "sqlite";
  connection.Close();
  throw new SqlError(`The driver "${name}" is not supported: use mysql or sqlite`, "connection");
}

/** A connection that keeps itself up. Each call is one operation on SourceMod's database thread. */
export class SqlDatabase {
  /** Known from the first connection on. */
  dialect: Dialect | undefined = undefined;
  usesFallback = false;
  /** Why the last attempt or connection failed; empty while connected. */
  lastError = "";
  longestRetrySeconds: number;

  private connection: Database | null = null;
  private closed = false;
  private sawEntry = false;
  private retrySeconds = 1;
  private retryTimer: number | undefined = undefined;
  private firstAttempt: Promise<void> | undefined;
  private readonly connectHandlers: (() => void)[] = [];
  private readonly disconnectHandlers: ((error: SqlError) => void)[] = [];

  constructor(private readonly options: SqlDatabaseOptions) {
    this.longestRetrySeconds = options.longestRetrySeconds ?? 30;
    this.firstAttempt = this.attempt();
  }

  get connected(): boolean {
    return this.connection !== null;
  }

  /** Runs after each connection, the first included. */
  onConnect(handler: () => void): void {
    this.connectHandlers.push(handler);
  }

  /** Runs once for each outage, which may begin with the first attempt. */
  onDisconnect(handler: (error: SqlError) => void): void {
    this.disconnectHandlers.push(handler);
  }

  transaction(): SqlTransaction {
    return new SqlTransaction((steps) => this.send(steps));
  }

  async query<R>(statement: Sql, columns: Columns<R>): Promise<R[]> {
    const transaction = this.transaction();
    const result = transaction.query<R>(statement, columns);
    await transaction.commit();
    return result.rows;
  }

  async queryOne<R>(statement: Sql, columns: Columns<R>): Promise<R | undefined> {
    const rows = await this.query<R>(statement, columns);
    return rows.at(0);
  }

  /** Runs all of the statements or none, and gives the outcome of the last. */
  async execute(...statements: Sql[]): Promise<Outcome> {
    const transaction = this.transaction();
    let last: Outcome = { affectedRows: 0, insertId: 0 };
    for (const statement of statements) last = transaction.execute(statement);
    await transaction.commit();
    return last;
  }

  /** The names of a table's columns; none if there is no such table. */
  async columnsOf(table: string): Promise<string[]> {
    const rows = await this.query(listColumns(table), { name: column.text });
    return rows.map((row) => row.name);
  }

  /** Stops reconnecting. Operations already sent still finish. */
  close(): void {
    this.closed = true;
    this.lastError = "The connection was closed";
    clearTimeout(this.retryTimer);
    this.release();
  }

  private async send(steps: Step[]): Promise<void> {
    if (this.firstAttempt) await this.firstAttempt;
    const connection = this.connection;
    if (connection === null) throw new SqlError(this.lastError, "connection");
    try {
      await sendSteps(connection, this.dialect!, steps, () => this.connection === connection);
      // Only now: a server that takes connections and drops each statement must not be hammered.
      this.retrySeconds = 1;
    } catch (error) {
      if (error instanceof SqlError && error.kind === "connection" && this.connection === connection) this.fail(error);
      throw error;
    }
  }

  private async open(): Promise<Database> {
    const { entry, fallback } = this.options;
    if (hasEntry(entry)) {
      this.sawEntry = true;
      return connectTo(entry);
    }
    if (fallback === undefined || this.sawEntry) {
      throw new SqlError(`databases.cfg has no entry "${entry}"`, "connection");
    }
    return openSqliteFile(fallback);
  }

  private async attempt(): Promise<void> {
    try {
      const connection = await this.open();
      this.dialect = dialectOf(connection);
      this.connection = connection;
    } catch (error) {
      this.firstAttempt = undefined;
      if (!(error instanceof SqlError)) throw error;
      if (!this.closed) this.fail(error);
      return;
    }
    this.firstAttempt = undefined;
    if (this.closed) return this.release();
    this.usesFallback = !this.sawEntry;
    this.lastError = "";
    for (const handler of this.connectHandlers) queueMicrotask(handler);
  }

  private fail(error: SqlError): void {
    const isNewOutage = this.lastError === "";
    this.lastError = error.message || "The database did not answer";
    this.release();
    this.retryTimer = setTimeout(() => void this.attempt(), this.retrySeconds * 1000);
    this.retrySeconds = Math.max(1, Math.min(this.retrySeconds * 2, this.longestRetrySeconds));
    if (isNewOutage) for (const handler of this.disconnectHandlers) queueMicrotask(() => handler(error));
  }

  private release(): void {
    this.connection?.Close();
    this.connection = null;
  }
}
