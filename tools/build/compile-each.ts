import { compileAll, CompileError, type CompiledPlugin, type CompileOptions } from "../../codegen/compile.ts";
import { formatDiagnostic, type Diagnostic } from "../../codegen/diagnostics/compile-error.ts";

export interface Outcome {
  /** By entry file. A plugin that was refused is absent. */
  plugins: Map<string, CompiledPlugin>;
  diagnostics: Diagnostic[];
}

/** Like `compileAll`, but one plugin's refusal neither stops the others nor hides theirs. */
export function compileEach(entries: string[], options: CompileOptions = {}): Outcome {
  try {
    return {
      plugins: new Map(compileAll(entries, options).map((plugin, at) => [entries[at], plugin])),
      diagnostics: [],
    };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    if (entries.length === 1) return { plugins: new Map(), diagnostics: error.diagnostics };
  }
  const outcomes = entries.map((entry) => compileEach([entry], options));
  const all = outcomes.flatMap(({ diagnostics }) => diagnostics);
  return {
    plugins: new Map(outcomes.flatMap(({ plugins }) => [...plugins])),
    // A fault in a file that plugins share is found once for each.
    diagnostics: [...new Map(all.map((diagnostic) => [formatDiagnostic(diagnostic), diagnostic])).values()],
  };
}
