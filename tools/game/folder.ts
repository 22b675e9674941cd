// A game folder: the one that holds `addons/` and `cfg/`, such as `left4dead2`.
import { existsSync, readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { filesUnder, isFolder } from "../../lib/support/files.ts";

export const sourcemodPath = "addons/sourcemod";
export const pluginsPath = `${sourcemodPath}/plugins`;

/** The absolute path, after catching the two usual slips: a folder too high, or too deep. */
export function requireGameFolder(path: string): string {
  const folder = resolve(path);
  if (!isFolder(folder)) throw new Error(`${path} is not a folder`);
  if (existsSync(join(folder, "addons"))) return folder;
  const above = /^(.*)[\\/]addons([\\/]sourcemod([\\/]plugins)?)?$/.exec(folder)?.[1];
  const inner = readdirSync(folder).map((name) => join(folder, name));
  const meant =
    above ??
    inner.find((child) => existsSync(join(child, sourcemodPath))) ??
    inner.find((child) => existsSync(join(child, "gameinfo.txt")));
  if (meant) throw new Error(`${path} is not the game folder, which holds addons/ and cfg/: try ${meant}`);
  return folder;
}

/** The game folder that the current one is, or lies in. */
export function enclosingGameFolder(folder = process.cwd()): string | undefined {
  if (existsSync(join(folder, sourcemodPath))) return folder;
  return dirname(folder) === folder ? undefined : enclosingGameFolder(dirname(folder));
}

export const isDisabled = (path: string): boolean => path.includes("/disabled/");

/** A plugin that loads by itself or that a config can load: any but those in `disabled/`. */
export const isLoadable = (path: string): boolean =>
  path.startsWith(`${pluginsPath}/`) && path.endsWith(".smx") && !isDisabled(path);

export function pluginFiles(root: string): string[] {
  return filesUnder(root, pluginsPath).filter(isLoadable);
}

export function hasSourcemod(game: string): boolean {
  return filesUnder(game, `${sourcemodPath}/bin`).some((path) => /\/sourcemod[^/]*\.(so|dll|dylib)$/.test(path));
}
