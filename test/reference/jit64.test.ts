// What `--jit64` writes, on the 64-bit JIT of SourcePawn's development branch.
import { execSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { mismatches } from "../language/random/compare.ts";
import { languagePrograms, printedByNode } from "../language/support.ts";
import { compiled, compiledSource } from "../support/compile.ts";
import { withRealServer } from "./support/real-server.ts";

const host = process.env.SOURCEPAWN_JIT64;
const count = Number(process.env.RANDOM_PROGRAMS ?? 100);
const seed = Number(process.env.RANDOM_SEED ?? 2);

function run(smx: Uint8Array) {
  const folder = mkdtempSync(join(tmpdir(), "typepawn-jit-"));
  try {
    writeFileSync(join(folder, "program.smx"), smx);
    const options = { cwd: folder, encoding: "utf8", env: { ...process.env, TZ: "UTC" }, maxBuffer: Infinity } as const;
    const lines = execSync(`${host} program.smx`, options).split("\n").slice(0, -1);
    const [, compiled, interpreted] = /^compiled (\d+), interpreted (\d+)$/.exec(lines.pop()!)!.map(Number);
    return { lines, compiled, interpreted };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function onJit(smx: Uint8Array) {
  const { lines, compiled, interpreted } = run(smx);
  expect({ hasCompiled: compiled > 0, interpreted }).toEqual({ hasCompiled: true, interpreted: 0 });
  return lines;
}

const floats = `import { FloatCompare } from "typepawn/sourcemod";
  const values: float[] = [1.5, -2.25, 1.5];
  for (const value of values) console.log(FloatCompare(values[0], value), FloatCompare(value, 0.5), value / 2 - 1);`;
const printedFloats = ["0 1 -0.25", "1 -1 -2.125", "0 1 -0.25"];

describe("on the development branch", () => {
  test("the JIT leaves an ordinary build to the interpreter, and takes one that is for it", () => {
    expect(run(compiledSource(floats).smx)).toMatchObject({ lines: printedFloats, compiled: 0 });
    expect(onJit(compiledSource(floats, "sample", { jit64: true }).smx)).toEqual(printedFloats);
  });

  test.each(languagePrograms)("$name prints what Node prints", ({ path }) => {
    expect(onJit(compiled(path, { jit64: true }).smx)).toEqual(printedByNode(path).split("\n").slice(0, -1));
  });

  test(`${count} random programs agree with Node`, { timeout: 0 }, async () => {
    const routes = [false, true].map((collectAlways) => ({ options: { jit64: true, collectAlways }, hosts: [onJit] }));
    expect((await mismatches(seed, count, routes)).join("\n\n")).toBe("");
  });
});

test("a released SourceMod refuses such a build, which is why it is an option", async () => {
  await withRealServer({}, async (server) => {
    server.folder.write("plugins/next.smx", compiledSource(floats, "sample", { jit64: true }).smx);
    expect((await server.command("sm plugins load next")).join("\n")).toMatch(/failed to load.*(too new|unsupported)/i);
  });
});
