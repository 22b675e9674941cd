import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runOnce, runStrictly } from "../../../codegen/spcomp/strict.ts";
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
    const args = [`${name}.sp`, `-o${name}.smx`, "-v0", ...search];
    const { succeeded, printed } = (allowWarnings ? runOnce : runStrictly)(spcompPath(), args, folder);
    if (!succeeded) throw new Error(`spcomp refused ${name}.sp:\n${printed}`);
    return readFileSync(join(folder, `${name}.smx`));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
