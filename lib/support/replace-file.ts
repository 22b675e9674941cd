// A running server, or a crash, sees the old file or the new one and never half of it.
import {
  chmodSync,
  lchownSync,
  createWriteStream,
  existsSync,
  lstatSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { pipeline } from "node:stream/promises";

/** Owners link one copy of a plugin into several servers, so a link is written through and not replaced. */
export function resolved(file: string): string {
  return existsSync(file) ? realpathSync(file) : file;
}

export const partialEnding = ".typepawn-partial";

function partialOf(file: string): string {
  return `${resolved(file)}${partialEnding}`;
}

/** The path itself, or the closest one above it that is there. */
export function nearestExisting(path: string): string {
  return existsSync(path) || dirname(path) === path ? path : nearestExisting(dirname(path));
}

/** What root makes in a server's folder would be closed to the server, so it goes to whoever owns `model`. */
function handOver(made: string, model: string): void {
  if (process.getuid?.() !== 0) return;
  const { uid, gid } = statSync(model);
  try {
    lchownSync(made, uid, gid);
  } catch (error) {
    // Some mounts have no owners to change.
    if (!/^(EPERM|ENOTSUP|EINVAL)$/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
  }
}

export function makeFolder(folder: string): void {
  if (existsSync(folder)) return;
  makeFolder(dirname(folder));
  mkdirSync(folder, { recursive: true });
  handOver(folder, dirname(folder));
}

/** Makes the file and its folders if they are absent, for a program such as SQLite to fill. */
export function createEmpty(file: string): void {
  if (existsSync(file)) return;
  makeFolder(dirname(file));
  writeFileSync(file, "", { flag: "a", mode: 0o644 });
  handOver(resolved(file), dirname(resolved(file)));
}

function putInPlace(partial: string, file: string): void {
  handOver(partial, nearestExisting(file));
  if (existsSync(file)) chmodSync(partial, statSync(file).mode);
  renameSync(partial, resolved(file));
}

/** Clears away what an interrupted write left. */
export function removePartial(file: string): void {
  rmSync(partialOf(file), { force: true });
}

interface Writing {
  /** It can be made again: it is not synced to disk, and several processes may write it at once. */
  disposable?: boolean;
  /** For a new file. One that is replaced keeps its own. */
  mode?: number;
}

export function writeWhole(file: string, content: Uint8Array | string, { disposable, mode }: Writing = {}): void {
  const partial = disposable ? `${partialOf(file)}-${process.pid}` : partialOf(file);
  makeFolder(dirname(partial));
  writeFileSync(partial, content, { flush: !disposable, mode });
  putInPlace(partial, file);
}

export async function streamWhole(file: string, pieces: AsyncIterable<string>): Promise<void> {
  // A pipe or a device cannot be replaced, and a link such as /dev/stdout may lead to either.
  if (lstatSync(file, { throwIfNoEntry: false })?.isFile() === false) return pipeline(pieces, createWriteStream(file));
  try {
    await pipeline(pieces, createWriteStream(partialOf(file)));
    putInPlace(partialOf(file), file);
  } finally {
    removePartial(file);
  }
}
