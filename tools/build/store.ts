// A folder of files that can all be made again. So nothing that goes wrong here is an error: it only costs time.
import { readdirSync, readFileSync, rmSync, statSync, utimesSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { digestOf } from "../../lib/support/digest.ts";
import { isFolder } from "../../lib/support/files.ts";
import { nearestPackage } from "../../lib/support/package-root.ts";
import { writeWhole } from "../../lib/support/replace-file.ts";
import { orElse } from "./or-else.ts";

const digestLength = 64;
const mostBytes = 256 * 1024 * 1024;
/** Whatever else is in the folder is not ours to remove. */
const ownName = /^[0-9a-f]{32}-[0-9a-f]{32}(\.typepawn-partial-\d+)?$/;

/** `TYPEPAWN_CACHE`, or a folder in the project's `node_modules`, or else in the user's own cache. */
export function cacheFolder(): string {
  const { TYPEPAWN_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (TYPEPAWN_CACHE) return resolve(TYPEPAWN_CACHE);
  const project = nearestPackage(process.cwd());
  if (project && isFolder(join(project, "node_modules"))) return join(project, "node_modules/.cache/typepawn");
  return join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "typepawn");
}

const shortened = (text: string): string => digestOf(text).slice(0, 32);

/** A key can have several variants. Several processes may use one folder at once. */
export class Store {
  constructor(
    readonly folder: string,
    private readonly limit = mostBytes,
  ) {}

  /** The first answer that `accept` gives for a variant that is whole, trying the last used first. */
  find<T>(key: string, accept: (content: Buffer) => T | undefined): T | undefined {
    const prefix = shortened(key);
    for (const { path } of this.files(prefix)) {
      const found = orElse(() => {
        const bytes = readFileSync(path);
        const content = bytes.subarray(digestLength);
        return bytes.toString("latin1", 0, digestLength) === digestOf(prefix, content) ? accept(content) : undefined;
      }, undefined);
      if (found === undefined) continue;
      orElse(() => utimesSync(path, new Date(), new Date()), undefined);
      return found;
    }
    return undefined;
  }

  keep(key: string, variant: string, content: Uint8Array): void {
    const prefix = shortened(key);
    const bytes = Buffer.concat([Buffer.from(digestOf(prefix, content)), content]);
    orElse(() => {
      writeWhole(join(this.folder, `${prefix}-${shortened(variant)}`), bytes, { disposable: true });
      this.removeLeastUsed();
    }, undefined);
  }

  private removeLeastUsed(): void {
    let total = 0;
    for (const { path, size } of this.files("")) if ((total += size) > this.limit) rmSync(path, { force: true });
  }

  /** The last used come first. */
  private files(prefix: string): { path: string; size: number; used: number }[] {
    return orElse(() => readdirSync(this.folder), [])
      .filter((name) => name.startsWith(prefix) && ownName.test(name))
      .flatMap((name) => {
        const path = join(this.folder, name);
        const file = orElse(() => statSync(path), undefined);
        return file?.isFile() ? { path, size: file.size, used: file.mtimeMs } : [];
      })
      .sort((a, b) => b.used - a.used);
  }
}
