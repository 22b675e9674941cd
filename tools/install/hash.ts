import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync } from "node:fs";

/** Null when there is no such file. */
export function hashOf(file: string): string | null {
  return existsSync(file) && statSync(file).isFile()
    ? createHash("sha256").update(readFileSync(file)).digest("hex")
    : null;
}
