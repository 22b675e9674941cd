import type { CompiledPlugin, CompileOptions } from "../../codegen/compile.ts";
import type { BuildCache } from "./cache.ts";
import { compileChanged } from "./cached-build.ts";
import { writeBuild } from "./output.ts";
import { chosenEntries } from "./suite.ts";

/** Builds these plugins, or with none, the whole suite. Nothing is written unless all of them compile. */
export async function build(
  paths: string[],
  outFolder: string,
  options: CompileOptions = {},
  cache?: BuildCache,
): Promise<CompiledPlugin[]> {
  const plugins = await compileChanged(chosenEntries(paths), options, cache);
  writeBuild(paths, plugins, outFolder);
  return plugins;
}
