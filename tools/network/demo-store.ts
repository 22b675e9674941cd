// The folder of demo files, laid out as the PHP panel's, so that one folder can serve both.
import { randomBytes } from "node:crypto";
import { readdir, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import type { Database } from "../db/database.ts";
import { moveFile, startOf, type ReceivedFile } from "./received-file.ts";

/** How each kind of file begins. */
const signatures = new Map([
  ["dem", /^(HL2DEMO|PBDEMS2)\0/],
  ["zip", /^PK/],
  ["rar", /^Rar!/],
  ["7z", /^7z\xbc\xaf/],
  ["bz2", /^BZh/],
  // eslint-disable-next-line no-control-regex
  ["gz", /^\x1f\x8b/],
]);

export const demoEndings = [...signatures.keys()].map((ending) => `.${ending}`);

export interface Upload {
  /** In the folder. */
  filename: string;
  /** As the sender named it. */
  origname: string;
}

function plainName(name: string): string {
  const last = name.split(/[\\/]/).at(-1)!;
  return last
    .replace(/\p{Cc}/gu, "")
    .trim()
    .slice(-255);
}

export class DemoStore {
  private readonly folder: string;

  constructor(dataFolder: string) {
    this.folder = join(dataFolder, "demos");
  }

  /** A stored name is never trusted to stay inside the folder. */
  pathOf(filename: string): string | undefined {
    return /^[0-9a-f]{32}$/i.test(filename) ? join(this.folder, filename) : undefined;
  }

  /** Checks the file, if there is one, and moves it in once `store` has written its row. A refused one is left where it is. */
  async keep<T>(file: ReceivedFile | undefined, store: (upload?: Upload) => Promise<T>): Promise<T> {
    if (!file) return store();
    const origname = plainName(file.name);
    const signature = signatures.get(origname.split(".").at(-1)!.toLowerCase());
    if (!signature) throw new Error(`a demo's name must end in one of ${demoEndings.join(", ")}`);
    if (!signature.test(await startOf(file))) throw new Error(`${origname} does not hold what its name says`);
    const filename = randomBytes(16).toString("hex");
    const result = await store({ filename, origname });
    await moveFile(file, join(this.folder, filename));
    return result;
  }

  /** Removes the files that no row names: a report and its ban may share one. */
  async discard(db: Database, filenames: string[]): Promise<void> {
    if (filenames.length === 0) return;
    const used: string[] = await db.table("demos").whereIn("filename", filenames).pluck("filename");
    for (const filename of filenames) {
      const path = this.pathOf(filename);
      if (path && !used.includes(filename)) await rm(path, { force: true });
    }
  }

  async usedBytes(): Promise<number> {
    let total = 0;
    for (const name of await readdir(this.folder).catch(() => []))
      total += (await stat(join(this.folder, name)).catch(() => undefined))?.size ?? 0;
    return total;
  }
}
