// Compiles and runs many small programs cheaply: TypeScript loads them once, and a plugin holds a batch of them.
import { dirname, join, relative } from "node:path";
import { compileEntry, CompileError } from "../../../codegen/compile.ts";
import type { Diagnostic } from "../../../codegen/diagnostics/compile-error.ts";
import { loadSources, type Sources } from "../../../codegen/frontend/project.ts";
import { runPlugin } from "../../../lib/shim/index.ts";
import { writeFiles } from "../../support/cli.ts";
import { scratchFolder } from "../../support/database.ts";
import type { Files } from "./on-node.ts";
import type { Result } from "./results.ts";

export interface Trial {
  name: string;
  files: Files;
  /** Code that runs when the plugin starts, and code that then prints the outcome. */
  start: string;
  report: string;
  /** What is wrong with the report, if anything. */
  judge(printed: string): Omit<Result, "name"> | undefined;
}

class Bench {
  readonly results: Result[] = [];
  private readonly folder = scratchFolder();
  private readonly entry = join(this.folder, "suite.ts");
  private readonly sources: Sources;
  private batch: number[] = [];

  constructor(private readonly trials: Trial[]) {
    const own = trials.flatMap(({ files, start, report }, id) => {
      const run = `${start}\nconsole.log("@started ${id}");
        setTimeout(() => { console.log("@begin ${id}"); ${report}\nconsole.log("@end ${id}"); });`;
      return Object.entries({ ...files, "@run.ts": run }).map(([path, text]) => [`${id}/${path}`, text]);
    });
    const imports = trials.map((_, id) => `import "./${id}/@run";`).join("\n");
    writeFiles(this.folder, { ...Object.fromEntries(own), "suite.ts": imports });
    const all = loadSources([this.entry]);
    // The entry imports every trial, and the compiler is shown only those of the batch.
    const isShown = ({ text }: { text: string }) =>
      !text.endsWith("/@run") || this.batch.includes(Number(text.split("/")[1]));
    this.sources = {
      ...all,
      imported: (specifier) => (isShown(specifier) ? all.imported(specifier) : undefined),
      closureOf: (path) =>
        path === this.entry
          ? [...new Set(this.batch.flatMap((id) => all.closureOf(join(this.folder, `${id}/@run.ts`))))]
          : all.closureOf(path),
    };
  }

  run(batch: number[]): void {
    if (batch.length === 0) return;
    this.batch = batch;
    let smx: Uint8Array;
    try {
      // A replay would take an unchanged entry to import what it did before.
      ({ smx } = compileEntry(this.sources, this.entry, { fromScratch: true }));
    } catch (error) {
      if (error instanceof CompileError) return this.dropRefused(batch, error.diagnostics);
      const cause = String((error as Error).stack)
        .split("\n")
        .slice(0, 3)
        .join("");
      return batch.length > 1 ? this.halve(batch) : this.note(batch[0], { outcome: "crashed", cause });
    }
    const { output, errorLog } = runPlugin(smx, { maxInstructions: 400_000_000 });
    const silent = batch.filter((id) => {
      const printed = new RegExp(`^@begin ${id}\\n([^]*)^@end ${id}$`, "m").exec(output)?.[1];
      if (printed !== undefined) this.note(id, this.trials[id].judge(printed) ?? { outcome: "agrees", cause: "" });
      return printed === undefined;
    });
    if (silent.length === 0) return;
    if (batch.length === 1) return this.note(batch[0], { outcome: "stopped", cause: errorLog.slice(0, 6).join(" ") });
    // One that fails to start takes the plugin with it.
    const culprit = silent.find((id) => !output.includes(`@started ${id}\n`)) ?? silent[0];
    this.run([culprit]);
    this.run(silent.filter((id) => id !== culprit));
  }

  private note(id: number, result: Omit<Result, "name">): void {
    this.results.push({ name: this.trials[id].name, ...result });
  }

  private halve(batch: number[]): void {
    this.run(batch.slice(0, batch.length >> 1));
    this.run(batch.slice(batch.length >> 1));
  }

  private dropRefused(batch: number[], diagnostics: Diagnostic[]): void {
    const describe = ({ code, reason, file, line, sourceLine = "" }: Diagnostic): string =>
      `${code} ${reason} @ ${relative(this.folder, file).replace(/^\d+\//, "")}:${line} ${sourceLine.trim().slice(0, 120)}`;
    const rest = batch.filter((id) => {
      const folder = join(this.folder, String(id), "/");
      const own = diagnostics.filter(({ file }) => batch.length === 1 || `${dirname(file)}/`.startsWith(folder));
      if (own.length > 0) this.note(id, { outcome: "refused", cause: own.slice(0, 4).map(describe).join(" || ") });
      return own.length === 0;
    });
    if (rest.length === batch.length) this.halve(batch);
    else this.run(rest);
  }
}

export function runTrials(trials: Trial[], batchSize: number): Result[] {
  const bench = new Bench(trials);
  const ids = trials.map((_, id) => id);
  for (let first = 0; first < ids.length; first += batchSize) bench.run(ids.slice(first, first + batchSize));
  return bench.results;
}
