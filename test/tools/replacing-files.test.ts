import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeOutput } from "../../tools/build/output.ts";
import { freshNetwork, scratchFile, writeFiles } from "../support/cli.ts";
import { scratchFolder } from "../support/database.ts";

const onPosix = test.skipIf(process.platform === "win32");

onPosix("a build writes through the link to a plugin that several servers share", () => {
  const folder = writeFiles(scratchFolder(), { "shared.smx": "old" });
  symlinkSync("shared.smx", join(folder, "linked.smx"));
  writeOutput(new Map([["linked.smx", "new"]]), folder);
  expect(lstatSync(join(folder, "linked.smx")).isSymbolicLink()).toBe(true);
  expect(readFileSync(join(folder, "shared.smx"), "utf8")).toBe("new");
});

onPosix("an export over a private file leaves it private", async () => {
  const { json } = await freshNetwork("SQLite");
  const [file] = scratchFile("bans.json", "old");
  chmodSync(file, 0o600);
  await json("export", [file]);
  expect(JSON.parse(readFileSync(file, "utf8"))).toEqual([]);
  expect(statSync(file).mode & 0o777).toBe(0o600);
});
