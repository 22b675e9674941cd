// A process that compiles what `workers.ts` sends it. If there is a cache, its arguments are the folder, and
// whether it is the one to keep V8's bytecode there.
import type { CompileOptions } from "../../codegen/compile.ts";
import type { Diagnostic } from "../../codegen/diagnostics/compile-error.ts";
import { optimiseLess } from "./engine.ts";
import { loadCompiler } from "./load-compiler.ts";
import { packed, type PackedPlugin } from "./packed-plugin.ts";
import { Store } from "./store.ts";

export interface Job {
  entry: string;
  options: CompileOptions;
  /** The entries of the whole build. */
  all: string[];
}

export interface Request extends Job {
  /** Whether the processes leave too few cores for V8's own threads. */
  isCrowded: boolean;
}

export type Reply = { plugin?: PackedPlugin; diagnostics: Diagnostic[] } | { failure: unknown };

const [folder, keepsBytecode] = process.argv.slice(2);
let owesBytecode = keepsBytecode === "true";
const loading = loadCompiler(folder ? new Store(folder) : undefined);

async function run({ entry, options, all, isCrowded }: Request): Promise<Reply> {
  try {
    const { compileEach, keepBytecode } = await loading;
    if (isCrowded && !owesBytecode) optimiseLess();
    const { plugins, diagnostics } = compileEach([entry], options, all);
    const [plugin] = [...plugins.values()].map(packed);
    // A refused plugin has left most of the compiler unused.
    if (plugin && owesBytecode) {
      keepBytecode();
      owesBytecode = false;
    }
    return { plugin, diagnostics };
  } catch (failure) {
    return { failure };
  }
}

// If the build has ended, there is nobody to tell.
process.on("message", async (request: Request) => process.send!(await run(request), () => undefined));
