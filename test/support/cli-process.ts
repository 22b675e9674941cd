import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { packageRoot } from "../../lib/support/package-root.ts";
import type { Run } from "./cli.ts";

/** Node's arguments for the real command line, run from source. */
export const fromSource = [
  "--import",
  pathToFileURL(join(packageRoot, "node_modules/tsx/dist/loader.mjs")).href,
  join(packageRoot, "tools/cli/main.ts"),
];

export function runProgram(program: string, args: string[], options: SpawnSyncOptions = {}): Run {
  const { status, stdout, stderr, error } = spawnSync(program, args, { ...options, encoding: "utf8" });
  if (error) throw error;
  return { code: status ?? 1, out: stdout, err: stderr };
}

/** Runs `typepawn` in a process of its own. */
export function typepawnProcess(args: string[], options: SpawnSyncOptions = {}): Run {
  return runProgram(process.execPath, [...fromSource, ...args], options);
}
