import type { CompiledPlugin, CompileOptions } from "../../codegen/compile.ts";
import type { BuildCache } from "./cache.ts";
import { compileChanged } from "./cached-build.ts";
import { addSuiteFiles, pluginOutput, writeOutput } from "./output.ts";
import { chosenEntries } from "./suite.ts";

export function writeBuild(paths: string[], plugins: CompiledPlugin[], outFolder: string): void {
  const output = pluginOutput(plugins);
  if (paths.length === 0) addSuiteFiles(output, outFolder);
  writeOutput(output, outFolder);
}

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
