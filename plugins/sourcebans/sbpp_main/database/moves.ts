// The bans never move to another database or prefix until the owner has confirmed it.
import { isLateLoad } from "typepawn/sourcemod";
import { fileExists, nextFrame, runServerCommand, sourceModPath } from "typepawn/std";
import { type DatabaseEntry, LocalDatabase, readEntry } from "typepawn/std/sql";
import { config } from "../config";
import { logFault } from "../faults";
import { discardWaiting, fileHasRows } from "../outbox/rows";
import { describeStore, isSameStore, pinnedStore, pinStore, type Store } from "./pin";

/** The entry in `databases.cfg`, and the SQLite file that is used without one. */
export const STORE_NAME = "sourcebans";

const NO_ENTRY = "this server's own SQLite file";

interface Configured extends Store {
  /** Whether it is a SQLite file that connecting would create. */
  isAbsent: boolean;
}

let confirmed: Store | undefined = undefined;
/** It differs from the record once another server in this folder has moved. */
let lastUsed: Store | undefined = undefined;
let lastPlace: string | undefined = undefined;
/** Whether SourceMod may have read `databases.cfg` when that said something else. */
let isSourceModBehind = isLateLoad();

function placeOf({ driver, host, port, database }: DatabaseEntry): string {
  return driver.toLowerCase() === "sqlite" ? `SQLite file ${database}` : `database ${database} at ${host}:${port}`;
}

function isAbsentFile(name: string): boolean {
  return !name.startsWith("file:") && !LocalDatabase.exists(name);
}

/** What the config files say now. Throws `SqlError` if a fault in `databases.cfg` may be hiding the entry. */
export function configuredStore(): Configured {
  const wasBehind = isSourceModBehind;
  isSourceModBehind = true;
  const entry = readEntry(STORE_NAME);
  const place = entry === undefined ? NO_ENTRY : placeOf(entry);
  isSourceModBehind = wasBehind || (lastPlace !== undefined && lastPlace !== place);
  lastPlace = place;
  const isFile = entry === undefined || entry.driver.toLowerCase() === "sqlite";
  return { place, prefix: config().prefix, isAbsent: isFile && isAbsentFile(entry?.database ?? STORE_NAME) };
}

/** SourceBans++ and the first release kept no record of their database, but leave these signs of one. */
function hasHadDatabase(): boolean {
  return fileExists(sourceModPath("configs/sourcebans/sb_admins.cfg")) || fileHasRows();
}

function changeTo(store: Configured): string | undefined {
  const pinned = pinnedStore();
  const noEntry = `databases.cfg has no entry "${STORE_NAME}"`;
  if (pinned === undefined) {
    const isLost = store.place === NO_ENTRY && store.isAbsent && hasHadDatabase();
    return isLost ? `this server has had a database, but ${noEntry}` : undefined;
  }
  const before = `the bans are in ${describeStore(pinned)}, but`;
  if (isSameStore(pinned, store)) return store.isAbsent ? `${before} that file is gone` : undefined;
  if (store.place === NO_ENTRY && pinned.place !== NO_ENTRY) return `${before} ${noEntry}`;
  return `${before} the configs now name ${describeStore(store)}`;
}

/** Why the store may not be used, if it may not. */
export function objectionTo(store: Configured): string | undefined {
  const change = isSameStore(confirmed, store) ? undefined : changeTo(store);
  if (change === undefined) return undefined;
  return `${change}. Undo that and run sb_reload, or run sb_confirm_move if it is meant`;
}

export function allowMoveTo(store: Store): void {
  confirmed = store;
}

/** A report is archived by its number, which in another database may be that of another report. */
function leaveReportsOpen(former: Store): void {
  for (const { write } of discardWaiting("archive"))
    logFault(`Report #${write.rowId} stays open, since its number is from ${describeStore(former)}.`);
}

/** Only a store that has proved to hold a `bans` table is recorded, so a slip in a new entry can simply be corrected. */
export function noteInUse(store: Store): void {
  const pinned = pinnedStore();
  const former = lastUsed ?? pinned;
  if (former !== undefined && !isSameStore(former, store)) leaveReportsOpen(former);
  lastUsed = store;
  pinStore(store);
  confirmed = undefined;
  if (pinned !== undefined && !isSameStore(pinned, store))
    logFault(`The bans have moved from ${describeStore(pinned)} to ${describeStore(store)}.`);
}

/** Makes sure that SourceMod will connect to what `configuredStore` last gave. */
export async function updateSourceMod(): Promise<void> {
  if (!isSourceModBehind) return;
  runServerCommand("sm_reload_databases");
  // The command has run by the second frame from now, wherever in a frame this is.
  await new Promise<void>((resolve) => nextFrame(() => nextFrame(() => resolve())));
  isSourceModBehind = false;
}
