import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { filesUnder } from "../../lib/support/files.ts";
import { packageRoot } from "../../lib/support/package-root.ts";
import type { Run } from "./cli.ts";

/** Node's arguments to run TypeScript. */
export const withTsx = ["--import", pathToFileURL(join(packageRoot, "node_modules/tsx/dist/loader.mjs")).href];

function isBuilt(): boolean {
  const changed = (path: string) => statSync(join(packageRoot, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  // The last file that `npm run build:tools` writes.
  const built = changed("build/tools/build/compiler.cjs");
  return ["codegen", "lib", "tools"]
    .flatMap((folder) => filesUnder(packageRoot, folder))
    .every((path) => changed(path) < built);
}

/** Node's arguments for the real command line: as it ships, or from source, five times slower, if that is newer. */
export const commandLine = isBuilt()
  ? [join(packageRoot, "bin/typepawn.js")]
  : [...withTsx, join(packageRoot, "tools/cli/main.ts")];

export function runProgram(program: string, args: string[], options: SpawnSyncOptions = {}): Run {
  const { status, stdout, stderr, error } = spawnSync(program, args, { ...options, encoding: "utf8" });
  if (error) throw error;
  return { code: status ?? 1, out: stdout, err: stderr };
}

/** Runs `typepawn` in a process of its own. */
export function typepawnProcess(args: string[], options: SpawnSyncOptions = {}): Run {
  return runProgram(process.execPath, [...commandLine, ...args], options);
}
