import { createRequire } from "node:module";
import { join } from "node:path";
import { preload, preloadTypeScript } from "./code-cache.ts";
import type * as Exported from "./compiler.ts";
import { isRunFromSource } from "./engine.ts";
import type { Store } from "./store.ts";

export type Compiler = typeof Exported & {
  /** To be called after some work. */
  keepBytecode(): void;
};

/** The compiler, by the quickest way: as one file, and with the bytecode that the store has. */
export async function loadCompiler(store: Store | undefined): Promise<Compiler> {
  if (isRunFromSource) return { keepBytecode: preloadTypeScript(store), ...(await import("./compiler.ts")) };
  const bundle = join(import.meta.dirname, "compiler.cjs");
  return { keepBytecode: preload(store, [bundle]), ...createRequire(import.meta.url)(bundle) };
}
