// What an install finds out before it writes anything.
import { accessSync, constants, existsSync, readFileSync, statfsSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { isOlder, oldestSourcemod, sourcemodVersion } from "../game/binaries.ts";
import { hasSourcemod, isDisabled, pluginFiles } from "../game/folder.ts";
import { lacksIn, placedPlugin, type PlacedPlugin } from "../game/plugin-lacks.ts";
import { successors } from "../game/predecessors.ts";
import { nearestExisting, resolved } from "../../lib/support/replace-file.ts";
import { installsPath } from "./journal.ts";

export interface Write {
  path: string;
  source: string;
}

export function refuse(cause: string): never {
  throw new Error(`${cause}; nothing was installed`);
}

export function checkVersion(game: string): void {
  const version = sourcemodVersion(game);
  if (version && isOlder(version, oldestSourcemod))
    refuse(
      `${game} has SourceMod ${version}, and the plugins need ${oldestSourcemod} or later: update SourceMod first`,
    );
}

/** A file is replaced by renaming another over it, so the rights that count are its folder's. */
function checkWritable(game: string, path: string): void {
  const file = resolved(join(game, path));
  if (existsSync(file) && !statSync(file).isFile()) refuse(`${file} should be a file, and is not`);
  const folder = nearestExisting(dirname(file));
  if (!statSync(folder).isDirectory()) refuse(`${folder} should be a folder, and is not`);
  try {
    accessSync(folder, constants.W_OK | constants.X_OK);
  } catch {
    refuse(`you may not write in ${folder}: run this as the user who owns it`);
  }
}

export function checkRoom(game: string, writes: Write[]): void {
  for (const path of [`${installsPath}/lock`, ...writes.map((write) => write.path)]) checkWritable(game, path);
  const files = writes.flatMap(({ path, source }) => [source, join(game, path)]).filter(existsSync);
  const { bavail, blocks, bsize } = statfsSync(game);
  const needed = files.reduce((sum, file) => sum + statSync(file).size + bsize, 0);
  // Some network file systems report no size at all.
  if (blocks > 0 && bavail * bsize < needed)
    refuse(`the files and their backups need ${Math.ceil(needed / 1024)} KB, and the disk of ${game} has less free`);
}

function readable(path: string, file: string): PlacedPlugin[] {
  try {
    return [placedPlugin(path, readFileSync(file))];
  } catch {
    return []; // It neither needs nor provides anything, and `doctor` names it.
  }
}

/** Refuses to leave a plugin that loads today unable to. Gives notes on new ones that cannot load yet, or that clash. */
export function checkLoading(game: string, writes: Write[]): string[] {
  const written = writes.filter(({ path }) => path.endsWith(".smx") && !isDisabled(path));
  if (written.length === 0 || !hasSourcemod(game)) return [];
  const before = pluginFiles(game).flatMap((path) => readable(path, join(game, path)));
  const fresh = written.flatMap(({ path, source }) => readable(path, source));
  const after = [...before.filter((old) => !fresh.some(({ path }) => path === old.path)), ...fresh];
  const lacksOf = lacksIn(game);
  const notes: string[] = [];
  for (const plugin of after) {
    const [lack] = lacksOf(plugin, after);
    const old = before.find(({ path }) => path === plugin.path);
    if (lack && old && lacksOf(old, before).length === 0)
      refuse(`${plugin.path} loads today, but afterwards could not without ${lack.what}: ${lack.fix}`);
    if (lack && fresh.includes(plugin)) notes.push(`${plugin.path} cannot load without ${lack.what}: ${lack.fix}.`);
    const successor = fresh.find(({ file }) => file === successors.get(plugin.file));
    if (successor) notes.push(`${plugin.path} does the job of ${basename(successor.path)}: move it to disabled/.`);
  }
  return notes;
}
