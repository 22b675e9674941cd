// Built plugins, kept on disk by the content of all that a build reads, so that workers and later runs share them.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { deserialize, serialize } from "node:v8";
import { compile, type CompiledPlugin, type CompileOptions } from "../../codegen/compile.ts";
import { filesUnder, isFile } from "../../lib/support/files.ts";
import { packageRoot } from "../../lib/support/package-root.ts";
import { writeWhole } from "../../lib/support/replace-file.ts";
import { phraseStamps, sourceStamps, translationFolders } from "../../tools/build/inputs.ts";

const folder = join(packageRoot, "node_modules/.cache/typepawn-tests");
const keptMilliseconds = 24 * 60 * 60 * 1000;

function digest(files: string[], ...more: string[]) {
  const hash = createHash("sha256").update(more.join("\0"));
  for (const file of files.filter(isFile)) hash.update(`\0${relative(packageRoot, file)}\0`).update(readFileSync(file));
  return hash.digest("hex");
}

const toolchain = digest(
  [...filesUnder(packageRoot, "codegen"), ...filesUnder(packageRoot, "lib"), ...filesUnder(packageRoot, "translations")]
    .filter((path) => !path.startsWith("lib/shim/"))
    .concat("package-lock.json")
    .map((path) => join(packageRoot, path)),
);

for (const file of existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : []) {
  const written = statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (written < Date.now() - keptMilliseconds) rmSync(file, { force: true });
}

export function compileCached(entry: string, options: CompileOptions): CompiledPlugin {
  // What spcomp makes also depends on files outside the project.
  if (options.compiler === "spcomp") return compile(entry, options);
  const sources = [...sourceStamps(entry).keys()];
  const phrases = translationFolders(sources).flatMap((path) => [...phraseStamps(path).keys()].sort());
  const file = join(
    folder,
    digest([...sources, ...phrases], toolchain, entry.replace(packageRoot, ""), JSON.stringify(options)),
  );
  if (!existsSync(file)) {
    const plugin = compile(entry, options);
    const phraseFiles = plugin.phraseFiles.map((path) => relative(packageRoot, path));
    writeWhole(file, serialize({ ...plugin, phraseFiles }), { disposable: true });
  }
  const kept: CompiledPlugin = deserialize(readFileSync(file));
  return { ...kept, phraseFiles: kept.phraseFiles.map((path) => join(packageRoot, path)) };
}
