// A process that compiles what `workers.ts` sends it. If there is a cache, its arguments are the folder, and
// whether it is the one to keep V8's bytecode there.
import type { CompileOptions } from "../../codegen/compile.ts";
import type { Diagnostic } from "../../codegen/diagnostics/compile-error.ts";
import { loadCompiler } from "./load-compiler.ts";
import { packed, type PackedPlugin } from "./packed-plugin.ts";
import { Store } from "./store.ts";

export interface Job {
  entry: string;
  options: CompileOptions;
  /** The entries of the whole build. */
  all: string[];
}

export type Reply = { plugin?: PackedPlugin; diagnostics: Diagnostic[] } | { failure: unknown };

const [folder, keepsBytecode] = process.argv.slice(2);
const loading = loadCompiler(folder ? new Store(folder) : undefined);

async function run({ entry, options, all }: Job): Promise<Reply> {
  try {
    const { compileEach, keepBytecode } = await loading;
    const { plugins, diagnostics } = compileEach([entry], options, all);
    const [plugin] = [...plugins.values()].map(packed);
    // A refused plugin has left most of the compiler unused.
    if (plugin && keepsBytecode === "true") keepBytecode();
    return { plugin, diagnostics };
  } catch (failure) {
    return { failure };
  }
}

// If the build has ended, there is nobody to tell.
process.on("message", async (job: Job) => process.send!(await run(job), () => undefined));
