// Why SourceMod would not load a plugin in a game folder.
import { basename } from "node:path";
import { binaryNatives, hasExtension, isOlder, sourcemodVersion } from "./binaries.ts";
import { hasSourcemod, pluginsPath } from "./folder.ts";
import { pluginFacts, type PluginFacts } from "./plugin-facts.ts";

export interface PlacedPlugin extends PluginFacts {
  /** From `plugins/`. */
  path: string;
  file: string;
  loadsItself: boolean;
}

export interface Lack {
  what: string;
  fix: string;
}

export function someOf(names: string[]): string {
  return names.length > 6 ? `${names.slice(0, 5).join(", ")} and ${names.length - 5} more` : names.join(", ");
}

/** `path` is from the game folder. Throws if the bytes are no plugin. */
export function placedPlugin(path: string, smx: Uint8Array): PlacedPlugin {
  return {
    ...pluginFacts(smx),
    path: path.slice(pluginsPath.length + 1),
    file: basename(path).toLowerCase(),
    loadsItself: !path.includes("/optional/"),
  };
}

function libraryLacks(plugin: PlacedPlugin, plugins: PlacedPlugin[]): Lack[] {
  return plugin.requiredLibraries.flatMap(({ name, file }): Lack[] => {
    const providers = plugins.filter((other) => other.libraries.includes(name) || other.file === file.toLowerCase());
    if (providers.length === 0)
      return [{ what: `${name}, which is not installed`, fix: `put ${file} and the files that come with it in place` }];
    if (!plugin.loadsItself || providers.some(({ loadsItself }) => loadsItself)) return [];
    return [{ what: `${name}, which does not load by itself`, fix: `move ${providers[0].path} out of optional/` }];
  });
}

/** Reads the binaries once, and gives what a plugin lacks among a set of plugins. */
export function lacksIn(game: string): (plugin: PlacedPlugin, plugins: PlacedPlugin[]) => Lack[] {
  // Without SourceMod every extension and native is missing, which says nothing.
  if (!hasSourcemod(game)) return libraryLacks;
  const [inBinaries, version] = [binaryNatives(game), sourcemodVersion(game)];
  return (plugin, plugins) => {
    if (version && isOlder(version, plugin.oldestSourcemod)) {
      return [{ what: `SourceMod ${plugin.oldestSourcemod} or later; this is ${version}`, fix: "update SourceMod" }];
    }
    const lacks = libraryLacks(plugin, plugins);
    for (const { name, file } of plugin.requiredExtensions) {
      if (!hasExtension(game, file, name))
        lacks.push({ what: `the extension ${name}, which is not installed`, fix: `put ${file} in extensions/` });
    }
    if (lacks.length > 0) return lacks;
    const natives = plugin.needs.filter(
      (name) => !inBinaries(name) && !plugins.some(({ mayProvide }) => mayProvide.includes(name)),
    );
    if (natives.length === 0) return [];
    const fix = `install or update the plugin, extension or SourceMod${version ? ` (this is ${version})` : ""} that has them`;
    return [{ what: `natives that nothing provides: ${someOf(natives)}`, fix }];
  };
}
