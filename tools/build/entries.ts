import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { isFolder } from "../../lib/support/files.ts";

function pluginFolders(folder: string): string[] {
  const entry = join(folder, "index.ts");
  if (existsSync(entry)) return [entry];
  const inner = readdirSync(folder).filter((name) => !/^(common$|node_modules$|\.)/.test(name));
  return inner.map((name) => join(folder, name)).flatMap((path) => (isFolder(path) ? pluginFolders(path) : []));
}

/** A folder with an `index.ts` is one plugin. Any other holds plugins: its own `.ts` files, and such folders below. */
export function entriesIn(folder: string): string[] {
  const isPlugin = existsSync(join(folder, "index.ts"));
  const files = isPlugin ? [] : readdirSync(folder).filter((name) => /^[^.].*(?<!\.d|\.test|\.config)\.ts$/.test(name));
  const entries = [...files.map((name) => join(folder, name)), ...pluginFolders(folder)].sort();
  if (entries.length === 0) throw new Error(`${folder} holds no plugin. A plugin is NAME.ts or NAME/index.ts.`);
  return entries;
}

/** The entry files that these files and folders stand for. */
export function entriesOf(paths: string[]): string[] {
  return paths.flatMap((path) => (isFolder(path) ? entriesIn(path) : [path]));
}
