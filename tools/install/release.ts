// The built tree, and the part of it that a choice of plugins needs.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { filesUnder } from "../../lib/support/files.ts";
import { pluginFiles, sourcemodPath } from "../game/folder.ts";
import { pluginFacts } from "../game/plugin-facts.ts";
import { ownersIn, pluginName } from "./belonging.ts";

/** Once on a server, these are the owner's. */
export function isConfig(path: string): boolean {
  return path.startsWith("cfg/") || path.startsWith(`${sourcemodPath}/configs/`);
}

/** Whether a plugin is asked for by its own name, and not as one of a family. */
export function isNamed(path: string, names: string[]): boolean {
  return names.some((name) => pluginName(name).toLowerCase() === pluginName(path).toLowerCase());
}

function named(all: string[], name: string): string[] {
  const isFamily = pluginName(name).toLowerCase() === "sourcebans";
  const found = all.filter((path) => (isFamily && pluginName(path).startsWith("sbpp_")) || isNamed(path, [name]));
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

/** The named plugins (all, if none is named), those they require, and the files that belong with them. */
export function releaseFiles(tree: string, names: string[]): string[] {
  const all = pluginFiles(tree);
  if (all.length === 0) throw new Error(`${tree} holds no plugins: run \`typepawn build\` first`);
  const files = [...filesUnder(tree, "addons"), ...filesUnder(tree, "cfg")];
  if (names.length === 0) return files;
  const [chosen, ownersOf] = [withDependencies(tree, all, names), ownersIn(tree, all)];
  return files.filter((path) => {
    const owners = ownersOf(path);
    return owners.length === 0 || owners.some((owner) => chosen.has(owner));
  });
}

/** Leaves out these plugins of the tree, and the files that are there for them alone. */
export function withoutFilesOf(tree: string, files: string[], plugins: string[]): string[] {
  if (plugins.length === 0) return files;
  const ownersOf = ownersIn(tree, pluginFiles(tree));
  return files.filter((path) => {
    const owners = ownersOf(path);
    return owners.length === 0 || owners.some((owner) => !plugins.includes(owner));
  });
}
