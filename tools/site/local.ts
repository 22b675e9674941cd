import {
  createReadStream,
  existsSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  rmSync,
  statfsSync,
  statSync,
  type Stats,
} from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { isFolder } from "../../lib/support/files.ts";
import { makeFolder, removePartial, writeWhole } from "../../lib/support/replace-file.ts";
import { inside, isOld, isPlainName, type Entry, type Site } from "./site.ts";

/** Whole numbers are much quicker to print. */
const stampOf = ({ size, ctimeMs, ino }: Stats): string =>
  `${size} ${Math.floor(ctimeMs / 1000)}.${Math.floor((ctimeMs % 1000) * 1000)} ${ino}`;

function entriesIn(folder: string): Entry[] {
  const entries: Entry[] = [];
  for (const name of readdirSync(folder).filter(isPlainName)) {
    const stats = statSync(`${folder}/${name}`, { throwIfNoEntry: false });
    if (!stats) continue;
    const kind = stats.isFile() ? "file" : stats.isDirectory() ? "folder" : "other";
    entries.push({ name, kind, size: stats.size, stamp: stampOf(stats), isOld: isOld(stats.mtimeMs) });
  }
  return entries;
}

export function localSite(root: string): Site {
  const at = (path: string): string => join(root, inside(path));
  return {
    label: root,
    localFolder: root,
    stampSeconds: 0,
    list: async (folder) => (isFolder(at(folder)) ? entriesIn(at(folder)) : undefined),
    exists: async (path) => existsSync(at(path)),
    read: async (path, from) => (from ? buffer(createReadStream(at(path), { start: from })) : readFileSync(at(path))),
    async write(path, bytes, mode) {
      writeWhole(at(path), bytes, { mode });
      return stampOf(statSync(at(path)));
    },
    remove: async (path) => rmSync(at(path), { force: true }),
    removePartial: async (path) => removePartial(at(path)),
    makeFolder: async (path) => makeFolder(at(path)),
    async removeFolder(path) {
      try {
        rmdirSync(at(path));
        return true;
      } catch (error) {
        if (/^E(NOENT|NOTEMPTY|EXIST|NOTDIR)$/.test((error as NodeJS.ErrnoException).code ?? "")) return false;
        throw error;
      }
    },
    async freeBytes() {
      const { bavail, blocks, bsize } = statfsSync(root);
      // Some network file systems report no size at all.
      return blocks > 0 ? bavail * bsize : undefined;
    },
    close() {},
  };
}
