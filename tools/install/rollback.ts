import { existsSync, readdirSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { filesUnder } from "../../lib/support/files.ts";
import { partialEnding, removePartial, writeWhole } from "../../lib/support/replace-file.ts";
import { pluginsPath } from "../game/folder.ts";
import { banCommandNotes } from "./basebans.ts";
import { hashOf } from "./hash.ts";
import {
  backupFolder,
  readJournals,
  saveJournal,
  withInstallLock,
  type Journal,
  type JournalEntry,
} from "./journal.ts";

export interface Undo {
  path: string;
  /** `keep` is for a file that the owner has changed since. */
  action: "restore" | "remove" | "keep" | "unchanged";
  /** The file to restore from. */
  backup?: string;
}

function lastInstall(game: string): Journal {
  const journal = readJournals(game).findLast(({ state }) => state !== "rolled back");
  if (!journal) throw new Error(`there is no install to roll back in ${game}`);
  return journal;
}

/** Where the file is now: the owner may have moved a plugin, into `disabled/` or out of `optional/`. */
function whereNow(game: string, journal: Journal, { path, after }: JournalEntry): string {
  if (!path.endsWith(".smx") || existsSync(join(game, path))) return path;
  const isOurs = (other: string): boolean =>
    basename(other).startsWith(basename(path)) &&
    !other.includes(partialEnding) &&
    !journal.files.some((entry) => entry.path === other) &&
    after.includes(hashOf(join(game, other))!);
  return filesUnder(game, pluginsPath).find(isOurs) ?? path;
}

export function planRollback(game: string): Undo[] {
  const journal = lastInstall(game);
  return journal.files.toReversed().map((entry): Undo => {
    const { before, after } = entry;
    const path = whereNow(game, journal, entry);
    const present = hashOf(join(game, path));
    if (present === before) return { path, action: "unchanged" };
    if (present && !after.includes(present)) return { path, action: "keep" };
    if (!before) return { path, action: "remove" };
    const backup = join(backupFolder(game, journal), entry.path);
    if (hashOf(backup) !== before)
      throw new Error(`the backup ${backup} is missing or altered; nothing was rolled back`);
    return { path, action: "restore", backup };
  });
}

/** Undoes the last install, finished or not. Run again, it undoes the one before. */
export function rollback(game: string): { steps: Undo[]; notes: string[] } {
  lastInstall(game); // With nothing to undo, not even the lock is made.
  return withInstallLock(game, () => {
    const journal = lastInstall(game);
    const steps = planRollback(game);
    for (const { path, action, backup } of steps) {
      const file = join(game, path);
      removePartial(file);
      if (action === "remove") rmSync(file);
      if (backup) writeWhole(file, readFileSync(backup));
    }
    for (const folder of journal.folders
      .toSorted()
      .reverse()
      .map((path) => join(game, path))) {
      if (existsSync(folder) && readdirSync(folder).length === 0) rmdirSync(folder);
    }
    saveJournal(game, { ...journal, state: "rolled back" });
    return { steps, notes: banCommandNotes(game) };
  });
}
