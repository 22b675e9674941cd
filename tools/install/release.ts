// The built tree, and the part of it that a choice of plugins needs.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { filesUnder, pluginFiles, sourcemodPath } from "../game/folder.ts";
import { pluginFacts } from "../game/plugin-facts.ts";

/** Once on a server, these are the owner's. */
export function isConfig(path: string): boolean {
  return path.startsWith("cfg/") || path.startsWith(`${sourcemodPath}/configs/`);
}

const pluginName = (path: string): string => basename(path).replace(/\.(smx|sp)$/, "");

function named(all: string[], name: string): string[] {
  const wanted = pluginName(name).toLowerCase();
  const found = all.filter((path) =>
    wanted === "sourcebans" ? pluginName(path).startsWith("sbpp_") : pluginName(path).toLowerCase() === wanted,
  );
  if (found.length === 0) throw new Error(`there is no plugin "${name}"; there are ${all.map(pluginName).join(", ")}`);
  return found;
}

function withDependencies(tree: string, all: string[], names: string[]): Set<string> {
  const chosen = new Set(names.flatMap((name) => named(all, name)));
  for (const path of chosen) {
    const { requiredLibraries } = pluginFacts(readFileSync(join(tree, path)));
    for (const other of all) if (requiredLibraries.some(({ file }) => file === basename(other))) chosen.add(other);
  }
  return chosen;
}

/** The named plugins (all, if none is named), those they require, and every file that is not another plugin's. */
export function releaseFiles(tree: string, names: string[]): string[] {
  const all = pluginFiles(tree);
  if (all.length === 0) throw new Error(`${tree} holds no plugins: run \`typepawn build\` first`);
  const chosen = names.length > 0 ? withDependencies(tree, all, names) : new Set(all);
  const others = all.filter((path) => !chosen.has(path)).map(pluginName);
  return [...filesUnder(tree, "addons"), ...filesUnder(tree, "cfg")].filter(
    (path) => !(/\.(smx|sp)$/.test(path) && others.includes(pluginName(path))),
  );
}
