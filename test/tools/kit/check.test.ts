import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { entriesOf } from "../../../tools/build/entries.ts";
import { typepawnProcess } from "../../support/cli-process.ts";
import { writeFiles } from "../../support/cli.ts";
import { scratchFolder } from "../../support/database.ts";

/** The line that editors look for in tsc's output. */
const tscError = /^(\S.*)\((\d+),(\d+)\): error TS(\d+): (.*)$/;

test("check reports each plugin's faults once, as tsc would, and writes nothing", () => {
  const cwd = writeFiles(scratchFolder(), {
    "plugins/a.ts": 'import "./common/old";',
    "plugins/b/index.ts": 'import "../common/old";',
    "plugins/common/old.ts": "\n  var old = 1;",
    "plugins/fine.ts": "console.log(1);",
    "plugins/half.ts": "const half = [1, 2][1 / 2];\nconsole.log(half);",
    "plugins/typed.ts": 'const given = { a: "" };\nconst wanted: { a: number } = given;',
  });
  const { code, out, err } = typepawnProcess(["check", "plugins", "absent.ts"], { cwd });
  const lines = out.trimEnd().split("\n");
  expect(lines.filter((line) => !line.startsWith(" ")).map((line) => tscError.exec(line)?.slice(1))).toEqual([
    ["plugins/common/old.ts", "2", "3", "99202", "var is not supported. Use let or const. (TP202)"],
    ["plugins/half.ts", "1", "21", "99301", expect.stringContaining("fraction")],
    ["plugins/typed.ts", "2", "7", "2322", "Type '{ a: string; }' is not assignable to type '{ a: number; }'."],
    ["absent.ts", "1", "1", "99101", expect.stringContaining("does not exist")],
  ]);
  expect(lines).toContain("  Types of property 'a' are incompatible.");
  expect([code, err, readdirSync(cwd)]).toEqual([1, "", ["plugins"]]);
});

test("a folder stands for the plugins in it", () => {
  const plugins = ["a.ts", "b/index.ts", "family/c/index.ts"];
  const others = [
    "a.test.ts",
    "x.d.ts",
    "b/part.ts",
    "b/inner/index.ts",
    "common/index.ts",
    "node_modules/x/index.ts",
    "empty/notes.txt",
  ];
  const folder = writeFiles(scratchFolder(), Object.fromEntries([...plugins, ...others].map((path) => [path, ""])));
  expect(entriesOf([folder])).toEqual(plugins.map((path) => join(folder, path)));
  expect(entriesOf([join(folder, "b")])).toEqual([join(folder, "b/index.ts")]);
  expect(() => entriesOf([join(folder, "empty")])).toThrow("holds no plugin");
});
