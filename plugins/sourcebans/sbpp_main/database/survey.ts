// Finds out what the database has. Only the `bans` table is needed; trouble with any other is a fault of its own.
import { OnConfigsExecuted } from "typepawn/sourcemod";
import { unixTime } from "typepawn/std";
import { column, listColumns, type QueryResult, sql, type SqlDatabase, SqlError } from "typepawn/std/sql";
import { sqlNow, trustedSql } from "typepawn/std/sql";
import { sqliteSchema } from "../../common/sqlite-schema";
import { Fault } from "../faults";
import { noteDatabaseTime } from "./clock";
import { configuredId, noteServersHere, registration, serverAddress, serverId, serversHere } from "./identity";
import { optionalParts } from "./tables";

const schemaFault = new Fault("Missing tables cannot be created");
const layoutFault = new Fault("The tables of admins and blocks cannot be looked at");
const lookupFault = new Fault("This server's id cannot be looked up");
const unregistered = new Fault("This server is not registered, so it loads no admins and its bans have server id 0");
const notAdded = new Fault("AutoAddServer failed");

const nameColumn = { name: column.text };

/** Till then, `server.cfg` may yet set `sb_id` and `rcon_password`. */
let haveConfigsRun = false;
OnConfigsExecuted(() => {
  haveConfigsRun = true;
});

/** Gives whether it worked. Only a lost connection is thrown. */
async function succeeds(work: Promise<void>, fault: Fault): Promise<boolean> {
  try {
    await work;
    fault.clear();
    return true;
  } catch (error) {
    if (!(error instanceof SqlError) || error.kind === "connection") throw error;
    fault.report(error.message);
    return false;
  }
}

function has(columns: QueryResult<{ name: string }>, wanted: string): boolean {
  return columns.rows.some(({ name }) => name.toLowerCase() === wanted);
}

async function createTables(database: SqlDatabase, prefix: string): Promise<void> {
  await database.execute(...sqliteSchema(prefix).map(trustedSql));
}

/** Gives whether there is a `bans` table. */
async function readLayout(database: SqlDatabase, prefix: string, isWhole: boolean): Promise<boolean> {
  const transaction = database.transaction();
  const clock = transaction.query(sql`SELECT ${sqlNow} AS now`, { now: column.int });
  const bans = transaction.query(listColumns(`${prefix}_bans`), nameColumn);
  const comms = isWhole ? transaction.query(listColumns(`${prefix}_comms`), nameColumn) : undefined;
  const admins = isWhole ? transaction.query(listColumns(`${prefix}_admins`), nameColumn) : undefined;
  const askedAt = unixTime();
  await transaction.commit();
  optionalParts.bansAdminName = has(bans, "admin_name");
  if (comms !== undefined) optionalParts.commsAdminName = has(comms, "admin_name");
  if (admins !== undefined) optionalParts.adminsEnabled = has(admins, "enabled");
  noteDatabaseTime(clock.rows[0].now, askedAt);
  return bans.rows.length > 0;
}

async function lookUpServers(database: SqlDatabase): Promise<void> {
  noteServersHere(await database.query(serversHere(), { sid: column.int, port: column.int }));
}

/** The owner may have registered this server since the last survey. Gives false if the connection is lost. */
export async function lookUpIdAgain(database: SqlDatabase): Promise<boolean> {
  try {
    await succeeds(lookUpServers(database), lookupFault);
    return true;
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    return false;
  }
}

async function register(database: SqlDatabase): Promise<void> {
  const statement = serverId() === 0 ? registration() : undefined;
  if (statement === undefined) return;
  await database.execute(statement);
  await lookUpServers(database);
}

async function identify(database: SqlDatabase): Promise<boolean> {
  if (configuredId() >= 0) lookupFault.clear();
  else if (!(await succeeds(lookUpServers(database), lookupFault))) return false;
  if (!haveConfigsRun) return true;
  await succeeds(register(database), notAdded);
  if (serverId() !== 0 || configuredId() >= 0 || database.usesFallback) unregistered.clear();
  else unregistered.report(`no server is at ${serverAddress()}; add it, or set ServerID or ServerIP in sourcebans.cfg`);
  return true;
}

/** Gives whether it found out all that admins need too. Throws `SqlError` if bans cannot be used. */
export async function survey(database: SqlDatabase, prefix: string, isFirst: boolean): Promise<boolean> {
  if (database.dialect === "sqlite" && isFirst) await succeeds(createTables(database, prefix), schemaFault);
  let hasBans = false;
  const readWhole = async (): Promise<void> => {
    hasBans = await readLayout(database, prefix, true);
  };
  const isWhole = await succeeds(readWhole(), layoutFault);
  if (!isWhole) hasBans = await readLayout(database, prefix, false);
  if (!hasBans) throw new SqlError(`There is no table ${prefix}_bans`, "setup");
  return (await identify(database)) && isWhole;
}
