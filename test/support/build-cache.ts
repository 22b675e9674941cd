// Workers and later runs share their built plugins through the product's own cache.
import { join } from "node:path";
import { compile, type CompiledPlugin, type CompileOptions } from "../../codegen/compile.ts";
import { packageRoot } from "../../lib/support/package-root.ts";
import { BuildCache } from "../../tools/build/cache.ts";

const cache = new BuildCache(join(packageRoot, "node_modules/.cache/typepawn"));

export function compileCached(entry: string, options: CompileOptions): CompiledPlugin {
  const kept = cache.find(entry, options);
  if (kept) return kept;
  const plugin = compile(entry, options);
  cache.keep(entry, options, plugin);
  return plugin;
}
