// Which plugins a file of the built tree is there for.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { readSmx, SmxError } from "../../lib/formats/smx/read.ts";

export const pluginName = (path: string): string => basename(path).replace(/\.(smx|sp)$/, "");

export function textsIn(smx: Buffer): Buffer {
  try {
    return Buffer.from(readSmx(smx).data);
  } catch (error) {
    if (error instanceof SmxError) return Buffer.alloc(0);
    throw error;
  }
}

/** An include names its plugin's file, and a script of the game's has a line that loads the plugin. */
function pluginsNamedIn(text: string): string[] {
  const mentions = text.matchAll(/^\s*(?:file = "|sm plugins load\s+"?)([^"\s]+)/gm);
  return [...mentions].map(([, path]) => pluginName(path));
}

/**
 * Gives the plugins that a file belongs to: its namesake, those that open it, or those that it names.
 * A file for which there are none is for the whole tree.
 */
export function ownersIn(tree: string, plugins: string[]): (path: string) => string[] {
  const texts = new Map(plugins.map((plugin) => [plugin, textsIn(readFileSync(join(tree, plugin)))]));
  const called = (names: string[]): string[] => plugins.filter((plugin) => names.includes(pluginName(plugin)));
  return (path) => {
    if (/\.(smx|sp)$/.test(path)) return called([pluginName(path)]);
    const named = /\.(inc|cfg)$/.test(path) ? called(pluginsNamedIn(readFileSync(join(tree, path), "latin1"))) : [];
    if (named.length > 0) return named;
    // A phrase file is opened by its name without the ending.
    const opened = `${path.includes("/translations/") ? basename(path, ".txt") : basename(path)}\0`;
    return plugins.filter((plugin) => texts.get(plugin)!.includes(opened));
  };
}
