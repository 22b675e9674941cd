// The record of each install or apply, kept in the game folder beside its backups.
import type { Site } from "../site/site.ts";
import type { Survey } from "../site/survey.ts";
import { readRecord, recordsPath, saveRecord, type RecordFormat } from "./records.ts";

export const installsPath = `${recordsPath}/installs`;

export interface JournalEntry {
  path: string;
  /** The hash of what was there, which is in the backup; null if nothing was. */
  before: string | null;
  /** The hashes of what was written or about to be: none for a removal, and several if it was interrupted and then run on a newer build. */
  after: string[];
  /** The change is one that a plugin will make once it runs. */
  byPlugin?: true;
  /** Copies of this plugin that the owner had already, which a rollback must not take for ours, moved. */
  twins?: string[];
}

export interface Journal {
  version: number;
  number: number;
  /** A rollback that is under way puts it back to `started`. */
  state: "started" | "finished" | "rolled back";
  files: JournalEntry[];
  /** Folders that the install made. */
  folders: string[];
  /** For an apply, when it began: the same on each of its servers. */
  applied?: string;
}

const format: RecordFormat<Journal> = {
  version: 1,
  isWhole: ({ files, folders }) => Array.isArray(files) && Array.isArray(folders),
  remedy: "move its folder away, and restore from its backup/ by hand",
};

const journalPath = (number: number): string => `${installsPath}/${number}/journal.json`;

export const backupFolder = ({ number }: Journal): string => `${installsPath}/${number}/backup`;

export const isInForce = ({ state }: Journal): boolean => state !== "rolled back";

export async function lastJournal(survey: Survey, fits = (_: Journal): boolean => true): Promise<Journal | undefined> {
  const numbers = [...(await survey.listing(installsPath)).keys()].map(Number).filter(Number.isInteger);
  for (const number of numbers.sort((a, b) => b - a)) {
    const journal = await readRecord(survey, journalPath(number), format);
    if (journal && fits(journal)) return journal;
  }
  return undefined;
}

/** The one that was interrupted, also beneath some that are rolled back, or else the last. */
export async function currentJournal(survey: Survey): Promise<Journal | undefined> {
  const last = await lastJournal(survey);
  const inForce = !last || isInForce(last) ? last : await lastJournal(survey, isInForce);
  return inForce?.state === "started" ? inForce : last;
}

/** The interrupted one, to go on with, or a new one. */
export function journalAfter(last: Journal | undefined): Journal {
  return last?.state === "started"
    ? last
    : { version: format.version, number: (last?.number ?? 0) + 1, state: "started", files: [], folders: [] };
}

export function saveJournal(site: Site, journal: Journal): Promise<void> {
  return saveRecord(site, journalPath(journal.number), journal);
}
