import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { refusals, type Refusal } from "../diagnostics/catalogue.ts";
import { CompileError, type Diagnostic } from "../diagnostics/compile-error.ts";
import type { Position } from "../ir/ir.ts";
import type { Listing } from "../print/listing.ts";
import { findSpcomp } from "./find.ts";
import { runStrictly } from "./strict.ts";

/** `blame` turns a place in the TypeScript, or no place, into a diagnostic. */
export function runSpcomp(
  name: string,
  listing: Listing,
  blame: (refusal: Refusal, at?: Position) => Diagnostic,
): Uint8Array {
  const spcomp = findSpcomp();
  if ("searched" in spcomp) throw new CompileError([blame(refusals.spcompMissing(spcomp.searched))]);
  const folder = mkdtempSync(join(tmpdir(), "typepawn-"));
  try {
    // Relative names keep this machine's paths out of the plugin.
    const [source, output] = [`${name}.sp`, `${name}.smx`];
    writeFileSync(join(folder, source), listing.text);
    const args = [...spcomp.includeFolders.map((include) => `-i${resolve(include)}`), `-o${output}`, `./${source}`];
    const { succeeded, messages, printed } = runStrictly(resolve(spcomp.path), args, folder);
    if (succeeded && existsSync(join(folder, output))) return readFileSync(join(folder, output));

    const diagnostics = messages.map(({ whole, file, line, text }) =>
      file.endsWith(source)
        ? blame(refusals.spcompRejected(`${text} (${source}:${line})`), listing.origins[line - 1])
        : blame(refusals.spcompRejected(whole)),
    );
    throw new CompileError(diagnostics.length > 0 ? diagnostics : [blame(refusals.spcompRejected(printed))]);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
