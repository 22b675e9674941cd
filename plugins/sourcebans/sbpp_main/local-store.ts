// This server's own file. It holds the outbox, and the bans and blocks that must hold through an outage.
import { column, LocalDatabase, sql, SqlError } from "typepawn/std/sql";
import { Fault, logFault } from "./faults";

const NAME = "sourcebans-outbox";
/** `typepawn doctor` reads this format too. */
const FORMAT = 1;

export const storeFault = new Fault(`data/sqlite/${NAME}.sq3 cannot be used, so no ban can be saved`);

let file: LocalDatabase | undefined = undefined;

function createTables(store: LocalDatabase): void {
  const format = store.query(sql`PRAGMA user_version`, { user_version: column.int })[0].user_version;
  if (format > FORMAT) throw new SqlError(`it has format ${format}, from a newer version of this plugin`, "setup");
  if (format === FORMAT) return;
  store.execute(
    sql`CREATE TABLE IF NOT EXISTS outbox (ticket INTEGER PRIMARY KEY AUTOINCREMENT, subject TEXT NOT NULL,
      kind TEXT NOT NULL, type INT, authid TEXT, name TEXT, ip TEXT, time INT, length INT, reason TEXT, byAuthid TEXT,
      byName TEXT, byIp TEXT, byImmunity INT, serverId INT, rowId INT, rowCreated INT, set_aside INT, error TEXT)`,
    sql`CREATE INDEX IF NOT EXISTS outbox_subject ON outbox (subject)`,
    sql`CREATE TABLE IF NOT EXISTS stamps (subject TEXT PRIMARY KEY, time INT NOT NULL)`,
    sql`CREATE TABLE IF NOT EXISTS known (subject TEXT PRIMARY KEY, sanctions TEXT NOT NULL, ends INT NOT NULL)`,
    sql`CREATE INDEX IF NOT EXISTS known_ends ON known (ends)`,
    sql`CREATE TABLE IF NOT EXISTS clock (id INTEGER PRIMARY KEY, ahead INT NOT NULL)`,
    sql`PRAGMA user_version = ${FORMAT}`,
  );
}

function opened(): LocalDatabase {
  if (file !== undefined) return file;
  const store = new LocalDatabase(NAME);
  file = store;
  createTables(store);
  return store;
}

/** Gives undefined, after logging why, if the file cannot be used. A damaged one is replaced on the spot. */
export function useStore<T>(work: (store: LocalDatabase) => T, mayReplace = true): T | undefined {
  try {
    return work(opened());
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    file?.close();
    file = undefined;
    const kept = error.kind === "damaged" && mayReplace ? LocalDatabase.setAside(NAME) : undefined;
    if (kept === undefined) {
      storeFault.report(error.message);
      return undefined;
    }
    logFault(`The outbox is damaged (${error.message}). It is kept as ${kept}, and a new one has been started.`);
    return useStore(work, false);
  }
}
