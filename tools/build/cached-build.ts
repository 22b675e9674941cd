import type { CompiledPlugin, CompileOptions } from "../../codegen/compile.ts";
import { CompileError, distinct, type Diagnostic } from "../../codegen/diagnostics/compile-error.ts";
import type { BuildCache } from "./cache.ts";
import { compileInWorkers } from "./workers.ts";

/** What `compileAll` gives, from the cache where it can, and otherwise from other processes. */
export async function compileChanged(
  entries: string[],
  options: CompileOptions,
  cache?: BuildCache,
): Promise<CompiledPlugin[]> {
  const plugins = new Map(entries.map((entry) => [entry, cache?.find(entry, options)]));
  const missing = (): string[] => [...plugins.keys()].filter((entry) => !plugins.get(entry));
  const compile = async (groups: string[][]): Promise<Diagnostic[]> => {
    const found: Diagnostic[][] = [];
    await compileInWorkers(groups, options, cache?.store.folder, (outcome, index) => {
      found[index] = outcome.diagnostics;
      for (const [entry, plugin] of outcome.plugins) {
        plugins.set(entry, plugin);
        cache?.keep(entry, options, plugin);
      }
    });
    return found.flat();
  };

  let diagnostics = await compile(missing().map((entry) => [entry]));
  // One plugin may lean on the global declarations that another imports.
  const hasGlobals = [...plugins.values()].some((plugin) => plugin && !plugin.inputs);
  if (diagnostics.length > 0 && hasGlobals) diagnostics = await compile([entries]);
  if (diagnostics.length > 0) throw new CompileError(distinct(diagnostics));
  return entries.map((entry) => plugins.get(entry)!);
}
