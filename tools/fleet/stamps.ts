// The hashes of a server's files, remembered by what a listing shows of them, so that a plan need not read them all.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { hashOfBytes } from "../../lib/support/hash.ts";
import { cacheOf, keepInCache } from "../site/cache.ts";
import type { Entry, Site } from "../site/site.ts";

/** `doubtedSince` is there while the file may have changed again within the same stamp: when we first saw that stamp. */
type Memory = [stamp: string, hash: string, doubtedSince?: number];

const fileName = "stamps-1.json";

function load(site: Site): Map<string, Memory> {
  try {
    return new Map(JSON.parse(readFileSync(join(cacheOf(site), fileName), "utf8")));
  } catch {
    return new Map();
  }
}

export class Stamps {
  private loaded?: Map<string, Memory>;
  private hasChanged = false;

  constructor(private readonly site: Site) {}

  private get known(): Map<string, Memory> {
    return (this.loaded ??= load(this.site));
  }

  /** Undefined if the file has to be read. */
  recall(path: string, { stamp }: Entry): string | undefined {
    const memory = this.known.get(path);
    return memory?.[0] === stamp && memory[2] === undefined ? memory[1] : undefined;
  }

  async read(path: string, { stamp, isOld }: Entry): Promise<string> {
    const [now, earlier] = [Date.now(), this.known.get(path)];
    const firstSeen = earlier?.[0] === stamp ? (earlier[2] ?? 0) : now;
    const hash = hashOfBytes(await this.site.read(path));
    const isSettled = isOld || now - firstSeen >= this.site.stampSeconds * 1000;
    this.known.set(path, isSettled ? [stamp, hash] : [stamp, hash, firstSeen]);
    this.hasChanged = true;
    return hash;
  }

  wrote(path: string, stamp: string | undefined, hash: string | undefined): void {
    if (stamp && hash) this.known.set(path, [stamp, hash]);
    else this.known.delete(path);
    this.hasChanged = true;
  }

  save(): void {
    if (this.hasChanged) keepInCache(this.site, fileName, JSON.stringify([...this.known]));
    this.hasChanged = false;
  }
}
