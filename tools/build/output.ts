import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { CompiledPlugin } from "../../codegen/compile.ts";
import { filesUnder } from "../../lib/support/files.ts";
import { packageRoot } from "../../lib/support/package-root.ts";
import { writeWhole } from "../../lib/support/replace-file.ts";
import { packed } from "./packed-plugin.ts";

/** File contents by their path from a game folder. */
export type Output = Map<string, Uint8Array | string>;

const sourceMod = join("addons", "sourcemod");

/** The phrase file, and its namesakes in the folders of other languages. */
function addPhrases(output: Output, file: string): void {
  const folder = dirname(file);
  for (const path of filesUnder(folder).filter((other) => basename(other) === basename(file))) {
    output.set(join(sourceMod, "translations", path), readFileSync(join(folder, path)));
  }
}

export function pluginOutput(plugins: CompiledPlugin[]): Output {
  const output: Output = new Map();
  for (const { name, folder, smx, sourcePawn, include } of plugins.map(packed)) {
    const source = join(sourceMod, "scripting", `${name}.sp`);
    if (output.has(source)) throw new Error(`Two plugins are both named ${name}. Rename one of the files.`);
    output.set(join(sourceMod, "plugins", folder, `${name}.smx`), smx).set(source, sourcePawn);
    if (include) output.set(join(sourceMod, "scripting", "include", `${include.name}.inc`), include.text);
  }
  for (const file of new Set(plugins.flatMap(({ phraseFiles }) => phraseFiles))) addPhrases(output, file);
  return output;
}

/** `configs/cfg/` goes to the game's `cfg/`, and the rest to SourceMod's `configs/`. */
export function addSuiteFiles(output: Output, outFolder: string): void {
  const isServer = existsSync(join(outFolder, sourceMod, "bin"));
  for (const path of filesUnder(join(packageRoot, "configs"))) {
    const target = path.startsWith("cfg/") ? path : join(sourceMod, "configs", path);
    const isOwnersOwn = isServer && existsSync(join(outFolder, target));
    if (!isOwnersOwn) output.set(target, readFileSync(join(packageRoot, "configs", path)));
  }
  for (const path of filesUnder(join(packageRoot, "translations"))) {
    output.set(join(sourceMod, "translations", path), readFileSync(join(packageRoot, "translations", path)));
  }
}

/** Each file is replaced in one step, so a server never loads half of one. Unchanged files are left alone. */
export function writeOutput(output: Output, outFolder: string): void {
  for (const [path, content] of output) {
    const target = join(outFolder, path);
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    if (existsSync(target) && readFileSync(target).equals(bytes)) continue;
    writeWhole(target, bytes, { disposable: true });
  }
}

export function writeBuild(paths: string[], plugins: CompiledPlugin[], outFolder: string): void {
  const output = pluginOutput(plugins);
  if (paths.length === 0) addSuiteFiles(output, outFolder);
  writeOutput(output, outFolder);
}
