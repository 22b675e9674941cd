// What an install finds out before it writes anything.
import { readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { filesUnder } from "../../lib/support/files.ts";
import { isOlder, oldestSourcemod, sourcemodVersion } from "../game/binaries.ts";
import { hasSourcemod, pluginFiles, isLoadable } from "../game/folder.ts";
import { lacksIn, placedPlugin, type PlacedPlugin } from "../game/plugin-lacks.ts";
import { successors } from "../game/predecessors.ts";
import { binaryFolders, copyFiles, putFile, withLocalCopy, withScratch } from "../site/local-copy.ts";
import type { Survey } from "../site/survey.ts";
import { changesOf, type Step } from "./plan.ts";
import { checkRoom, refuse } from "./room.ts";
import { checkPhrases, isPhraseFile } from "./shared-phrases.ts";

const isBinary = (path: string): boolean => binaryFolders.some((folder) => path.startsWith(`${folder}/`));

function checkVersion(game: string, label: string): void {
  const version = sourcemodVersion(game);
  if (version && isOlder(version, oldestSourcemod))
    refuse(
      `${label} has SourceMod ${version}, and the plugins need ${oldestSourcemod} or later: update SourceMod first`,
    );
}

function readable(path: string, bytes: Buffer): PlacedPlugin[] {
  try {
    return [placedPlugin(path, bytes)];
  } catch {
    return []; // It neither needs nor provides anything, and `doctor` names it.
  }
}

/**
 * Refuses to leave a plugin that loads today unable to. Gives notes on new ones that cannot load yet, or that clash.
 * `later` has the binaries as they will be.
 */
function checkLoading(game: string, later: string, changes: Step[]): string[] {
  const touched = changes.filter(({ path }) => isLoadable(path));
  if ((touched.length === 0 && later === game) || !hasSourcemod(later)) return [];
  const present = new Map(pluginFiles(game).map((path) => [path, readable(path, readFileSync(join(game, path)))]));
  const before = [...present.values()].flat();
  const fresh = touched.flatMap(({ path, content }) => (content ? readable(path, content.bytes()) : []));
  for (const { path } of touched) present.delete(path);
  const after = [...[...present.values()].flat(), ...fresh];
  const lacksLater = lacksIn(later);
  const lacksNow = later === game ? lacksLater : lacksIn(game);
  const notes: string[] = [];
  for (const plugin of after) {
    const [lack] = lacksLater(plugin, after);
    const old = before.find(({ path }) => path === plugin.path);
    if (lack && old && lacksNow(old, before).length === 0)
      refuse(`${plugin.path} loads today, but afterwards could not without ${lack.what}: ${lack.fix}`);
    if (lack && fresh.includes(plugin)) notes.push(`${plugin.path} cannot load without ${lack.what}: ${lack.fix}.`);
    const successor = fresh.find(({ file }) => file === successors.get(plugin.file));
    if (successor) notes.push(`${plugin.path} does the job of ${basename(successor.path)}: move it to disabled/.`);
  }
  return notes;
}

/** A layer may bring an extension, or SourceMod itself, with the plugins that need it. */
async function withLaterBinaries<T>(game: string, changes: Step[], work: (later: string) => T): Promise<T> {
  const binaries = changes.filter(({ path }) => isBinary(path));
  if (binaries.length === 0) return work(game);
  return withScratch(async (later) => {
    for (const path of binaryFolders.flatMap((folder) => filesUnder(game, folder)))
      putFile(later, path, readFileSync(join(game, path)));
    for (const { path, content } of binaries) {
      if (content) putFile(later, path, content.bytes());
      else rmSync(join(later, path), { force: true });
    }
    return work(later);
  });
}

/** Throws if the steps could not finish, or would stop a plugin from working. Gives notes. */
export async function preflight(
  survey: Survey,
  steps: Step[],
  { needsVersion }: { needsVersion: boolean },
): Promise<string[]> {
  const changes = changesOf(steps);
  if (changes.length > 0) await checkRoom(survey, changes);
  const phrases = changes.map(({ path }) => path).filter(isPhraseFile);
  if (!needsVersion && phrases.length === 0 && !changes.some(({ path }) => isLoadable(path) || isBinary(path)))
    return [];
  return withLocalCopy(survey, async (game) => {
    if (!survey.site.localFolder) await copyFiles(survey, phrases, game);
    return withLaterBinaries(game, changes, (later) => {
      if (needsVersion) checkVersion(later, survey.site.label);
      checkPhrases(game, changes);
      return checkLoading(game, later, changes);
    });
  });
}
