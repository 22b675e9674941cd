import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { format } from "node:util";
import { ts } from "ts-morph";
import { type CompileOptions, compile } from "../../../codegen/compile.ts";
import { CompileError } from "../../../codegen/diagnostics/compile-error.ts";

const prelude = readFileSync(new URL("prelude.ts", import.meta.url), "utf8");

/** The modules of one plugin that runs the programs one after another. */
function modulesOf(programs: string[]): Map<string, string> {
  const entry = [
    'import { run } from "./prelude";',
    ...programs.map((_, index) => `import { main as main${index} } from "./program${index}";`),
    `const mains: (() => void | Promise<void>)[] = [${programs.map((_, index) => `main${index}`).join(", ")}];`,
    "export async function runAll(): Promise<void> {",
    "  for (const [index, main] of mains.entries()) await run(`=== ${index}`, main);",
    '  console.log("=== end");',
    "}",
    "export const finished = runAll();",
  ];
  const own = programs.map((text, index): [string, string] => [`program${index}`, text]);
  return new Map([["prelude", prelude], ["random", entry.join("\n")], ...own]);
}

export async function printedByNode(programs: string[]): Promise<string[]> {
  const modules = modulesOf(programs);
  const lines: string[] = [];
  const console = { log: (...values: unknown[]) => lines.push(format(...values)) };
  const loaded = new Map<string, { finished?: Promise<void> }>();
  const require = (specifier: string): { finished?: Promise<void> } => {
    const name = basename(specifier);
    if (!loaded.has(name)) {
      const compilerOptions = { target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.CommonJS };
      const { outputText } = ts.transpileModule(modules.get(name)!, { compilerOptions });
      loaded.set(name, {});
      new Function("exports", "require", "console", outputText)(loaded.get(name), require, console);
    }
    return loaded.get(name)!;
  };
  await require("random").finished;
  return lines;
}

/** TypeScript itself rejects a few programs, since it narrows no types in code that cannot be reached, or crashes on it. */
export class IllTyped extends Error {
  constructor(readonly indices: Set<number>) {
    super("TypeScript rejects some of the programs");
  }
}

/** One plugin for each set of options. They share a folder, so that TypeScript checks it once. */
export function compileModules(modules: Map<string, string>, builds: CompileOptions[]): Uint8Array[] {
  const folder = mkdtempSync(join(tmpdir(), "typepawn-random-"));
  try {
    for (const [name, text] of modules) writeFileSync(join(folder, `${name}.ts`), text);
    return builds.map((options) => compile(join(folder, "random.ts"), options).smx);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function compileBatch(programs: string[], builds: CompileOptions[]): Uint8Array[] {
  try {
    return compileModules(modulesOf(programs), builds);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const indices = error.diagnostics.map(
      ({ code, file }) => ["TP102", "TP106"].includes(code) && /program(\d+)\.ts$/.exec(file)?.[1],
    );
    throw indices.every(Boolean) ? new IllTyped(new Set(indices.map(Number))) : error;
  }
}
