import { cpSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { compile, type CompileOptions } from "../../../codegen/compile.ts";
import { runPlugin } from "../../../lib/shim/index.ts";
import { filesUnder } from "../../../lib/support/files.ts";
import { build } from "../../../tools/build/build.ts";
import { BuildCache } from "../../../tools/build/cache.ts";
import { Store } from "../../../tools/build/store.ts";
import { Toolchain } from "../../../tools/build/toolchain.ts";
import { writeFiles } from "../../support/cli.ts";
import { scratchFolder } from "../../support/database.ts";

const phrases = (text: string) => `"Phrases"\n{\n"word"\n{\n"en" "${text}"\n}\n}\n`;
const contentsOf = (folder: string) =>
  filesUnder(folder).map((path) => [path, readFileSync(join(folder, path), "hex")]);

const sources = {
  "package.json": "{}",
  "plugins/a.ts": 'import { word } from "./common/word";\nconsole.log(word);',
  "plugins/b.ts": "console.log(2);",
  "plugins/common/word/index.ts": 'export const word = "one";',
};

function building(files: Record<string, string> = sources) {
  const [project, folder, compiler] = [writeFiles(scratchFolder(), files), scratchFolder(), scratchFolder()];
  writeFiles(compiler, { "compile.js": "1" });
  const open = () => new BuildCache(folder, new Toolchain([compiler]));
  /** Builds as a new process would, and gives the names of the plugins that had to be compiled. */
  const run = async (changed: Record<string, string> = {}, options: CompileOptions = {}) => {
    writeFiles(project, changed);
    const cache = open();
    const keep = vi.spyOn(cache, "keep");
    await build([join(project, "plugins")], join(project, "dist"), options, cache);
    return keep.mock.calls.map(([, , { name }]) => name);
  };
  const printed = (name: string) =>
    runPlugin(readFileSync(join(project, `dist/addons/sourcemod/plugins/${name}.smx`))).output;
  return { project, folder, compiler, open, run, printed };
}

test("a build from the cache gives the bytes of a cold one, and compiles only what changed", async () => {
  const { project, open, run, printed } = building({
    ...sources,
    "plugins/b.ts": "/** @native */ export function Twice(n: number): number { return n * 2; }",
  });
  expect(await run()).toEqual(["a", "b"]);
  expect(await run()).toEqual([]);
  expect(await run({ "plugins/common/word/index.ts": 'export const word = "two";' })).toEqual(["a"]);
  expect(printed("a")).toBe("two\n");

  const [cached, cold] = [scratchFolder(), scratchFolder()];
  await build([join(project, "plugins")], cached, {}, open());
  await build([join(project, "plugins")], cold);
  expect(contentsOf(cached)).toEqual(contentsOf(cold));
  expect(filesUnder(cached)).toContain("addons/sourcemod/scripting/include/b.inc");

  expect(await run(sources)).toEqual(["b"]);
  expect(printed("a")).toBe("one\n");
});

test("content counts, not size or time", async () => {
  const { project, run, printed } = building({ "plugins/b.ts": "console.log(2);" });
  const file = join(project, "plugins/b.ts");
  utimesSync(file, 1000, 1000);
  await run();
  writeFileSync(file, "console.log(3);");
  utimesSync(file, 1000, 1000);
  expect(await run()).toEqual(["b"]);
  expect(printed("b")).toBe("3\n");
  expect(await run({ "plugins/b.ts": "console.log(3);" })).toEqual([]);
});

test("a new file that an import now means is a change", async () => {
  const { run, printed } = building();
  await run();
  expect(await run({ "plugins/common/word.ts": 'export const word = "nearer";' })).toEqual(["a"]);
  expect(printed("a")).toBe("nearer\n");
});

test("so is a phrase file, or a nearer one; other languages are copied anew", async () => {
  const { project, run } = building({
    "plugins/a.ts": `import { loadPhrases, type Phrase } from "typepawn/std";
      loadPhrases<{ word(): Phrase }>("words.phrases");`,
    "translations/words.phrases.txt": phrases("one"),
  });
  const shipped = (path: string) => readFileSync(join(project, "dist/addons/sourcemod/translations", path), "utf8");
  await run();
  expect(await run({ "translations/de/words.phrases.txt": "eins" })).toEqual([]);
  expect(shipped("de/words.phrases.txt")).toBe("eins");
  await expect(run({ "translations/words.phrases.txt": '"Phrases"\n{\n}\n' })).rejects.toThrow('"word"');
  expect(await run({ "translations/words.phrases.txt": phrases("one") })).toEqual([]);
  expect(await run({ "plugins/translations/words.phrases.txt": phrases("nearer") })).toEqual(["a"]);
  expect(shipped("words.phrases.txt")).toBe(phrases("nearer"));
});

test("so is an include that makes a declared native a stock", async () => {
  const { run } = building({ "plugins/a.ts": "/** @native */ declare function Shop_Open(): void; Shop_Open();" });
  await run();
  const stock = "stock void Shop_Open() {}";
  await expect(run({ "include/shop/menu.inc": stock })).rejects.toThrow("menu.inc");
  expect(await run({ "include/shop/menu.inc": "native void Shop_Open();" })).toEqual(["a"]);
  expect(await run()).toEqual([]);
  await expect(run({ "include/shop/menu.inc": stock })).rejects.toThrow("menu.inc");
});

test("so is an option, the compiler, or the folder that debug paths start from", async () => {
  const { compiler, run } = building({ "plugins/b.ts": "console.log(2);" });
  await run();
  expect(await run({}, { compiler: "builtin" })).toEqual([]);
  expect(await run({}, { collectAlways: true })).toEqual(["b"]);
  writeFiles(compiler, { "compile.js": "2" });
  expect(await run()).toEqual(["b"]);
  expect(await run({ "package.json": "{}" })).toEqual(["b"]);
});

test("nothing is kept from a build during which the compiler changed", () => {
  const { project, folder, compiler, open } = building();
  const [cache, entry] = [open(), join(project, "plugins/b.ts")];
  writeFiles(compiler, { "compile.js": "changed" });
  cache.keep(entry, {}, compile(entry));
  expect(readdirSync(folder)).toEqual([]);
});

test("a file saved during a build is compiled by the next", () => {
  const { project, open } = building();
  const entry = join(project, "plugins/b.ts");
  const plugin = compile(entry);
  writeFileSync(entry, "console.log(3);");
  open().keep(entry, {}, plugin);
  expect(open().find(entry, {})).toBeUndefined();
});

test("a plugin may still lean on another's global declarations", async () => {
  const { run, printed } = building({
    "plugins/a.ts": 'import "./common/types";',
    "plugins/b.ts": "const score: Score = 2; console.log(score);",
    "plugins/common/types.d.ts": "type Score = number;",
  });
  await run();
  expect(printed("b")).toBe("2\n");
  expect(await run()).toEqual(["b"]);
  await expect(run({ "plugins/common/types.d.ts": "type Score = string;" })).rejects.toThrow("TS2322");
});

test("a damaged cache is mended", async () => {
  const { folder, run, printed } = building({ "plugins/b.ts": "console.log(2);" });
  await run();
  // One is the list of inputs, and the other the plugin.
  expect(readdirSync(folder)).toHaveLength(2);
  for (const file of readdirSync(folder).map((name) => join(folder, name))) {
    const whole = readFileSync(file);
    const flipped = whole.map((byte, index) => (index === whole.length >> 1 ? byte ^ 1 : byte));
    for (const damaged of [Buffer.alloc(0), whole.subarray(0, -1), flipped]) {
      writeFileSync(file, damaged);
      expect(await run()).toEqual(["b"]);
      expect(printed("b")).toBe("2\n");
      expect(await run()).toEqual([]);
    }
  }
});

test("a kept plugin has its text, and a miss reads none of those kept before", () => {
  const { project, open } = building({ "plugins/b.ts": 'console.log("Привет");' });
  const [cache, entry] = [open(), join(project, "plugins/b.ts")];
  const plugin = compile(entry);
  cache.keep(entry, {}, plugin);
  expect(cache.find(entry, {})!.sourcePawn).toBe(plugin.sourcePawn);

  writeFileSync(entry, "console.log(3);");
  const read: number[] = [];
  const find = cache.store.find.bind(cache.store);
  cache.store.find = (key, accept) => find(key, (content) => (read.push(content.length), accept(content)));
  expect(cache.find(entry, {})).toBeUndefined();
  expect(read).toHaveLength(1);
  expect(read[0]).toBeLessThan(plugin.smx.length);
});

test("a cache that cannot be written is done without", async () => {
  const { project } = building();
  const cache = new BuildCache(join(project, "package.json/cache"), new Toolchain([]));
  expect(await build([join(project, "plugins/b.ts")], scratchFolder(), {}, cache)).toHaveLength(1);
});

test("an entry under another's name is not believed", () => {
  const [first, second] = [new Store(scratchFolder()), new Store(scratchFolder())];
  first.keep("a", "", Buffer.from("of a"));
  second.keep("b", "", Buffer.from("of b"));
  cpSync(...([first, second].map(({ folder }) => join(folder, readdirSync(folder)[0])) as [string, string]));
  expect(first.find("a", String)).toBe("of a");
  expect(second.find("b", String)).toBeUndefined();
});

test("past its limit the cache drops what was used longest ago, and nobody else's files", () => {
  const store = new Store(writeFiles(scratchFolder(), { "notes.txt": "x".repeat(5000) }), 2500);
  for (const key of ["a", "b"]) store.keep(key, "", Buffer.alloc(1000));
  for (const name of readdirSync(store.folder)) utimesSync(join(store.folder, name), 1000, 1000);
  store.find("a", String);
  store.keep("c", "", Buffer.alloc(1000));
  expect(["a", "b", "c"].filter((key) => store.find(key, String))).toEqual(["a", "c"]);
  expect(readdirSync(store.folder)).toContain("notes.txt");
});
