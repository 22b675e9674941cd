// The files that a plugin's build reads, and a way to tell that one has changed.
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { ts } from "ts-morph";
import { importCandidates, isLibraryFile, normalizePath } from "../../codegen/frontend/resolve.ts";
import { specifiersOf } from "../../codegen/frontend/specifiers.ts";
import { decodeText } from "../../lib/formats/decode.ts";
import { orElse } from "./or-else.ts";
import { stampOf } from "./stamp.ts";

/** Each file's stamp, by its path. A file that is absent has one too, so that its arrival is a change. */
export type Stamps = Map<string, string>;

/** The folders that these files are in, and all above them. */
function foldersAbove(files: Iterable<string>): string[] {
  const folders = new Set([...files].map(dirname));
  for (const folder of folders) folders.add(dirname(folder));
  return [...folders];
}

const parsed = new Map<string, { text: string; specifiers: string[] }>();

function importsOf(path: string, text: string): string[] {
  const read = (): string[] => specifiersOf(ts.createSourceFile(path, text, ts.ScriptTarget.Latest));
  if (parsed.get(path)?.text !== text) parsed.set(path, { text, specifiers: orElse(read, []) });
  return parsed.get(path)!.specifiers;
}

/**
 * The entries, every file that their imports mean or could come to mean, and the `package.json` that debug paths start
 * from. It works on code that does not compile.
 */
export function sourceStamps(entries: string[]): Stamps {
  const paths = new Set(entries.map(normalizePath));
  const manifests = foldersAbove(paths).map((folder) => join(folder, "package.json"));
  const stamps: Stamps = new Map(manifests.map((path) => [path, stampOf(path)]));
  for (const path of paths) {
    stamps.set(path, stampOf(path));
    const text = orElse(() => decodeText(readFileSync(path)), "");
    for (const specifier of importsOf(path, text)) {
      for (const candidate of importCandidates(specifier, path)) if (!isLibraryFile(candidate)) paths.add(candidate);
    }
  }
  return stamps;
}

/** Where the phrases and includes of these sources can be. */
export function searchedFolders(sources: Iterable<string>): string[] {
  return foldersAbove(sources).flatMap((folder) => [join(folder, "translations"), join(folder, "include")]);
}

/** The phrase files, in every language, or the includes in one of those folders. */
export function folderStamps(folder: string): Stamps {
  const list = (): string[] => readdirSync(folder, { recursive: true, encoding: "utf8" });
  const files = stampOf(folder) === "absent" ? [] : orElse(list, []).filter((path) => /\.(txt|inc)$/i.test(path));
  return new Map(files.map((path) => [join(folder, path), stampOf(join(folder, path))]));
}

/** The file names, without folders, of what was added, changed or removed. */
export function changedNames(before: Stamps, after: Stamps): string[] {
  const paths = new Set([...before.keys(), ...after.keys()]);
  return [...paths].filter((path) => before.get(path) !== after.get(path)).map((path) => basename(path));
}
