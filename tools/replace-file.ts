// A running server, or a crash, sees the old file or the new one and never half of it.
import {
  chmodSync,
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
function resolved(file: string): string {
  return existsSync(file) ? realpathSync(file) : file;
}

function partialOf(file: string): string {
  return `${resolved(file)}.typepawn-partial`;
}

function putInPlace(partial: string, file: string): void {
  if (existsSync(file)) chmodSync(partial, statSync(file).mode);
  renameSync(partial, resolved(file));
}

/** Clears away what an interrupted write left. */
export function removePartial(file: string): void {
  rmSync(partialOf(file), { force: true });
}

/** A `disposable` file can be made again: it is not synced to disk, and several processes may write it at once. */
export function writeWhole(file: string, content: Uint8Array | string, { disposable = false } = {}): void {
  const partial = disposable ? `${partialOf(file)}-${process.pid}` : partialOf(file);
  mkdirSync(dirname(partial), { recursive: true });
  writeFileSync(partial, content, { flush: !disposable });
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
