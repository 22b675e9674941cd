// Where a plugin goes in a game folder: where the owner keeps it, switched on or off.
import { basename } from "node:path";
import { partialEnding } from "../../lib/support/replace-file.ts";
import { isDisabled, isLoadable, pluginsPath } from "../game/folder.ts";
import { successors } from "../game/predecessors.ts";
import type { Survey } from "../site/survey.ts";

/** The plugin that a file is a copy of: `SourceSleuth.smx` and `sbpp_sleuth.smx.off` are both `sbpp_sleuth.smx`. */
function pluginOf(path: string): string {
  const name = basename(path)
    .toLowerCase()
    .replace(/(?<=\.smx)\W.*|(?<=\.smx)_.*/, "");
  return successors.get(name) ?? name;
}

/** The other files that have one of these hashes, and the plugin's name or more, such as `pause.smx.off`. */
export async function copiesOf(survey: Survey, plugin: string, hashes: string[]): Promise<string[]> {
  const copies: string[] = [];
  for (const path of hashes.length > 0 ? await survey.filesUnder(pluginsPath) : []) {
    const isNamesake = path !== plugin && basename(path).startsWith(basename(plugin)) && !path.includes(partialEnding);
    if (isNamesake && hashes.includes((await survey.hashOf(path))!)) copies.push(path);
  }
  return copies;
}

/**
 * Gives the paths to write a plugin of the built tree to, given every file under `plugins/`.
 * With `switchOn`, a copy that is off does not count.
 */
export function placesAmong(files: string[]): (plugin: string, switchOn: boolean) => string[] {
  const on = files.filter(isLoadable);
  const off = files.filter((path) => !isLoadable(path) && !path.includes(partialEnding));
  return (plugin, switchOn) => {
    const isNamesake = (path: string): boolean => basename(path).toLowerCase() === basename(plugin).toLowerCase();
    const isCopy = (path: string): boolean => pluginOf(path) === pluginOf(plugin);
    // Left where it is, the old one would go on loading.
    if (on.some(isNamesake)) return on.filter(isNamesake);
    if (switchOn || on.some(isCopy) || !off.some(isCopy)) return [plugin];
    return [off.filter(isDisabled).find(isNamesake) ?? `${pluginsPath}/disabled/${basename(plugin)}`];
  };
}
