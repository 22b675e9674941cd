// The shared database. It is surveyed after each connection, and whenever the admins are to be loaded.
import { nextFrame, Timer, unixTime } from "typepawn/std";
import {
  column,
  listColumns,
  type QueryResult,
  sql,
  SqlDatabase,
  SqlError,
  sqlNow,
  trustedSql,
} from "typepawn/std/sql";
import { sqliteSchema } from "../../common/sqlite-schema";
import { config, onConfigReload } from "../config";
import { Fault, logFault } from "../faults";
import { noteDatabaseTime } from "./clock";
import { configuredId, noteDetectedId, registration, serverAddress, serverIdInSql } from "./identity";
import { optionalParts } from "./tables";

export const database = new SqlDatabase({ entry: "sourcebans", fallback: "sourcebans", longestRetrySeconds: 15 });

const outage = new Fault("The database cannot be used, so writes wait in the outbox and known bans apply");
const unregistered = new Fault("This server is not registered, so it loads no admins and its bans have server id 0");
const notAdded = new Fault("AutoAddServer failed");

const readyHandlers: (() => void)[] = [];
const surveyHandlers: (() => void)[] = [];
const retry = new Timer();

/** The prefix whose tables have been found on this connection. */
let readyPrefix: string | undefined = undefined;
let isSurveyDue = false;

export function isReady(): boolean {
  return database.connected && readyPrefix === config().prefix;
}

/** False while the first attempt is still under way. */
export function isDown(): boolean {
  return outage.cause !== "";
}

/** Runs at the start, and after each outage. */
export function onReady(handler: () => void): void {
  readyHandlers.push(handler);
}

export function onSurveyed(handler: () => void): void {
  surveyHandlers.push(handler);
}

function has(columns: QueryResult<{ name: string }>, wanted: string): boolean {
  return columns.rows.some(({ name }) => name.toLowerCase() === wanted);
}

async function readLayout(prefix: string): Promise<void> {
  const transaction = database.transaction();
  const bans = transaction.query(listColumns(`${prefix}_bans`), { name: column.text });
  const comms = transaction.query(listColumns(`${prefix}_comms`), { name: column.text });
  const admins = transaction.query(listColumns(`${prefix}_admins`), { name: column.text });
  const facts = transaction.query(sql`SELECT ${sqlNow} AS now, ${serverIdInSql()} AS id`, {
    now: column.int,
    id: column.int,
  });
  const askedAt = unixTime();
  await transaction.commit();
  if (bans.rows.length === 0) throw new SqlError(`There is no table ${prefix}_bans`, "setup");
  optionalParts.comms = comms.rows.length > 0;
  optionalParts.bansAdminName = has(bans, "admin_name");
  optionalParts.commsAdminName = has(comms, "admin_name");
  optionalParts.adminsEnabled = has(admins, "enabled");
  noteDatabaseTime(facts.rows[0].now, askedAt);
  await identify(facts.rows[0].id);
}

async function register(): Promise<number> {
  const statement = registration();
  if (statement === undefined) return 0;
  try {
    const transaction = database.transaction();
    transaction.execute(statement);
    const found = transaction.query(sql`SELECT ${serverIdInSql()} AS id`, { id: column.int });
    await transaction.commit();
    return found.rows[0].id;
  } catch (error) {
    if (!(error instanceof SqlError) || error.kind === "connection") throw error;
    notAdded.report(error.message);
    return 0;
  }
}

async function identify(found: number): Promise<void> {
  const id = found === 0 ? await register() : found;
  noteDetectedId(id);
  if (id !== 0 || configuredId() >= 0 || database.usesFallback) unregistered.clear();
  else unregistered.report(`no server is at ${serverAddress()}; add it, or set ServerID or ServerIP in sourcebans.cfg`);
}

async function survey(): Promise<void> {
  isSurveyDue = false;
  if (!database.connected) return;
  const { prefix } = config();
  try {
    if (database.dialect === "sqlite" && !isReady()) await database.execute(...sqliteSchema(prefix).map(trustedSql));
    await readLayout(prefix);
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    if (error.kind === "connection") return;
    const advice = error.kind === "setup" ? "; check DatabasePrefix, or run `typepawn db migrate`" : "";
    if (!isReady()) outage.report(error.message + advice);
    return retry.after(config().retrySeconds, surveySoon);
  }
  const wasReady = isReady();
  readyPrefix = prefix;
  if (isDown()) logFault("The database is back.");
  outage.clear();
  if (!wasReady) for (const handler of readyHandlers) handler();
  for (const handler of surveyHandlers) handler();
}

/** However often it is asked for within a frame, it runs once. */
export function surveySoon(): void {
  if (!isSurveyDue) nextFrame(() => void survey());
  isSurveyDue = true;
}

export function databaseStatus(): string {
  if (!isReady()) return isDown() ? `down: ${database.lastError || outage.cause}` : "connecting";
  const kind = database.dialect === "mysql" ? "MySQL" : "SQLite";
  return `connected to ${kind}${database.usesFallback ? " (this server's own)" : ""}, prefix ${config().prefix}`;
}

database.onConnect(surveySoon);
database.onDisconnect((error) => {
  readyPrefix = undefined;
  outage.report(error.message);
});
onConfigReload(surveySoon);
