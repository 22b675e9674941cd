import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { decodeText } from "../../../lib/formats/decode.ts";
import { setting, spcompPath } from "../support/index.ts";
import { runInShell } from "./shell.ts";

const folder = setting("SOURCEPAWN_TESTS", "the tests folder of alliedmodders/sourcepawn 1.12");
const scratch = mkdtempSync(path.join(tmpdir(), "typepawn-vm-"));
// spcomp always includes this file, and these tests must not see SourceMod.
writeFileSync(path.join(scratch, "sourcemod.inc"), "\n");
afterAll(() => rmSync(scratch, { recursive: true }));

const names = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".out"))
  .map((file) => file.slice(0, -".out".length));

function build(base: string, source: string): Uint8Array {
  const defines: string[] = JSON.parse(/^\/\/ defines: (.*)/m.exec(source)?.[1] ?? "[]");
  const output = path.join(scratch, "test.smx");
  const args = [
    `${base}.sp`,
    `-o${output}`,
    "-v0",
    `-i${scratch}`,
    `-i${folder}`,
    `-i${path.join(folder, "..", "include")}`,
    ...defines,
  ];
  execFileSync(spcompPath(), args, { cwd: scratch });
  return readFileSync(output);
}

describe("SourcePawn's run-time tests", () => {
  it("are all there", () => expect(names.length).toBeGreaterThanOrEqual(140));

  it.each(names)("%s", (name) => {
    const base = path.join(folder, name);
    const source = existsSync(`${base}.sp`) ? readFileSync(`${base}.sp`, "utf8") : undefined;
    expect(runInShell(source === undefined ? readFileSync(`${base}.smx`) : build(base, source))).toEqual({
      output: decodeText(readFileSync(`${base}.out`)),
      code: Number(/^\/\/ returnCode: (\d+)/m.exec(source ?? "")?.[1] ?? 0),
    });
  });
});
