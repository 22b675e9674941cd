import { readFileSync } from "node:fs";
import { isFile } from "../../lib/support/files.ts";
import { hashOfBytes } from "../../lib/support/hash.ts";

/** Null when there is no such file. */
export function hashOf(file: string): string | null {
  return isFile(file) ? hashOfBytes(readFileSync(file)) : null;
}
