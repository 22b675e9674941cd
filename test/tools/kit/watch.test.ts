import { spawn } from "node:child_process";
import { readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { expect, onTestFinished, test } from "vitest";
import { runPlugin } from "../../../lib/shim/index.ts";
import { Toolchain } from "../../../tools/build/toolchain.ts";
import { IncrementalBuild, rebuilds } from "../../../tools/build/watch.ts";
import { commandLine } from "../../support/cli-process.ts";
import { writeFiles } from "../../support/cli.ts";
import { scratchFolder } from "../../support/database.ts";

const phrases = (text: string) => `"Phrases"\n{\n"word"\n{\n"en" "${text}"\n}\n}\n`;

function printedBy(project: string, name: string): string {
  const lines: string[] = [];
  runPlugin(readFileSync(join(project, `dist/addons/sourcemod/plugins/${name}.smx`)), {
    onOutput: ({ text }) => void lines.push(text),
  });
  return lines.join("\n");
}

function watching(files: Record<string, string>) {
  const project = writeFiles(scratchFolder(), files);
  const build = new IncrementalBuild([join(project, "plugins")], join(project, "dist"));
  /** Gives the names of what was built, and then any errors. */
  const save = (changed: Record<string, string> = {}): string[] => {
    writeFiles(project, changed);
    const { built, errors } = build.rebuild();
    expect(build.staleEntries()).toEqual([]);
    return [...built.map(({ name }) => name), ...errors.map(({ message }) => message)];
  };
  return { project, save };
}

test("only the plugins that use a saved file are built again", () => {
  const user = 'import { word } from "./common/word";\nconsole.log(word);';
  const { project, save } = watching({
    "plugins/a.ts": user,
    "plugins/b.ts": user,
    "plugins/c.ts": "",
    "plugins/common/word.ts": 'export const word = "one";',
  });
  expect(save()).toEqual(["a", "b", "c"]);
  expect(save({ "plugins/common/unused.ts": "" })).toEqual([]);
  expect(save({ "plugins/d/index.ts": "" })).toEqual(["d"]);

  writeFiles(project, { draft: 'export const word = "two";' });
  renameSync(join(project, "draft"), join(project, "plugins/common/word.ts"));
  expect(save()).toEqual(["a", "b"]);
  expect(printedBy(project, "b")).toBe("two");
});

test("an import counts wherever it stands", () => {
  const { save } = watching({
    "plugins/a.ts": 'export const quoted = (text: string) => /`/.test(text);\nimport "./common/late";',
    "plugins/common/late.ts": "",
  });
  expect(save()).toEqual(["a"]);
  expect(save({ "plugins/common/late.ts": ";" })).toEqual(["a"]);
});

test("a refused plugin keeps its last file, holds up no other, and is built once it is mended", () => {
  const { project, save } = watching({ "plugins/a.ts": 'console.log("old");', "plugins/b.ts": "" });
  save();
  const broken = {
    "plugins/a.ts": 'import { word } from "../elsewhere/part";\nconsole.log(word);',
    "plugins/b.ts": ";",
  };
  expect(save(broken)).toEqual(["b", expect.stringMatching(/a\.ts:1:22 - error/)]);
  expect(printedBy(project, "a")).toBe("old");
  expect(save({ "elsewhere/part/index.ts": "export var word = 1;" })).toEqual([expect.stringContaining("var is not")]);
  expect(save({ "elsewhere/part/index.ts": 'export const word = "new";' })).toEqual(["a"]);
  expect(printedBy(project, "a")).toBe("new");

  expect(save({ "plugins/b/index.ts": 'console.log("moved");' })).toEqual([expect.stringContaining("both named b")]);
  rmSync(join(project, "plugins/b.ts"));
  expect(save()).toEqual(["b"]);
  expect(printedBy(project, "b")).toBe("moved");
});

test("phrase files count, in any language, and before they exist", () => {
  const { project, save } = watching({
    "plugins/a.ts": `import { loadPhrases, plainText, type Phrase } from "typepawn/std";
      console.log(plainText(loadPhrases<{ word(): Phrase }>("a.phrases").word()));`,
  });
  expect(save()).toEqual([expect.stringContaining("a.phrases.txt was not found")]);
  expect(save({ "translations/a.phrases.txt": phrases("one") })).toEqual(["a"]);
  expect(save({ "translations/other.phrases.txt": "" })).toEqual([]);
  expect(save({ "translations/a.phrases.txt": phrases("three") })).toEqual(["a"]);
  expect(printedBy(project, "a")).toBe("three");
  expect(save({ "translations/de/a.phrases.txt": "// Deutsch" })).toEqual(["a"]);
  expect(readFileSync(join(project, "dist/addons/sourcemod/translations/de/a.phrases.txt"), "utf8")).toBe("// Deutsch");
});

test("so do includes, a new package.json, and another plugin's global declarations", () => {
  const { save } = watching({
    "plugins/a.ts": 'import "./common/types"; /** @native */ declare function Shop_Open(): void; Shop_Open();',
    "plugins/b.ts": "const score: Score = 2; console.log(score);",
    "plugins/common/types.d.ts": "type Score = number;",
  });
  expect(save()).toEqual(["a", "b"]);
  expect(save({ "plugins/common/types.d.ts": "type Score = string;" })).toEqual([
    "a",
    expect.stringContaining("TS2322"),
  ]);
  expect(save({ "plugins/b.ts": 'const score: Score = "2";' })).toEqual(["b"]);
  expect(save({ "include/shop.inc": "stock void Shop_Open() {}" }).at(-1)).toContain("shop.inc");
  expect(save({ "include/shop.inc": "native void Shop_Open();" })).toContain("a");
  expect(save({ "package.json": "{}" })).toEqual(["a", "b"]);
});

test("the watcher stops when Typepawn is upgraded under it", async () => {
  const project = writeFiles(scratchFolder(), { "a.ts": "", "typepawn/compile.js": "old" });
  const build = new IncrementalBuild([join(project, "a.ts")], join(project, "dist"));
  const watcher = rebuilds(build, new Toolchain([join(project, "typepawn")]));
  await watcher.next();
  writeFiles(project, { "typepawn/compile.js": "newer" });
  await expect(watcher.next()).rejects.toThrow("Start the watcher again");
});

test("build --watch goes on after a refusal, and builds on save", async () => {
  const cwd = writeFiles(scratchFolder(), { "a.ts": "var a;" });
  const child = spawn(process.execPath, [...commandLine, "build", "a.ts", "--watch"], {
    cwd,
    stdio: ["ignore", "pipe", "ignore"],
  });
  onTestFinished(() => void child.kill());
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const nextLine = async () => (await lines.next()).value;
  expect(await nextLine()).toMatch(/^Failed in \d+ ms/);
  renameSync(join(writeFiles(cwd, { draft: 'console.log("saved");' }), "draft"), join(cwd, "a.ts"));
  expect([await nextLine(), await nextLine()]).toEqual([
    expect.stringContaining("a.smx"),
    expect.stringMatching(/^Built in/),
  ]);
  expect(printedBy(cwd, "a")).toBe("saved");
});
