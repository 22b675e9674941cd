import { existsSync, readdirSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { removePartial, writeWhole } from "../replace-file.ts";
import { hashOf } from "./hash.ts";
import { backupFolder, readJournals, saveJournal, withInstallLock, type Journal } from "./journal.ts";

export interface Undo {
  path: string;
  /** `keep` is for a file that the owner has changed since. */
  action: "restore" | "remove" | "keep" | "unchanged";
}

function lastInstall(game: string): Journal {
  const journal = readJournals(game).findLast(({ state }) => state !== "rolled back");
  if (!journal) throw new Error(`there is no install to roll back in ${game}`);
  return journal;
}

export function planRollback(game: string): Undo[] {
  const journal = lastInstall(game);
  return journal.files.toReversed().map(({ path, before, after }) => {
    const present = hashOf(join(game, path));
    if (present === before) return { path, action: "unchanged" };
    if (present && !after.includes(present)) return { path, action: "keep" };
    if (!before) return { path, action: "remove" };
    const backup = join(backupFolder(game, journal), path);
    if (hashOf(backup) !== before)
      throw new Error(`the backup ${backup} is missing or altered; nothing was rolled back`);
    return { path, action: "restore" };
  });
}

/** Undoes the last install, finished or not. Run again, it undoes the one before. */
export function rollback(game: string): { steps: Undo[] } {
  lastInstall(game); // With nothing to undo, not even the lock is made.
  return withInstallLock(game, () => {
    const journal = lastInstall(game);
    const steps = planRollback(game);
    for (const { path, action } of steps) {
      const file = join(game, path);
      removePartial(file);
      if (action === "remove") rmSync(file);
      if (action === "restore") writeWhole(file, readFileSync(join(backupFolder(game, journal), path)));
    }
    for (const folder of journal.folders
      .toSorted()
      .reverse()
      .map((path) => join(game, path))) {
      if (existsSync(folder) && readdirSync(folder).length === 0) rmdirSync(folder);
    }
    saveJournal(game, { ...journal, state: "rolled back" });
    return { steps };
  });
}
