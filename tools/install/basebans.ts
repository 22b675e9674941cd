// Once it runs, sbpp_main moves SourceMod's basebans to disabled/. A rollback has to undo that too.
import { basename } from "node:path";
import { isLoadable, pluginsPath } from "../game/folder.ts";

export const basebans = `${pluginsPath}/basebans.smx`;
export const disabledBasebans = `${pluginsPath}/disabled/basebans.smx`;

export const displacesBasebans = (path: string): boolean => basename(path) === "sbpp_main.smx";

/** For a journal that does not say where basebans was. `plugins` is every file under `plugins/`. */
export function banCommandNotes(plugins: string[]): string[] {
  const canBan = plugins
    .filter(isLoadable)
    .some((path) => /^(sbpp_main|sourcebans|basebans)\.smx$/i.test(basename(path)));
  if (canBan || !plugins.includes(disabledBasebans)) return [];
  return [`The server now has no ban commands. To get SourceMod's back, move ${disabledBasebans} up one folder.`];
}
