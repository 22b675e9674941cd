// Tests run in many processes and threads, so each leaves its line counts in a folder, to be added up afterwards.
import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { addHits, Coverage, type LineHits } from "../vm/coverage.ts";
import type { Program } from "../vm/program.ts";

/** The environment variable that names the folder. */
export const COVERAGE_FOLDER = "TYPEPAWN_COVERAGE";

/** Keeps one file for each program, which holds its running totals. */
export class SavedCoverage extends Coverage {
  private readonly fileNames = new Map<Program, string>();

  constructor(private readonly folder: string) {
    super();
  }

  /** A test runner may end a worker without notice, so this is called whenever a server closes. */
  save(programs: Iterable<Program>): void {
    for (const program of programs) {
      const name = this.fileNames.get(program) ?? `${randomUUID()}.json`;
      this.fileNames.set(program, name);
      const files = [...this.linesOf(program)].map(([file, hits]) => [file, [...hits]]);
      writeFileSync(path.join(this.folder, name), JSON.stringify(files));
    }
  }
}

let shared: SavedCoverage | undefined;

/** What this thread's servers count into, if the environment asks for coverage. */
export function requestedCoverage(): SavedCoverage | undefined {
  const folder = process.env[COVERAGE_FOLDER];
  return folder ? (shared ??= new SavedCoverage(folder)) : undefined;
}

export function readCoverageFolder(folder: string): LineHits {
  const total: LineHits = new Map();
  for (const name of readdirSync(folder)) addHits(total, JSON.parse(readFileSync(path.join(folder, name), "utf8")));
  return total;
}
