import { compileAll, type CompiledPlugin, type CompileOptions } from "../../codegen/compile.ts";
import { addSuiteFiles, pluginOutput, writeOutput } from "./output.ts";
import { suiteEntries } from "./suite.ts";

/** Builds these plugins, or with none, the whole suite. Nothing is written unless all of them compile. */
export function build(files: string[], outFolder: string, options: CompileOptions = {}): CompiledPlugin[] {
  const plugins = compileAll(files.length > 0 ? files : suiteEntries(), options);
  const output = pluginOutput(plugins);
  if (files.length === 0) addSuiteFiles(output, outFolder);
  writeOutput(output, outFolder);
  return plugins;
}
