import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { refusals, type Refusal } from "../diagnostics/catalogue.ts";
import { CompileError, type Diagnostic } from "../diagnostics/compile-error.ts";
import type { Position } from "../ir/ir.ts";
import type { Listing } from "../print/listing.ts";
import { findSpcomp } from "./find.ts";

const longestRunMilliseconds = 300_000;
const messagePattern = /^(.*?)\((?:\d+ -- )?(\d+)\) : ((?:fatal )?error|warning) (\d+: .*?)\r?$/gm;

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
    const args = [
      "-E",
      ...spcomp.includeFolders.map((include) => `-i${resolve(include)}`),
      `-o${output}`,
      `./${source}`,
    ];
    const run = spawnSync(resolve(spcomp.path), args, {
      cwd: folder,
      encoding: "utf8",
      timeout: longestRunMilliseconds,
      maxBuffer: 2 ** 28,
    });
    if (run.status === 0 && existsSync(join(folder, output))) return readFileSync(join(folder, output));

    const printed = `${run.stdout ?? ""}${run.stderr ?? ""}`;
    const diagnostics = [...printed.matchAll(messagePattern)].map(([whole, file, line, kind, message]) =>
      file.endsWith(source)
        ? blame(refusals.spcompRejected(`${kind} ${message} (${source}:${line})`), listing.origins[Number(line) - 1])
        : blame(refusals.spcompRejected(whole)),
    );
    throw new CompileError(
      diagnostics.length > 0 ? diagnostics : [blame(refusals.spcompRejected(run.error?.message ?? printed.trim()))],
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
