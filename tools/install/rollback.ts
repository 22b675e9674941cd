import { pluginsPath } from "../game/folder.ts";
import type { Site } from "../site/site.ts";
import { Survey } from "../site/survey.ts";
import { banCommandNotes } from "./basebans.ts";
import type { Run } from "./carry-out.ts";
import { isProgram, programMode } from "./content.ts";
import { checkHold } from "./hold.ts";
import { partWay } from "./interrupted.ts";
import { backupFolder, isInForce, lastJournal, saveJournal, type Journal, type JournalEntry } from "./journal.ts";
import { withInstallLock, type KeepLock } from "./lock.ts";
import { copiesOf } from "./placing.ts";
import { isPlugin } from "./plan.ts";
import { eachFile, eachFileByStage } from "./transfer.ts";

export interface Undo {
  path: string;
  /** `keep` is for a file that the owner has changed since. */
  action: "restore" | "remove" | "keep" | "unchanged";
  /** The file to restore from. */
  backup?: string;
  size: number;
}

const sizeOf = ({ size }: { size: number }): number => size;

async function lastInstall(survey: Survey): Promise<Journal> {
  const journal = await lastJournal(survey, isInForce);
  if (!journal) throw new Error(`there is no install to roll back in ${survey.site.label}`);
  return journal;
}

/** Where the file is now: the owner may have moved a plugin, into `disabled/` or out of `optional/`. */
async function whereNow(survey: Survey, journal: Journal, { path, after, twins }: JournalEntry): Promise<string> {
  if (!isPlugin(path) || (await survey.entry(path))) return path;
  const isOurs = (copy: string): boolean => !twins?.includes(copy) && !journal.files.some(({ path }) => path === copy);
  return (await copiesOf(survey, path, after)).find(isOurs) ?? path;
}

async function undoOf(survey: Survey, journal: Journal, entry: JournalEntry, size: number): Promise<Undo> {
  const { before, after } = entry;
  const path = await whereNow(survey, journal, entry);
  const present = await survey.hashOf(path);
  if (present === before) return { path, action: "unchanged", size };
  if (present && !after.includes(present)) return { path, action: "keep", size };
  if (!before) return { path, action: "remove", size };
  const backup = `${backupFolder(journal)}/${entry.path}`;
  if ((await survey.hashOf(backup)) !== before)
    throw new Error(`the backup ${survey.site.label}/${backup} is missing or altered; nothing was rolled back`);
  return { path, action: "restore", backup, size };
}

export async function undosOf(survey: Survey, journal: Journal): Promise<Undo[]> {
  const sized = journal.files.toReversed().map(async (entry) => {
    const files = await Promise.all(
      [entry.path, `${backupFolder(journal)}/${entry.path}`].map((path) => survey.file(path)),
    );
    return { entry, size: Math.max(...files.map((file) => file?.size ?? 0)) };
  });
  return eachFile(await Promise.all(sized), sizeOf, ({ entry, size }) => undoOf(survey, journal, entry, size));
}

export async function planRollback(site: Site): Promise<Undo[]> {
  const survey = new Survey(site);
  return undosOf(survey, await lastInstall(survey));
}

export const undoesSomething = ({ action }: Undo): boolean => action === "restore" || action === "remove";

/** The stages of an install, backwards. */
function stageOf({ path, action }: Undo): number {
  if (isPlugin(path)) return action === "remove" ? 0 : 2;
  return action === "remove" ? 3 : 1;
}

async function undo(site: Site, steps: Undo[], keep: KeepLock, run: Run): Promise<void> {
  await eachFileByStage(steps.filter(undoesSomething), stageOf, sizeOf, async (step) => {
    await keep(step.size);
    const bytes = step.backup && (await site.read(step.backup));
    if (bytes) await site.write(step.path, bytes, isProgram(bytes) ? programMode : undefined);
    else await site.remove(step.path);
    run.onStep?.(step);
  });
}

/** Undoes the last install, finished or not. Run again, it undoes the one before. `only` is the number that was shown. */
export async function rollback(
  site: Site,
  run: Run & { only?: number } = {},
): Promise<{ steps: Undo[]; notes: string[] }> {
  await lastInstall(new Survey(site)); // With nothing to undo, not even the lock is made.
  return withInstallLock(site, async (keep) => {
    const survey = new Survey(site);
    await checkHold(survey, run.as);
    const journal = await lastInstall(survey);
    if (journal.number !== (run.only ?? journal.number))
      throw new Error("another run changed the folder meanwhile; nothing was rolled back");
    const steps = await undosOf(survey, journal);
    await run.onStart?.(steps.filter(undoesSomething).map(({ path }) => path));
    const mark = (state: Journal["state"]): Promise<void> =>
      partWay(() => saveJournal(site, { ...journal, state }), { isCertain: false });
    if (journal.state !== "started") await mark("started");
    const notes = await partWay(async () => {
      if (journal.state === "started") for (const { path } of steps) await site.removePartial(path);
      await undo(site, steps, keep, run);
      for (const folder of journal.folders.toSorted().reverse()) await site.removeFolder(folder);
      return banCommandNotes(await new Survey(site).filesUnder(pluginsPath));
    });
    await mark("rolled back");
    return { steps, notes };
  });
}
