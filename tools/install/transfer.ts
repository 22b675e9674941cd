import pLimit from "p-limit";
import { severalAtOnce } from "../../lib/support/several.ts";

const filesAtOnce = 16;
export const largeBytes = 16 * 1024 * 1024;

/** A file is in memory while it travels, so large ones queue, whichever servers they are for. */
const largeInTurn = pLimit(2);

/** Starts on a file only when all those of a lower stage are done. */
export async function eachFileByStage<T>(
  items: T[],
  stageOf: (item: T) => number,
  sizeOf: (item: T) => number,
  work: (item: T) => Promise<void>,
): Promise<void> {
  for (const stage of [...new Set(items.map(stageOf))].sort((a, b) => a - b))
    await eachFile(
      items.filter((item) => stageOf(item) === stage),
      sizeOf,
      work,
    );
}

export function eachFile<T, R>(items: T[], sizeOf: (item: T) => number, work: (item: T) => Promise<R>): Promise<R[]> {
  return severalAtOnce(items, filesAtOnce, (item) =>
    sizeOf(item) > largeBytes ? largeInTurn(work, item) : work(item),
  );
}
