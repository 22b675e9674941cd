// The files that a plugin's build reads, and a way to tell that one has changed.
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { ts } from "ts-morph";
import { importCandidates, isLibraryFile, normalizePath } from "../../codegen/frontend/resolve.ts";
import { decodeText } from "../../lib/formats/decode.ts";
import { orElse } from "./or-else.ts";
import { stampOf } from "./stamp.ts";

/** Each file's stamp, by its path. A file that is absent has one too, so that its arrival is a change. */
export type Stamps = Map<string, string>;

/** The entry, and every file that its imports mean or could come to mean. It works on code that does not compile. */
export function sourceStamps(entry: string): Stamps {
  const stamps: Stamps = new Map();
  const paths = new Set([normalizePath(entry)]);
  for (const path of paths) {
    stamps.set(path, stampOf(path));
    const text = orElse(() => decodeText(readFileSync(path)), "");
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      for (const candidate of importCandidates(fileName, path)) if (!isLibraryFile(candidate)) paths.add(candidate);
    }
  }
  return stamps;
}

/** Where the phrases of these sources can be. */
export function translationFolders(sources: Iterable<string>): string[] {
  const folders = new Set([...sources].map(dirname));
  for (const folder of folders) folders.add(dirname(folder));
  return [...folders].map((folder) => join(folder, "translations"));
}

/** The phrase files in one of those folders, in every language. */
export function phraseStamps(folder: string): Stamps {
  const list = (): string[] => readdirSync(folder, { recursive: true, encoding: "utf8" });
  const files = stampOf(folder) === "absent" ? [] : orElse(list, []).filter((path) => path.endsWith(".txt"));
  return new Map(files.map((path) => [join(folder, path), stampOf(join(folder, path))]));
}

/** The file names, without folders, of what was added, changed or removed. */
export function changedNames(before: Stamps, after: Stamps): string[] {
  const paths = new Set([...before.keys(), ...after.keys()]);
  return [...paths].filter((path) => before.get(path) !== after.get(path)).map((path) => basename(path));
}
