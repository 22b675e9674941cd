// The record of each install, kept in the game folder beside its backups.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { requireSqlite } from "../../lib/support/sqlite.ts";
import { sourcemodPath } from "../game/folder.ts";
import { createEmpty, writeWhole } from "../../lib/support/replace-file.ts";

export const installsPath = `${sourcemodPath}/data/typepawn/installs`;

const version = 1;

export interface JournalEntry {
  path: string;
  /** The hash of what was there, which is in the backup; null if nothing was. */
  before: string | null;
  /** The hashes of what the install, or a plugin of it, wrote or was about to: several if it was interrupted and then run on a newer build. */
  after: string[];
}

export interface Journal {
  version: number;
  number: number;
  state: "started" | "finished" | "rolled back";
  files: JournalEntry[];
  /** Folders that the install made. */
  folders: string[];
}

function journalFile(game: string, number: number): string {
  return join(game, installsPath, String(number), "journal.json");
}

export function backupFolder(game: string, { number }: Journal): string {
  return join(game, installsPath, String(number), "backup");
}

function readJournal(file: string): Journal {
  let journal: Journal;
  try {
    journal = JSON.parse(readFileSync(file, "utf8"));
  } catch (error) {
    throw new Error(`${file} is damaged; move its folder away, and restore from its backup/ by hand`, { cause: error });
  }
  if (journal.version !== version) throw new Error(`${file} is from another version of Typepawn; use that one`);
  return journal;
}

/** Oldest first. */
export function readJournals(game: string): Journal[] {
  const folder = join(game, installsPath);
  const numbers = (existsSync(folder) ? readdirSync(folder) : []).map(Number).filter(Number.isInteger);
  return numbers
    .sort((a, b) => a - b)
    .map((number) => journalFile(game, number))
    .filter(existsSync)
    .map(readJournal);
}

/** The interrupted install, to go on with, or a new one. */
export function openJournal(game: string): Journal {
  const last = readJournals(game).at(-1);
  return last?.state === "started"
    ? last
    : { version, number: (last?.number ?? 0) + 1, state: "started", files: [], folders: [] };
}

export function saveJournal(game: string, journal: Journal): void {
  writeWhole(journalFile(game, journal.number), `${JSON.stringify(journal, null, 2)}\n`);
}

/** SQLite's lock is the operating system's, so it goes with the process however that ends. Node has none of its own. */
export function withInstallLock<T>(game: string, work: () => T): T {
  const [Sqlite, file] = [requireSqlite(), join(game, installsPath, "lock")];
  createEmpty(file);
  const lock = new Sqlite(file, { timeout: 0 });
  try {
    lock.exec("pragma journal_mode = memory; begin exclusive");
    return work();
  } catch (error) {
    if ((error as { code?: string }).code !== "SQLITE_BUSY") throw error;
    throw new Error(`another install is running in ${game}; wait for it to end`, { cause: error });
  } finally {
    lock.close();
  }
}
