import { existsSync, readFileSync } from "node:fs";
import { basename, join, posix } from "node:path";
import { filesUnder, pluginFiles, pluginsPath } from "../game/folder.ts";
import { writeWhole } from "../replace-file.ts";
import { hashOf } from "./hash.ts";
import { backupFolder, openJournal, readJournals, saveJournal, withInstallLock, type Journal } from "./journal.ts";
import { isConfig, releaseFiles } from "./release.ts";

export interface Step {
  path: string;
  action: "add" | "replace" | "keep" | "unchanged";
  source: string;
}

/** A plugin that the owner keeps in another folder is replaced there, or the old one would go on loading. */
function destinations(path: string, ...folders: string[][]): string[] {
  if (!path.endsWith(".smx")) return [path];
  const namesakes = folders.map((files) => files.filter((other) => basename(other) === basename(path)));
  return namesakes.find((found) => found.length > 0) ?? [path];
}

/** Plugins that an earlier install put in and the owner then switched off. An upgrade must not switch them on. */
function switchedOff(game: string): string[] {
  const ours = readJournals(game).flatMap(({ files }) => files.flatMap(({ after }) => after));
  return filesUnder(game, `${pluginsPath}/disabled`).filter((path) => ours.includes(hashOf(join(game, path))!));
}

export function planInstall(tree: string, game: string, plugins: string[]): Step[] {
  const installed = pluginFiles(game);
  const disabled = plugins.length > 0 ? [] : switchedOff(game);
  const steps = releaseFiles(tree, plugins).flatMap((file) =>
    destinations(file, installed, disabled).map((path): Step => {
      const source = join(tree, file);
      const present = hashOf(join(game, path));
      return {
        path,
        source,
        action: !present ? "add" : present === hashOf(source) ? "unchanged" : isConfig(path) ? "keep" : "replace",
      };
    }),
  );
  // Plugins go last, so that an interrupted install leaves none without its phrases.
  return steps.sort((a, b) => Number(a.path.endsWith(".smx")) - Number(b.path.endsWith(".smx")));
}

function record(game: string, journal: Journal, { path, source }: Step): void {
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

/** Backs up and records everything before it changes anything. `backup` is absent when nothing was replaced. */
export function install(tree: string, game: string, plugins: string[]): { steps: Step[]; backup?: string } {
  releaseFiles(tree, plugins); // A wrong name is refused before even the lock is made.
  return withInstallLock(game, () => {
    const steps = planInstall(tree, game, plugins);
    const writes = steps.filter(({ action }) => action === "add" || action === "replace");
    const journal = openJournal(game);
    for (const step of writes) record(game, journal, step);
    if (journal.files.length === 0) return { steps };
    saveJournal(game, journal);
    for (const { path, source } of writes) writeWhole(join(game, path), readFileSync(source));
    saveJournal(game, { ...journal, state: "finished" });
    return { steps, backup: journal.files.some(({ before }) => before) ? backupFolder(game, journal) : undefined };
  });
}
