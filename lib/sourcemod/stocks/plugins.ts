import { GetPluginFilename, GetPluginIterator, LibraryExists, MorePlugins, ReadPlugin } from "../core";
import { PLATFORM_MAX_PATH } from "../files";
import type { Handle } from "../interop";

/** `filename` is from `plugins/`, in either letter case. */
export function FindPluginByFile(filename: string): Handle | null {
  const file = { value: "" };
  using plugins = GetPluginIterator();
  while (MorePlugins(plugins)) {
    const plugin = ReadPlugin(plugins);
    GetPluginFilename(plugin, file, PLATFORM_MAX_PATH);
    if (file.value.toLowerCase() === filename.toLowerCase()) return plugin;
  }
  return null;
}

export function CanTestFeatures(): boolean {
  return LibraryExists("__CanTestFeatures__");
}
