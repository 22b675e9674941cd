import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { isFile } from "../../lib/support/files.ts";

/** Null when there is no such file. */
export function hashOf(file: string): string | null {
  return isFile(file) ? createHash("sha256").update(readFileSync(file)).digest("hex") : null;
}
