import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { compile, type CompiledPlugin, type CompileOptions } from "../../codegen/compile.ts";
import { packageRoot } from "../../lib/support/package-root.ts";
import { compileCached } from "./build-cache.ts";

const compiler = process.env.TYPEPAWN_COMPILER === "spcomp" ? "spcomp" : "builtin";
/** With the setting, what is under `plugins/` fails its tests on an integer that wraps. */
const checksWraps = (path: string) => process.env.TYPEPAWN_CHECK_WRAPS === "1" && path.startsWith("plugins/");
const cache = new Map<string, CompiledPlugin>();

function cached(key: unknown, build: () => CompiledPlugin) {
  const text = JSON.stringify(key);
  if (!cache.has(text)) cache.set(text, build());
  return cache.get(text)!;
}

/** A plugin by its path from the project's root, built only if something that it is made from has changed. */
export function compiled(path: string, options: CompileOptions = {}) {
  const entry = resolve(packageRoot, path);
  if (checksWraps(path)) options = { checkWraps: true, ...options };
  return cached([entry, options], () => compileCached(entry, { compiler, ...options }));
}

export function compiledSource(text: string, name = "sample", options: CompileOptions = {}) {
  return cached([text, name, options], () => {
    const folder = mkdtempSync(join(tmpdir(), "typepawn-source-"));
    try {
      writeFileSync(join(folder, `${name}.ts`), text);
      return compile(join(folder, `${name}.ts`), { compiler, ...options });
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  });
}
