import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { packageRoot } from "../../../lib/support/package-root.ts";
import { init } from "../../../tools/init/init.ts";
import { withTsx } from "../../support/cli-process.ts";
import { writeFiles } from "../../support/cli.ts";
import { scratchFolder } from "../../support/database.ts";
import { startEditor } from "./tsserver.ts";

test("in a new project, tsserver shows refusals in text that is not saved, beside its own errors", async () => {
  const project = scratchFolder();
  init(project);
  // The package as it is in source. installed.test.ts has it as npm installs it.
  const plugin = pathToFileURL(join(packageRoot, "tools/editor/plugin.ts")).href;
  writeFiles(project, {
    "load.mjs": `globalThis.plugin = (await import("${plugin}")).init;`,
    "node_modules/typepawn/index.js": "module.exports = globalThis.plugin;",
    "plugins/hello/index.ts": 'import { clean } from "../common/names";\nclean("a");',
    "plugins/common/names.ts": "export const clean = (name: string) => name;",
    "plugins/common/alone.ts": "",
  });
  const editor = startEditor(project, [...withTsx, "--import", pathToFileURL(join(project, "load.mjs")).href]);

  const names = "plugins/common/names.ts";
  editor.type(names, 'const n: number = "";\nexport const clean = (name: string) => /(.)\\1/.test(name.normalize());');
  expect(await editor.refusalsIn(names)).toEqual([
    "1:7-8 2322 Type 'string' is not assignable to type 'number'.",
    expect.stringMatching(/^2:40-47 99204 The backreference \\1 .* Capture both parts .* \(TP204\)$/),
    expect.stringMatching(/^2:53-67 99306 normalize of string is not available/),
  ]);

  editor.type(names, "export const clean = (name: string) => name;\nvar old = 1;");
  expect(await editor.refusalsIn(names)).toEqual(["2:1-12 99202 var is not supported. Use let or const. (TP202)"]);

  editor.type("plugins/common/alone.ts", 'export const unused = () => "\\0";');
  expect(await editor.refusalsIn("plugins/common/alone.ts")).toEqual([expect.stringMatching(/^1:29-33 99303/)]);
});
