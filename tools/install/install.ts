import { existsSync, readFileSync } from "node:fs";
import { basename, join, posix } from "node:path";
import { isDisabled } from "../game/folder.ts";
import { writeWhole } from "../../lib/support/replace-file.ts";
import { basebans, disabledBasebans, displacesBasebans } from "./basebans.ts";
import { hashOf } from "./hash.ts";
import { backupFolder, openJournal, saveJournal, withInstallLock, type Journal } from "./journal.ts";
import { placesIn } from "./placing.ts";
import { checkLoading, checkRoom, checkVersion, type Write } from "./preflight.ts";
import { isConfig, isNamed, releaseFiles } from "./release.ts";
import { checkPhrases } from "./shared-phrases.ts";

export interface Step extends Write {
  action: "add" | "replace" | "keep" | "unchanged";
}

export interface Plan {
  steps: Step[];
  /** What the owner should know or do next. */
  notes: string[];
}

const writesOf = (steps: Step[]): Step[] => steps.filter(({ action }) => action === "add" || action === "replace");

function actionFor(game: string, { path, source }: Write): Step["action"] {
  const present = hashOf(join(game, path));
  return !present ? "add" : present === hashOf(source) ? "unchanged" : isConfig(path) ? "keep" : "replace";
}

function planFiles(tree: string, game: string, plugins: string[]): Plan {
  const placesOf = placesIn(game);
  const notes: string[] = [];
  const steps = releaseFiles(tree, plugins).flatMap((file) =>
    (file.endsWith(".smx") ? placesOf(file, isNamed(file, plugins)) : [file]).map((path): Step => {
      const [name, source] = [basename(file, ".smx"), join(tree, file)];
      if (isDisabled(path) && !isDisabled(file))
        notes.push(`${name} stays switched off. To switch it on, install it by name.`);
      return { path, source, action: actionFor(game, { path, source }) };
    }),
  );
  // Plugins go last, so that an interrupted install leaves none without its phrases.
  return { steps: steps.sort((a, b) => Number(a.path.endsWith(".smx")) - Number(b.path.endsWith(".smx"))), notes };
}

/** Changes nothing. Throws if the install could not finish, or would stop a plugin from working. */
export function planInstall(tree: string, game: string, plugins: string[]): Plan {
  const { steps, notes } = planFiles(tree, game, plugins);
  checkVersion(game);
  checkRoom(game, writesOf(steps));
  checkPhrases(game, writesOf(steps));
  return { steps, notes: [...notes, ...checkLoading(game, writesOf(steps))] };
}

function record(game: string, journal: Journal, { path, source }: Write): void {
  const file = join(game, path);
  const [before, after] = [hashOf(file), hashOf(source)!];
  const earlier = journal.files.find((entry) => entry.path === path);
  if (earlier && before && earlier.after.includes(before)) return void earlier.after.push(after);
  if (before) writeWhole(join(backupFolder(game, journal), path), readFileSync(file));
  journal.files = [...journal.files.filter((entry) => entry !== earlier), { path, before, after: [after] }];
  for (let folder = posix.dirname(path); !existsSync(join(game, folder)); folder = posix.dirname(folder)) {
    if (!journal.folders.includes(folder)) journal.folders.push(folder);
  }
}

/** As two files that the install will change, though it is the running plugin that does. */
function recordBasebans(game: string, journal: Journal): void {
  const source = join(game, basebans);
  if (!existsSync(source)) return;
  for (const path of [disabledBasebans, basebans]) record(game, journal, { path, source });
}

/** Backs up and records everything before it changes anything. `backup` is absent when nothing was replaced. */
export function install(tree: string, game: string, plugins: string[]): Plan & { backup?: string } {
  // A refusal comes before even the lock is made.
  const { notes } = planInstall(tree, game, plugins);
  return withInstallLock(game, () => {
    const { steps } = planFiles(tree, game, plugins);
    const writes = writesOf(steps);
    const journal = openJournal(game);
    for (const step of writes) record(game, journal, step);
    const hasReplaced = journal.files.some(({ path, before }) => before && !path.endsWith("/basebans.smx"));
    if (writes.some(({ path }) => displacesBasebans(path))) recordBasebans(game, journal);
    if (journal.files.length === 0) return { steps, notes };
    saveJournal(game, journal);
    for (const { path, source } of writes) writeWhole(join(game, path), readFileSync(source));
    saveJournal(game, { ...journal, state: "finished" });
    return { steps, notes, backup: hasReplaced ? backupFolder(game, journal) : undefined };
  });
}
