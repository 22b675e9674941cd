import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { COVERAGE_FOLDER, readCoverageFolder } from "../../lib/shim/testing/coverage-folder.ts";
import type { LineHits } from "../../lib/shim/vm/coverage.ts";
import { filesIn, missedRanges, tally, toLcov } from "../coverage/report.ts";
import { print, printTable } from "./owner/output.ts";

interface CoverageOptions {
  include?: string[];
  out: string;
  min: number;
}

function percentage(text: string): number {
  if (!/^\d+(\.\d+)?$/.test(text) || Number(text) > 100) throw new InvalidArgumentError("Give a number from 0 to 100.");
  return Number(text);
}

function runCounting([name, ...args]: string[]): { status: number; counted: LineHits } {
  const folder = mkdtempSync(path.join(tmpdir(), "typepawn-coverage-"));
  try {
    const env = { ...process.env, [COVERAGE_FOLDER]: folder };
    // On Windows, npm's commands are batch files, which only a shell can start.
    const { status, error } = spawnSync(name, args, { stdio: "inherit", env, shell: process.platform === "win32" });
    if (error) throw new Error(`Cannot run ${name}: ${error.message}`);
    return { status: status ?? 1, counted: readCoverageFolder(folder) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function measure(command: string[], { include = ["."], out, min }: CoverageOptions): Promise<void> {
  const { status, counted } = runCounting(command);
  const files = filesIn(counted, include);
  if (files.length === 0) throw new Error(`No plugin code from ${include.join(" or ")} ran on the test server`);
  mkdirSync(path.dirname(out), { recursive: true });
  writeFileSync(out, toLcov(files));

  const incomplete = files.filter(({ missed }) => missed.length > 0);
  if (incomplete.length > 0) {
    await printTable(incomplete, {
      File: ({ file }) => file,
      Run: (file) => `${tally([file]).percent}%`,
      "Lines not run": missedRanges,
    });
  }
  const { run, lines, percent } = tally(files);
  print(`${run} of ${lines} lines ran (${percent}%). Wrote ${out}`);
  if (status !== 0) process.exitCode = status;
  else if (100 * run < min * lines) throw new Error(`Coverage is below ${min}%`);
}

export function registerCoverage(program: Command): void {
  program
    .command("coverage")
    .description("run a command, such as your tests, and report which lines of plugin source ran on the test server")
    .usage("[options] -- <command...>")
    .argument("<command...>", "for example: vitest run")
    .option("--include <paths...>", "the source folders or files to report on; default: the current folder")
    .option("--out <file>", "where to write lcov", "coverage/lcov.info")
    .option("--min <percent>", "exit 1 if fewer lines ran", percentage, 0)
    .action(measure);
}
