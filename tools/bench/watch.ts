// `typepawn build --watch` on the plugin that `init` writes: from a save until the new file is reported.
import { execSync, spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { packageRoot } from "../../lib/support/package-root.ts";
import { init } from "../init/init.ts";
import type { Row } from "./row.ts";

const saves = 21;
const limit = 150;

async function timeSaves(project: string, lines: AsyncIterator<string>): Promise<number[]> {
  const built = async (): Promise<void> => {
    const reported = [(await lines.next()).value, (await lines.next()).value];
    if (!/^Built/.test(reported[1])) throw new Error(`The build printed ${reported.join("\n")}`);
  };
  await built();
  const entry = join(project, "plugins/hello/index.ts");
  const text = readFileSync(entry, "utf8");
  const times: number[] = [];
  for (let save = 0; save < saves; save++) {
    // The first wait covers the warm-up. The waits differ so that saves fall at every point between two polls.
    await sleep((save === 0 ? 10_000 : 500) + save * 7);
    const start = performance.now();
    writeFileSync(entry, `${text}console.log(${save});\n`);
    await built();
    times.push(performance.now() - start);
  }
  return times;
}

export async function measure(): Promise<Row[]> {
  execSync("npm run build:tools", { cwd: packageRoot });
  const project = mkdtempSync(join(tmpdir(), "typepawn-bench-"));
  init(project);
  const command = [join(packageRoot, "bin/typepawn.js"), "build", "plugins", "--watch"];
  const watcher = spawn(process.execPath, command, { cwd: project, stdio: ["ignore", "pipe", "inherit"] });
  try {
    const times = await timeSaves(project, createInterface({ input: watcher.stdout })[Symbol.asyncIterator]());
    const sorted = times.toSorted((a, b) => a - b);
    const note = `(load ${loadavg()[0].toFixed(1)})`;
    return [
      { work: `Save to new .smx, median of ${saves}`, unit: "ms", ours: sorted[saves >> 1], limit, note },
      { work: "The first save", unit: "ms", ours: times[0], limit },
      { work: "The slowest", unit: "ms", ours: sorted.at(-1), limit },
    ];
  } finally {
    watcher.kill();
    rmSync(project, { recursive: true, force: true });
  }
}
