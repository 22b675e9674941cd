import { SQL_GetError, SQL_FastQuery, type Database } from "typepawn/sourcemod";
import { errorFrom } from "./errors";
import { openSqliteFile } from "./open";

/** The transaction is never committed, so the file stays empty. Its write shows up a file that can only be read. */
const locking = [
  "PRAGMA busy_timeout = 0",
  "PRAGMA journal_mode = MEMORY",
  "BEGIN EXCLUSIVE",
  "PRAGMA user_version = 1",
];

/**
 * A lock among the servers that share a game folder. The operating system holds it, so it lasts through hibernation,
 * and ends when the plugin is unloaded or the server dies.
 */
export class FileLock {
  private constructor(private readonly connection: Database) {}

  /** Locks `data/sqlite/NAME.sq3` without waiting. Undefined if another has it; any other failure is a `SqlError`. */
  static take(name: string): FileLock | undefined {
    const connection = openSqliteFile(name);
    let lock: FileLock | undefined = undefined;
    try {
      if (locking.every((statement) => SQL_FastQuery(connection, statement))) {
        lock = new FileLock(connection);
        return lock;
      }
      const message = { value: "" };
      SQL_GetError(connection, message, 256);
      if (message.value.startsWith("database is locked")) return undefined;
      throw errorFrom(message.value, -1);
    } finally {
      if (lock === undefined) connection.Close();
    }
  }

  release(): void {
    this.connection.Close();
  }
}
