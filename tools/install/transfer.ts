import pLimit from "p-limit";
import { severalAtOnce } from "../../lib/support/several.ts";

const filesAtOnce = 16;
export const largeBytes = 16 * 1024 * 1024;

/** A file is in memory while it travels, so large ones queue, whichever servers they are for. */
const largeInTurn = pLimit(2);

export function eachFile<T, R>(items: T[], sizeOf: (item: T) => number, work: (item: T) => Promise<R>): Promise<R[]> {
  return severalAtOnce(items, filesAtOnce, (item) =>
    sizeOf(item) > largeBytes ? largeInTurn(work, item) : work(item),
  );
}
