import type { Progress } from "../../../lib/support/progress.ts";

/** Shows nothing for quick work; then one line redrawn on a terminal, or a line every few seconds in a log. */
export async function withProgress<T>(work: (progress: Progress) => Promise<T>): Promise<T> {
  const { isTTY } = process.stderr;
  const clear = isTTY ? "\r\x1b[K" : "";
  let next = Date.now() + 1000;
  let drawn = false;
  try {
    return await work((step, done, total) => {
      if (Date.now() < next) return;
      next = Date.now() + (isTTY ? 200 : 5000);
      drawn = true;
      process.stderr.write(
        `${clear}${step}: ${Math.min(100, Math.floor((100 * done) / (total || 1)))}%${isTTY ? "" : "\n"}`,
      );
    });
  } finally {
    if (drawn) process.stderr.write(clear);
  }
}
