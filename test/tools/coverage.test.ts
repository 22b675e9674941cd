import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { packageRoot } from "../../lib/support/package-root.ts";
import { Op } from "../../lib/formats/smx/opcodes.ts";
import { Coverage, startServer } from "../../lib/shim/index.ts";
import { filesIn, missedRanges, tally } from "../../tools/coverage/report.ts";
import { assemble } from "../lib/shim/support/assemble.ts";
import { commandLine, withTsx } from "../support/cli-process.ts";
import { writeFiles } from "../support/cli.ts";
import { compiled } from "../support/compile.ts";
import { scratchFolder } from "../support/database.ts";

const node = [process.execPath, ...withTsx];
const shim = pathToFileURL(join(packageRoot, "lib/shim/index.ts")).href;

/** Two processes, each of which runs lines that the other does not. The second is killed rather than left to exit. */
const tests = `
  import { spawnSync } from "node:child_process";
  import { startServer } from "${shim}";
  const isChild = process.argv[2] === "child";
  const server = startServer({ plugins: ["p.smx"] });
  if (isChild) server.join("Ana");
  else server.unload("p");
  server.close();
  if (isChild) process.kill(process.pid, "SIGKILL");
  spawnSync(process.execPath, [...process.execArgv, process.argv[1], "child"]);`;

function coverage(...args: string[]) {
  const names = ["OnPluginStart", "OnClientPutInServer", "OnPluginEnd", "Unused"];
  const smx = assemble({ functions: Object.fromEntries(names.map((name) => [name, [Op.RETN]])) });
  const cwd = writeFiles(scratchFolder(), { "p.smx": smx, "test.sp": "", "tests.mjs": tests });
  return { cwd, ...spawnSync(process.execPath, [...commandLine, "coverage", ...args], { cwd, encoding: "utf8" }) };
}

describe("typepawn coverage", () => {
  it("adds up what all processes ran, writes lcov, and holds to a minimum", () => {
    const { cwd, status, stdout, stderr } = coverage("--min", "80", "--", ...node, "tests.mjs");
    expect(readFileSync(join(cwd, "coverage/lcov.info"), "utf8")).toBe(
      "SF:test.sp\nDA:1,2\nDA:2,1\nDA:3,1\nDA:4,0\nLF:4\nLH:3\nend_of_record\n",
    );
    expect(stdout).toMatch(/test\.sp +75% +4\n3 of 4 lines ran \(75%\)/);
    expect([status, stderr]).toEqual([1, "typepawn: Coverage is below 80%\n"]);
  });

  it("fails when no plugin ran", () => {
    const { status, stderr } = coverage("--", process.execPath, "--version");
    expect([status, stderr]).toEqual([1, "typepawn: No plugin code from . ran on the test server\n"]);
  });

  it("counts the lines of a TypeScript plugin, under paths that lead to its files", () => {
    const counter = new Coverage();
    const server = startServer({
      game: "l4d2",
      plugins: [compiled("plugins/match/pause/index.ts")],
      coverage: counter,
    });
    server.join("Ana", { team: 2 }).command("sm_pause");
    server.close();
    const [{ file, hits }] = filesIn(counter.lines(), ["plugins/match/pause/request.ts"]);
    const source = readFileSync(file, "utf8").split("\n");
    const hitsOf = (text: string) => hits.find(([line]) => source[line - 1].includes(text))?.[1];
    expect(["phrases.pausedBy", "phrases.noPausesLeft", "A pause would break off"].map(hitsOf)).toEqual([
      1,
      0,
      undefined,
    ]);
  });

  it("reports on existing files in the given folders, with ranges that span lines without code", () => {
    const hits = new Map([9, 3, 4, 7, 12, 13].map((line) => [line, line === 9 ? 5 : 0]));
    const names = ["plugins/match/pause/index.ts", "plugins/gone.ts", "lib/std/index.ts"];
    const files = filesIn(new Map(names.map((name) => [name, hits])), ["plugins"]);
    expect(files.map((file) => [file.file, missedRanges(file)])).toEqual([
      ["plugins/match/pause/index.ts", "3-7, 12-13"],
    ]);
    expect(tally(files)).toEqual({ run: 1, lines: 6, percent: 16.6 });
  });
});
