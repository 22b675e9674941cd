import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { includeFolder, spcompPath } from "./settings.ts";

export interface SpcompOptions {
  name?: string;
  /** Further include files, by name without `.inc`. */
  includes?: Record<string, string>;
  /** Further folders to search, before SourceMod's own. */
  includeFolders?: string[];
  allowWarnings?: boolean;
}

/** Compiles SourcePawn text with the real compiler, warnings as errors. A failure throws what it printed. */
export function spcomp(source: string, options: SpcompOptions = {}): Uint8Array {
  const { name = "probe", includes = {}, includeFolders = [], allowWarnings } = options;
  const folder = mkdtempSync(join(tmpdir(), "typepawn-spcomp-"));
  try {
    writeFileSync(join(folder, `${name}.sp`), source);
    for (const [include, text] of Object.entries(includes)) writeFileSync(join(folder, `${include}.inc`), text);
    const search = [folder, ...includeFolders, includeFolder()].map((path) => `-i${path}`);
    const args = [`${name}.sp`, `-o${name}.smx`, "-v0", ...search, ...(allowWarnings ? [] : ["-E"])];
    const run = spawnSync(spcompPath(), args, { cwd: folder, encoding: "utf8" });
    if (run.error) throw run.error;
    if (run.status !== 0) throw new Error(`spcomp refused ${name}.sp:\n${run.stdout}${run.stderr}`);
    return readFileSync(join(folder, `${name}.smx`));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
