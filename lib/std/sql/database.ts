import type { Database } from "typepawn/sourcemod";
import { Timer } from "../timers";
import { column, type Columns } from "./columns";
import { SqlError } from "./errors";
import { hasEntry, openSqliteFile } from "./open";
import { sendSteps } from "./send";
import { listColumns, type Dialect, type Sql } from "./statement";
import { connectTo, drain } from "./thread";
import { SqlTransaction, type Outcome, type Step } from "./transaction";

export interface SqlDatabaseOptions {
  /** The name of an entry in `databases.cfg`. */
  entry: string;
  /** The SQLite file to use if there is no such entry. It is never used because an entry is down. */
  fallback?: string;
  /** The wait between attempts doubles from one second up to this. The default is 30. */
  longestRetrySeconds?: number;
  /** How long MySQL may wait for a locked table, which holds up every plugin's queries. By default, a day or more. */
  lockWaitSeconds?: number;
  /** Runs before each attempt, and refuses it by throwing `SqlError`. It alone then decides if `fallback` may be used. */
  beforeConnect?: () => Promise<void>;
}

/** An attempt that has no answer by then is made again. It doubles, so that slow attempts do not pile up. */
const FIRST_PATIENCE_SECONDS = 10;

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
  private patienceSeconds = FIRST_PATIENCE_SECONDS;
  private secondsToAttempt = 0;
  private attempts = 0;
  /** One timer that repeats for good, since a chain of single ones ends at the first error. */
  private readonly pulse = new Timer();
  private firstAttempt: Promise<void> | undefined;
  private readonly connectHandlers: (() => void)[] = [];
  private readonly disconnectHandlers: ((error: SqlError) => void)[] = [];

  constructor(private readonly options: SqlDatabaseOptions) {
    this.longestRetrySeconds = options.longestRetrySeconds ?? 30;
    this.pulse.every(1, () => {
      if (!this.connected && --this.secondsToAttempt <= 0) void this.attempt();
    });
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

  /** Waits for this plugin's operations, and gives whether no more were sent meanwhile. False in an outage. */
  async fallsIdle(): Promise<boolean> {
    try {
      return this.connection !== null && (await drain(this.connection));
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      return false;
    }
  }

  /** Ends the connection as an outage would. Operations already sent still finish. */
  disconnect(cause: string): void {
    if (this.connected) this.fail(new SqlError(cause, "connection"));
  }

  /** In an outage, makes the next attempt now. */
  retryNow(): void {
    if (!this.connected && !this.closed && this.lastError !== "") void this.attempt();
  }

  /** Stops reconnecting. Operations already sent still finish. */
  close(): void {
    this.closed = true;
    this.lastError = "The connection was closed";
    this.pulse.stop();
    this.release();
  }

  private async send(steps: Step[]): Promise<void> {
    if (this.firstAttempt) await this.firstAttempt;
    const connection = this.connection;
    if (connection === null) throw new SqlError(this.lastError, "connection");
    const isOpen = (): boolean => this.connection === connection;
    try {
      await sendSteps(connection, this.dialect!, steps, this.options.lockWaitSeconds, isOpen);
      // Only now: a server that takes connections and drops each statement must not be hammered.
      this.retrySeconds = 1;
    } catch (error) {
      if (error instanceof SqlError && error.kind === "connection" && isOpen()) this.fail(error);
      throw error;
    }
  }

  private async open(): Promise<Database> {
    const { entry, fallback, beforeConnect } = this.options;
    if (beforeConnect !== undefined) {
      await beforeConnect();
      this.sawEntry = false;
    }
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
    const attempt = ++this.attempts;
    this.secondsToAttempt = this.patienceSeconds;
    this.patienceSeconds *= 2;
    try {
      const connection = await this.open();
      // A later attempt may have read other settings.
      if (this.closed || attempt !== this.attempts) connection.Close();
      else this.adopt(connection);
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      if (this.closed || this.connected) return;
      if (attempt === this.attempts) this.fail(error);
      else this.report(error);
    } finally {
      this.firstAttempt = undefined;
    }
  }

  private adopt(connection: Database): void {
    this.dialect = dialectOf(connection);
    this.connection = connection;
    this.usesFallback = !this.sawEntry;
    this.lastError = "";
    for (const handler of this.connectHandlers) queueMicrotask(handler);
  }

  private fail(error: SqlError): void {
    this.secondsToAttempt = this.retrySeconds;
    this.retrySeconds = Math.max(1, Math.min(this.retrySeconds * 2, this.longestRetrySeconds));
    this.patienceSeconds = FIRST_PATIENCE_SECONDS;
    this.release();
    this.report(error);
  }

  private report(error: SqlError): void {
    const isNewOutage = this.lastError === "";
    this.lastError = error.message || "The database did not answer";
    if (isNewOutage) for (const handler of this.disconnectHandlers) queueMicrotask(() => handler(error));
  }

  private release(): void {
    const { connection } = this;
    this.connection = null;
    connection?.Close();
  }
}
