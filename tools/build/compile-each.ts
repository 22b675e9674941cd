import { compileEntry, type CompiledPlugin, type CompileOptions } from "../../codegen/compile.ts";
import { diagnosticsOf, distinct, type Diagnostic } from "../../codegen/diagnostics/compile-error.ts";
import { loadSources, type Sources } from "../../codegen/frontend/project.ts";

export interface Outcome {
  /** By entry file. A plugin that was refused is absent. */
  plugins: Map<string, CompiledPlugin>;
  diagnostics: Diagnostic[];
}

/** Like `compileAll`, but one plugin's refusal does not stop the others. */
export function compileEach(entries: string[], options: CompileOptions = {}): Outcome {
  let together: Sources | undefined;
  // If a file cannot be read, each plugin is loaded alone, to learn whose it is.
  diagnosticsOf(() => (together = loadSources(entries)));
  const plugins = new Map<string, CompiledPlugin>();
  const found = entries.flatMap((entry) =>
    diagnosticsOf(() => plugins.set(entry, compileEntry(together ?? loadSources([entry]), entry, options))),
  );
  return { plugins, diagnostics: distinct(found) };
}
