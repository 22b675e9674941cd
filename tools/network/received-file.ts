import { copyFile, mkdir, open, rename, rm } from "node:fs/promises";
import { dirname } from "node:path";
import { partialEnding } from "../../lib/support/replace-file.ts";

/** An upload that has reached the disk whole. */
export interface ReceivedFile {
  /** As the sender named it. */
  name: string;
  path: string;
}

/** Its first bytes, one character each, by which its kind is judged. */
export async function startOf({ path }: ReceivedFile): Promise<string> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(16));
    return buffer.toString("latin1", 0, bytesRead);
  } finally {
    await file.close();
  }
}

/** The target appears whole or not at all, even where its folder is a link to another disk. */
export async function moveFile({ path }: ReceivedFile, target: string): Promise<void> {
  await mkdir(dirname(target), { recursive: true });
  try {
    await rename(path, target);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EXDEV") throw error;
    const partial = target + partialEnding;
    await copyFile(path, partial)
      .then(() => rename(partial, target))
      .finally(() => rm(partial, { force: true }));
  }
}
