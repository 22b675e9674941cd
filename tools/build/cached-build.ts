import type { CompiledPlugin, CompileOptions } from "../../codegen/compile.ts";
import { CompileError, distinct, type Diagnostic } from "../../codegen/diagnostics/compile-error.ts";
import type { BuildCache } from "./cache.ts";
import { compileInWorkers } from "./workers.ts";

/** What `compileAll` gives, from the cache where it can, and otherwise from other processes. */
export async function compileChanged(
  all: string[],
  options: CompileOptions,
  cache?: BuildCache,
): Promise<CompiledPlugin[]> {
  const plugins = new Map(all.map((entry) => [entry, cache?.find(entry, options)]));
  const jobs = [...plugins].flatMap(([entry, plugin]) => (plugin ? [] : { entry, options, all }));
  const found: Diagnostic[][] = [];
  await compileInWorkers(jobs, cache?.store.folder, (outcome, index) => {
    found[index] = outcome.diagnostics;
    for (const [entry, plugin] of outcome.plugins) {
      plugins.set(entry, plugin);
      cache?.keep(entry, options, plugin);
    }
  });
  const diagnostics = distinct(found.flat());
  if (diagnostics.length > 0) throw new CompileError(diagnostics);
  return all.map((entry) => plugins.get(entry)!);
}
