import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";

/** Stands for these parts in this order. */
export function digestOf(...parts: (Uint8Array | string)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${Buffer.byteLength(part)}:`).update(part);
  return hash.digest("hex");
}

/** The digest of each file or folder that something was made from, or `undefined` for one whose absence mattered. */
export type FileDigests = Map<string, string | undefined>;

export function digestOfFile(path: string): string | undefined {
  try {
    return digestOf(readFileSync(path));
  } catch {
    return undefined;
  }
}

/** Of a file's bytes, or of the names of all that is below a folder. */
export function digestOfPath(path: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isDirectory()) return stats && digestOfFile(path);
    return digestOf("folder", ...readdirSync(path, { recursive: true, encoding: "utf8" }).sort());
  } catch {
    return undefined;
  }
}
