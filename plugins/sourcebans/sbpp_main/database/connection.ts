// The shared database. It is surveyed after each connection, and whenever the admins are to be loaded.
import { OnConfigsExecuted, OnMapEnd } from "typepawn/sourcemod";
import { every, isolate } from "typepawn/std";
import { SqlDatabase, SqlError } from "typepawn/std/sql";
import { LOCK_WAIT_SECONDS } from "../../common/lock-wait";
import { config, onConfigReload, reloadConfig } from "../config";
import { Fault, logFault } from "../faults";
import { serverId } from "./identity";
import { Job } from "./job";
import { allowMoveTo, configuredStore, noteInUse, objectionTo, STORE_NAME, updateSourceMod } from "./moves";
import { describeStore, isSameStore, pinnedStore, type Store } from "./pin";
import { survey } from "./survey";

const RETRY_SECONDS = 15;

const outage = new Fault("The database cannot be used, so writes wait in the outbox and known bans apply");

const readyHandlers: (() => void)[] = [];
const surveyHandlers: (() => void)[] = [];

/** What the connection, or the attempt at one, is for. */
let inUse: Store | undefined = undefined;
let isSurveyed = false;
let isSurveyWhole = false;
/** What is wrong while a move waits for the owner. */
let objection: string | undefined = undefined;
let announced: string | undefined = undefined;

/** Gives the store that the configs name. Throws `SqlError` if that may not be used. */
function approvedStore(): Store {
  const store = configuredStore();
  objection = objectionTo(store);
  if (objection !== announced && objection !== undefined) console.error(`No database is in use: ${objection}`);
  announced = objection;
  if (objection !== undefined) throw new SqlError(objection, "connection");
  return { place: store.place, prefix: store.prefix };
}

export const database = new SqlDatabase({
  entry: STORE_NAME,
  fallback: STORE_NAME,
  longestRetrySeconds: RETRY_SECONDS,
  lockWaitSeconds: LOCK_WAIT_SECONDS,
  beforeConnect: async () => {
    isSurveyed = false;
    inUse = approvedStore();
    await updateSourceMod();
  },
});

export function isReady(): boolean {
  return database.connected && isSurveyed && inUse?.prefix === config().prefix;
}

/** False while the first attempt is still under way. */
export function isDown(): boolean {
  return outage.cause !== "";
}

/** Undefined unless a move waits for the owner. */
export function objectionToStore(): string | undefined {
  return objection;
}

/** Runs at the start, and after each outage. */
export function onReady(handler: () => void): void {
  readyHandlers.push(handler);
}

export function onSurveyed(handler: () => void): void {
  surveyHandlers.push(handler);
}

async function surveyNow(): Promise<void> {
  const store = inUse;
  if (!database.connected || store === undefined) return;
  try {
    isSurveyWhole = await survey(database, store.prefix, !isSurveyed);
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    isSurveyWhole = false;
    const advice = error.kind === "setup" ? "; check DatabasePrefix, or run `typepawn db migrate`" : "";
    if (error.kind !== "connection" && !isReady()) outage.report(error.message + advice);
    return;
  }
  if (!database.connected || store !== inUse) return;
  const wasReady = isReady();
  if (!wasReady) noteInUse(store);
  if (isDown()) logFault("The database is back.");
  isSurveyed = true;
  outage.clear();
  if (!wasReady) for (const handler of readyHandlers) isolate(handler);
  if (isSurveyWhole) for (const handler of surveyHandlers) handler();
}

const surveying = new Job("A look at the database", database, surveyNow);

/** However often it is asked for within a frame, it runs once. */
export function surveySoon(): void {
  surveying.soon();
}

/** A `databases.cfg` that cannot be read is no reason to give up a connection that works. */
function followConfigs(): void {
  if (!database.connected) return database.retryNow();
  try {
    if (isSameStore(inUse, approvedStore())) return surveySoon();
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    if (objection === undefined) return surveySoon();
  }
  database.disconnect(objection ?? "the configs name another database");
  database.retryNow();
}

/** Gives what to tell the owner. */
export function confirmMove(): string {
  reloadConfig();
  try {
    const store = configuredStore();
    if (objectionTo(store) === undefined) return "There is no move to confirm.";
    allowMoveTo(store);
    followConfigs();
    return `Moving to ${describeStore(store)}. Writes that wait will go there; no other bans are copied.`;
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    return error.message;
  }
}

export function databaseStatus(): string {
  if (!isReady()) return isDown() ? `down: ${database.lastError || outage.cause}` : "connecting";
  const kind = database.dialect === "mysql" ? "MySQL" : "SQLite";
  return `connected to ${kind}${database.usesFallback ? " (this server's own)" : ""}, prefix ${config().prefix}`;
}

database.onConnect(surveySoon);
database.onDisconnect((error) => outage.report(error.message));
onConfigReload(followConfigs);
OnConfigsExecuted(() => {
  if (serverId() === 0) surveySoon();
});
OnMapEnd(() => {
  announced = undefined;
});

every(RETRY_SECONDS, () => {
  if (!database.connected) {
    if (database.lastError !== "") outage.report(objection ?? (outage.cause || database.lastError));
  } else if (!isReady() || !isSurveyWhole) followConfigs();
  // Another server in this folder has confirmed a move.
  else if (!isSameStore(pinnedStore(), inUse!)) reloadConfig();
});
