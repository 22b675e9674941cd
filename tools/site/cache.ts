import { mkdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { hashOfBytes } from "../../lib/support/hash.ts";
import { writeWhole } from "../../lib/support/replace-file.ts";
import type { Site } from "./site.ts";

/** What this machine remembers of a site. All of it can be deleted at any time. */
export function cacheOf({ label }: Site): string {
  return join(
    process.env.XDG_CACHE_HOME || join(homedir(), ".cache"),
    "typepawn/sites",
    hashOfBytes(label).slice(0, 24),
  );
}

/** A cache that cannot be written costs only time. */
export function keepInCache(site: Site, name: string, content: Uint8Array | string): void {
  try {
    mkdirSync(cacheOf(site), { recursive: true, mode: 0o700 });
    writeWhole(join(cacheOf(site), name), content, { disposable: true });
  } catch (error) {
    if (!(error instanceof Error && "errno" in error)) throw error;
  }
}
