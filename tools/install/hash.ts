import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";

/** Null when there is no such file. */
export function hashOf(file: string): string | null {
  return existsSync(file) ? createHash("sha256").update(readFileSync(file)).digest("hex") : null;
}
