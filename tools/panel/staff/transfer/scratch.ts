import { mkdir, mkdtemp, rm } from "node:fs/promises";
import { join } from "node:path";
import type { Visit } from "../../core/visit.ts";

/** A folder beside the uploads, for as long as `work` runs. */
export async function inScratchFolder<T>({ panel }: Visit, work: (folder: string) => Promise<T>): Promise<T> {
  const parent = join(panel.dataFolder, "incoming");
  await mkdir(parent, { recursive: true });
  const folder = await mkdtemp(join(parent, "transfer-"));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
