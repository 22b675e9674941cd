import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { packageRoot } from "../../../lib/support/package-root.ts";

export interface Result {
  name: string;
  /** `stopped` is an error that Node does not raise. `differs` is another result, with no word of warning. */
  outcome: "agrees" | "refused" | "stopped" | "differs" | "crashed" | "left out";
  cause: string;
}

const only = process.env.SUITE_ONLY;
export const isWholeRun = !only;

/** The last outcome of each of a suite's tests, kept in a file with a line for each. */
export class Results {
  readonly file: string;
  private readonly byName = new Map<string, Result>();

  constructor(suite: string) {
    this.file = join(packageRoot, "build/suites", `${suite}.tsv`);
    if (isWholeRun || !existsSync(this.file)) return;
    for (const line of readFileSync(this.file, "utf8").split("\n").filter(Boolean)) {
      const [outcome, name, cause] = line.split("\t");
      this.byName.set(name, { name, outcome: outcome as Result["outcome"], cause });
    }
  }

  /** `SUITE_ONLY` is `failed`, or a pattern for a test's name or its line in the file. */
  isChosen(name: string): boolean {
    const last = this.byName.get(name);
    if (only === "failed") return !last || !["agrees", "left out"].includes(last.outcome);
    return !only || [name, last ? Results.lineOf(last) : ""].some((text) => new RegExp(only).test(text));
  }

  save(results: Result[]): void {
    for (const result of results) this.byName.set(result.name, result);
    const sorted = [...this.byName.values()].sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
    mkdirSync(dirname(this.file), { recursive: true });
    writeFileSync(this.file, sorted.map((result) => `${Results.lineOf(result)}\n`).join(""));
    const counts = [...new Set(sorted.map(({ outcome }) => outcome))].map(
      (kind) => `${this.with(kind).length} ${kind}`,
    );
    console.log(`${this.file}: ${counts.sort().join(", ")}`);
  }

  with(...outcomes: Result["outcome"][]): Result[] {
    return [...this.byName.values()].filter(({ outcome }) => outcomes.includes(outcome));
  }

  get counted(): number {
    return this.byName.size - this.with("left out").length;
  }

  private static lineOf({ outcome, name, cause }: Result): string {
    return [outcome, name, cause.replace(/\s+/g, " ")].join("\t");
  }
}
