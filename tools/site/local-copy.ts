// The checks of a game folder read files freely, so a remote one is checked through a copy of the part that they read.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, posix } from "node:path";
import { isFile } from "../../lib/support/files.ts";
import { hashOfBytes } from "../../lib/support/hash.ts";
import { severalAtOnce } from "../../lib/support/several.ts";
import { isDisabled, isLoadable, pluginsPath, sourcemodPath } from "../game/folder.ts";
import { cacheOf, keepInCache } from "./cache.ts";
import type { Survey } from "./survey.ts";

export const binaryFolders = [`${sourcemodPath}/bin`, `${sourcemodPath}/extensions`];

export function putFile(folder: string, path: string, bytes: Uint8Array): void {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), bytes);
}

/** Private, since configs hold passwords. */
export async function withScratch<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "typepawn-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Binaries and plugins are large and seldom change, so they are kept, each behind its stamp. */
async function fetch(survey: Survey, path: string): Promise<Buffer | undefined> {
  const entry = await survey.file(path);
  if (!entry?.isOld || !/\.(smx|so|dll|dylib)$/.test(path)) return survey.read(path);
  const [name, stamp] = [hashOfBytes(path), Buffer.from(`${entry.stamp}\n`)];
  const file = join(cacheOf(survey.site), name);
  const kept = isFile(file) ? readFileSync(file) : undefined;
  if (kept?.length === stamp.length + entry.size && stamp.equals(kept.subarray(0, stamp.length)))
    return kept.subarray(stamp.length);
  const bytes = await survey.site.read(path);
  keepInCache(survey.site, name, Buffer.concat([stamp, bytes]));
  return bytes;
}

export async function copyFiles(survey: Survey, paths: string[], copy: string): Promise<void> {
  await severalAtOnce(paths, 16, async (path) => {
    const bytes = await fetch(survey, path);
    if (bytes) putFile(copy, path, bytes);
  });
}

/** SourceMod ships each of several binaries once for every engine, with the same natives. One of each is enough. */
async function copyBinaries(survey: Survey, copy: string): Promise<void> {
  const all = (await Promise.all(binaryFolders.map((folder) => survey.filesUnder(folder)))).flat();
  const chosen = new Map<string, string>();
  for (const path of all) {
    const family = path.replace(/\.2\.\w+(?=\.\w+$)/, "");
    if (!chosen.has(family) || path.includes(".2.l4d2.")) chosen.set(family, path);
    putFile(copy, path, Buffer.alloc(0));
  }
  await copyFiles(survey, [...chosen.values()], copy);
}

/** `work` gets a folder with the site's binaries and plugins: the site's own, if it is on this machine. */
export async function withLocalCopy<T>(survey: Survey, work: (game: string) => Promise<T>): Promise<T> {
  const { localFolder, label } = survey.site;
  if (localFolder) return work(localFolder);
  return withScratch(async (scratch) => {
    // The folder's name tells the game.
    const copy = join(scratch, posix.basename(label).replace(/\W/g, "_"));
    mkdirSync(copy);
    await copyBinaries(survey, copy);
    const plugins = await survey.filesUnder(pluginsPath, (folder) => !isDisabled(`${folder}/`));
    await copyFiles(survey, plugins.filter(isLoadable), copy);
    return work(copy);
  });
}
