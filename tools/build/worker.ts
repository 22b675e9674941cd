// A process that compiles what `workers.ts` sends it. Its argument is the cache's folder, if there is one.
import type { CompileOptions } from "../../codegen/compile.ts";
import { preloadTypeScript } from "./code-cache.ts";
import type { Outcome } from "./compile-each.ts";
import { Store } from "./store.ts";

export interface Job {
  entries: string[];
  options: CompileOptions;
}

export type Reply = Outcome | { failure: unknown };

const [folder] = process.argv.slice(2);
const keepBytecode = preloadTypeScript(folder ? new Store(folder) : undefined);
const compiler = import("./compile-each.ts");

async function run({ entries, options }: Job): Promise<Reply> {
  try {
    const { plugins, diagnostics } = (await compiler).compileEach(entries, options);
    keepBytecode();
    return { plugins: new Map([...plugins].map(([entry, plugin]) => [entry, { ...plugin }])), diagnostics };
  } catch (failure) {
    return { failure };
  }
}

// If the build has ended, there is nobody to tell.
process.on("message", async (job: Job) => process.send!(await run(job), () => undefined));
