import path from "node:path";
import type { Plugin } from "./plugin.ts";
import type { Server } from "./server.ts";

const NEWEST_PLUGIN_API = 7;

export function hasExtension(server: Server, file: string): boolean {
  const bare = (name: string): string => name.replace(/\.ext(\..*)?$/, "");
  return server.extensions.some(({ files }) => files?.some((known) => bare(known) === bare(file)));
}

export function extensionLibraries(server: Server): string[] {
  return server.extensions.flatMap(({ libraries }) => libraries ?? []);
}

export function isLibraryProvided(server: Server, name: string): boolean {
  return (
    extensionLibraries(server).includes(name) || server.plugins.all.some((other) => other.libraries.includes(name))
  );
}

export function versionProblem(plugin: Plugin): string | undefined {
  if (plugin.structField("__version", 0) <= NEWEST_PLUGIN_API) return undefined;
  return `Newer SourceMod required (${plugin.structText("__version", 1)} or higher)`;
}

/** Reads the `__ext_` and `__pl_` structs, has optional natives marked, and says why the plugin cannot start. */
export function dependencyProblem(plugin: Plugin): string | undefined {
  const variables = [...plugin.program.variables.keys()];
  const markOptional = (variable: string): boolean => {
    const marker = plugin.callback(`${variable}_SetNTVOptional`);
    return !marker || marker.call() !== undefined;
  };

  for (const variable of variables.filter((name) => name.startsWith("__ext_"))) {
    const [name, file] = [plugin.structText(variable, 0), plugin.structText(variable, 1)];
    if (!plugin.structField(variable, 3)) {
      if (!markOptional(variable)) return "Fatal error during plugin initialization (ext req)";
    } else if (!hasExtension(plugin.server, file)) return `Required extension "${name}" file("${file}") not running`;
  }
  for (const variable of variables.filter((name) => name.startsWith("__pl_"))) {
    const [name, file] = [plugin.structText(variable, 0), plugin.structText(variable, 1)];
    if (file === path.posix.basename(plugin.file)) continue;
    if (!plugin.structField(variable, 2)) {
      if (!markOptional(variable)) return "Fatal error during initializing plugin load";
    } else if (isLibraryProvided(plugin.server, name)) plugin.requiredLibraries.push(name);
    else return `Could not find required plugin "${name}"`;
  }
  return undefined;
}

/** The natives of `provider` that `plugin` cannot do without. */
export function nativesNeededFrom(provider: Plugin, plugin: Plugin): string[] {
  const { natives } = plugin.server;
  return plugin.program.image.natives.filter(
    (name) => natives.ownerOf(name) === provider && !plugin.optionalNatives.has(name),
  );
}
