import { createHash } from "node:crypto";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";

/** Null when there is no such file. */
export function hashOf(file: string): string | null {
  return existsSync(file) ? createHash("sha256").update(readFileSync(file)).digest("hex") : null;
}

/** Owners link one copy of a plugin into several servers, so a link is written through and not replaced. */
function resolved(file: string): string {
  return existsSync(file) ? realpathSync(file) : file;
}

function partialOf(file: string): string {
  return `${resolved(file)}.typepawn-partial`;
}

export function removePartial(file: string): void {
  rmSync(partialOf(file), { force: true });
}

/** A running server, or a crash, sees the old file or the new one and never half of it. */
export function writeWhole(file: string, content: Uint8Array | string): void {
  const partial = partialOf(file);
  mkdirSync(dirname(partial), { recursive: true });
  writeFileSync(partial, content, { flush: true });
  if (existsSync(file)) chmodSync(partial, statSync(file).mode);
  renameSync(partial, resolved(file));
}
