import type { CompiledPlugin, CompileOptions } from "../../codegen/compile.ts";
import { CompileError, distinct, type Diagnostic } from "../../codegen/diagnostics/compile-error.ts";
import type { FileDigests } from "../../lib/support/digest.ts";
import type { BuildCache } from "./cache.ts";
import { Workers } from "./workers.ts";

/** What `compileAll` gives, from the cache where it can, and otherwise from other processes. */
export async function compileChanged(
  all: string[],
  options: CompileOptions,
  cache?: BuildCache,
): Promise<CompiledPlugin[]> {
  const plugins = new Map<string, CompiledPlugin | undefined>();
  const found: Diagnostic[][] = [];
  const workers = new Workers(cache?.store.folder);
  try {
    const onDisk: FileDigests = new Map();
    const loaders = new Map(all.map((entry) => [entry, cache?.lookUp(entry, options, onDisk)]));
    const compile = (entries: string[]): Promise<void> =>
      workers.compile(
        entries.map((entry) => ({ entry, options, all })),
        ({ entry }, { plugin, diagnostics }) => {
          found[all.indexOf(entry)] = diagnostics;
          plugins.set(entry, plugin);
          if (plugin) cache?.keep(entry, options, plugin);
        },
      );
    // The kept plugins are read while the others compile.
    const compiling = compile([...loaders.keys()].filter((entry) => !loaders.get(entry)));
    const lost: string[] = [];
    for (const [entry, load] of loaders) if (load && !plugins.set(entry, load()).get(entry)) lost.push(entry);
    await compiling;
    await compile(lost);
  } finally {
    workers.stop();
  }
  const diagnostics = distinct(found.flat());
  if (diagnostics.length > 0) throw new CompileError(diagnostics);
  return all.map((entry) => plugins.get(entry)!);
}
