import { compileEntry, type CompiledPlugin, type CompileOptions } from "../../codegen/compile.ts";
import { diagnosticsOf, distinct, type Diagnostic } from "../../codegen/diagnostics/compile-error.ts";
import { loadPlugin } from "../../codegen/frontend/globals.ts";

export interface Outcome {
  /** By entry file. A plugin that was refused is absent. */
  plugins: Map<string, CompiledPlugin>;
  diagnostics: Diagnostic[];
}

/** Like `compileAll`, but one plugin's refusal does not stop the others. `all` has those that need no compiling too. */
export function compileEach(entries: string[], options: CompileOptions = {}, all = entries): Outcome {
  const plugins = new Map<string, CompiledPlugin>();
  const found = entries.flatMap((entry) =>
    diagnosticsOf(() => plugins.set(entry, compileEntry(loadPlugin(entry, all), entry, options))),
  );
  return { plugins, diagnostics: distinct(found) };
}
