// This folder's own file. It holds the outbox, and the bans and blocks that must hold through an outage.
import { column, LocalDatabase, type Outcome, type Sql, sql, SqlError } from "typepawn/std/sql";
import { Fault, logFault } from "./faults";

const NAME = "sourcebans-outbox";
/** `typepawn doctor` reads this format too. It goes up only for a change that earlier versions could not work with. */
const FORMAT = 1;

export const storeFault = new Fault(`data/sqlite/${NAME}.sq3 cannot be used, so writes are kept in memory until sent`);

let file: LocalDatabase | undefined = undefined;

/** Earlier versions leave both columns empty, and such rows go to the first server that looks. */
function addOwners(store: LocalDatabase): void {
  const hasOwners = (): boolean => store.columnsOf("outbox").includes("seat");
  try {
    if (hasOwners()) return;
    store.execute(sql`ALTER TABLE outbox ADD seat INT`, sql`ALTER TABLE outbox ADD port INT`);
  } catch (error) {
    // Another server may have been quicker.
    if (!hasOwners()) throw error;
  }
}

export function createTables(store: LocalDatabase): void {
  const format = store.query(sql`PRAGMA user_version`, { user_version: column.int })[0].user_version;
  if (format > FORMAT) throw new SqlError(`it has format ${format}, from a newer version of this plugin`, "setup");
  if (format < FORMAT) {
    store.execute(
      sql`CREATE TABLE IF NOT EXISTS outbox (ticket INTEGER PRIMARY KEY AUTOINCREMENT, subject TEXT NOT NULL,
        kind TEXT NOT NULL, type INT, authid TEXT, name TEXT, ip TEXT, time INT, length INT, reason TEXT, byAuthid TEXT,
        byName TEXT, byIp TEXT, byImmunity INT, serverId INT, rowId INT, rowCreated INT, set_aside INT, error TEXT,
        seat INT, port INT)`,
      sql`CREATE INDEX IF NOT EXISTS outbox_subject ON outbox (subject)`,
      sql`CREATE TABLE IF NOT EXISTS stamps (subject TEXT PRIMARY KEY, time INT NOT NULL)`,
      sql`CREATE TABLE IF NOT EXISTS known (subject TEXT PRIMARY KEY, sanctions TEXT NOT NULL, ends INT NOT NULL)`,
      sql`CREATE INDEX IF NOT EXISTS known_ends ON known (ends)`,
      sql`CREATE TABLE IF NOT EXISTS clock (id INTEGER PRIMARY KEY, ahead INT NOT NULL)`,
      sql`PRAGMA user_version = ${FORMAT}`,
    );
  }
  addOwners(store);
}

function opened(): LocalDatabase {
  if (file !== undefined) return file;
  const store = new LocalDatabase(NAME);
  try {
    createTables(store);
    file = store;
    return store;
  } finally {
    if (file === undefined) store.close();
  }
}

/** Gives whether another try may work. */
function recover(error: SqlError, tries: number): boolean {
  // On a full disk an open file can still be read, but might not open again.
  if (error.message.endsWith("is locked") || error.message.endsWith("is full")) return false;
  const broken = file;
  file = undefined;
  broken?.close();
  if (error.kind !== "damaged" || tries > 2) return false;
  // Another server may have replaced the file already, so it is first opened again.
  if (tries === 1) return true;
  const kept = LocalDatabase.setAside(NAME);
  if (kept === undefined) return false;
  logFault(`The outbox is damaged (${error.message}). It is kept as ${kept}, and a new one has been started.`);
  return true;
}

/** Gives undefined, after logging why, if the file cannot be used. A damaged one is replaced on the spot. */
export function useStore<T>(work: (store: LocalDatabase) => T, tries = 1): T | undefined {
  try {
    return work(opened());
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    if (recover(error, tries)) return useStore(work, tries + 1);
    storeFault.report(error.message);
    return undefined;
  }
}

function change(work: (store: LocalDatabase) => Outcome): boolean {
  const isDone = useStore(work) !== undefined;
  if (isDone) storeFault.clear();
  return isDone;
}

/** Runs all of the statements or none, and gives whether that worked. */
export function changeStore(statements: Sql[]): boolean {
  return statements.length === 0 || change((store) => store.execute(...statements));
}

/** The same without the wait for the disk, for what is done again if a power cut undoes it. */
export function changeStoreUnsynced(statements: Sql[]): boolean {
  return change((store) => store.executeUnsynced(...statements));
}
