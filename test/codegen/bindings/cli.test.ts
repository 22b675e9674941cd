import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { afterEach, expect, test, vi } from "vitest";
import { registerBindings } from "../../../tools/cli/bindings.ts";
import { fixture, folderWith } from "./support.ts";

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  process.exitCode = undefined;
});

async function bindings(...args: string[]): Promise<string[]> {
  const lines: string[] = [];
  vi.stubEnv("SOURCEMOD_HOME", "");
  for (const stream of ["log", "warn"] as const)
    vi.spyOn(console, stream).mockImplementation((line) => lines.push(line));
  const program = new Command();
  registerBindings(program);
  await program.parseAsync(["bindings", ...args], { from: "user" });
  return lines;
}

test("it writes a module for each file, lists what it cannot bind, and checks what it wrote", async () => {
  const out = join(folderWith({}), "bindings");
  const lines = await bindings(fixture("shop.inc"), "--out", out);
  expect(lines).toContain(`${join(out, "shop_stocks.ts")}: 1 native, 0 forwards, 1 stock`);
  expect(lines).toContain("  not bound: macro SHOP_BIT");
  expect(await bindings("--check", fixture("shop.inc"), "--against", out)).toEqual([
    expect.stringMatching(/mismatches: 0$/),
  ]);
  expect(process.exitCode).toBeUndefined();

  const module = join(out, "shop.ts");
  writeFileSync(module, readFileSync(module, "utf8").replace("Slot_Body = 1", "Slot_Body = 2"));
  const [mismatch] = await bindings("--check", fixture("shop.inc"), "--against", out);
  expect(mismatch).toMatch(/shop\.ts:\d+: Slot_Body is 2, but 1 in the include$/);
  expect(process.exitCode).toBe(1);
});

test("it overwrites only its own files", async () => {
  const out = folderWith({ "shop.ts": "export const mine = 1;" });
  await bindings(fixture("legacy.inc"), "--out", out);
  await bindings(fixture("legacy.inc"), "--out", out);
  await expect(bindings(fixture("shop.inc"), "--out", out)).rejects.toThrow("was not written by this command");
  expect(readFileSync(join(out, "shop.ts"), "utf8")).toBe("export const mine = 1;");
});

test("it says which include it missed, when that cost a declaration", async () => {
  const folder = folderWith({ "api.inc": "#include <teams>\nnative void Join(Side side);\nnative void Quit();" });
  expect((await bindings(join(folder, "api.inc"), "--out", folder)).at(-1)).toContain(
    "api.inc:1: <teams> was not found",
  );
});

test.each([
  ["its parts are missing", "#include <api/calls>"],
  ["its only stock calls what is not there", "stock int Twice(int n) { return Times(n, 2); }"],
  ["each native has an unknown type", "#define LIMIT 4\nnative Mystery Make();"],
])("it fails and writes nothing when it binds nothing: %s", async (_, text) => {
  const folder = folderWith({ "api.inc": text });
  await expect(bindings(join(folder, "api.inc"), "--out", join(folder, "out"))).rejects.toThrow("nothing was written");
  expect(existsSync(join(folder, "out"))).toBe(false);
});

test("a check that would compare nothing fails", async () => {
  await expect(bindings("--check")).rejects.toThrow("Name one or more .inc files, or set SOURCEMOD_HOME");
  await expect(bindings("--check", fixture("shop.inc"))).rejects.toThrow("nothing was compared");
});
