import { readFileSync } from "node:fs";
import { hashOfBytes } from "../../lib/support/hash.ts";

/** What a file is to hold. */
export interface Content {
  hash: string;
  size: number;
  /** For a new file, where it is not the usual one. */
  mode?: number;
  bytes(): Buffer;
}

export const programMode = 0o755;

export const isProgram = (bytes: Buffer): boolean => /^(#!|.ELF)/s.test(bytes.toString("latin1", 0, 4));

export function contentOf(bytes: Buffer, mode?: number): Content {
  return { hash: hashOfBytes(bytes), size: bytes.length, mode, bytes: () => bytes };
}

/** Holds no bytes in memory, and gives none but those that were planned with. */
export function fileContent(file: string, mode?: number, first = readFileSync(file)): Content {
  const hash = hashOfBytes(first);
  return { hash, size: first.length, mode, bytes: readAgain(file, hash) };
}

function readAgain(file: string, hash: string): () => Buffer {
  return () => {
    const bytes = readFileSync(file);
    if (hashOfBytes(bytes) !== hash) throw new Error(`${file} was changed after the plan was made`);
    return bytes;
  };
}
