import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { compile } from "../../codegen/compile.ts";
import { packageRoot } from "../../lib/support/package-root.ts";
import { readSmx } from "../../lib/formats/smx/read.ts";
import { runPlugin } from "../../lib/shim/index.ts";
import { build } from "../../tools/build/build.ts";
import { scratchFolder } from "../support/database.ts";
import { project } from "./support.ts";

const greeter = {
  "main.ts": 'import { greet } from "./wörds/greet";\nconsole.log(greet("Zoë"));\n',
  "wörds/greet.ts": "export const greet = (name: string): string => `Hi\n${name}`;\n",
};

function contentsOf(folder: string) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((item) => item.isFile());
  return Object.fromEntries(
    files
      .map((file) => join(file.parentPath, file.name))
      .map((path) => [path.slice(folder.length + 1), readFileSync(path)]),
  );
}

it("writes the .smx, the .sp, the include and the phrases of a file at any path", async () => {
  const out = scratchFolder();
  const entry = project({
    "main.ts": `import { loadPhrases, type Phrase } from "typepawn/std";
      loadPhrases<{ hello(): Phrase }>("greetings");
      /** @native */
      export function Answer(): number { return 42; }`,
    "translations/greetings.txt": '"Phrases"\n{\n"hello"\n{\n"en" "Hello"\n}\n}',
    "translations/de/greetings.txt": '"Phrases"\n{\n"hello"\n{\n"de" "Hallo"\n}\n}',
    "translations/unrelated.txt": "",
  });
  await build([entry], out);
  expect(Object.keys(contentsOf(join(out, "addons/sourcemod"))).sort()).toEqual([
    "plugins/main.smx",
    "scripting/include/main.inc",
    "scripting/main.sp",
    "translations/de/greetings.txt",
    "translations/greetings.txt",
  ]);
});

it("gives the same bytes in any folder, whatever was built before, and holds no absolute path", () => {
  const entries = [project(greeter), project(greeter)];
  const first = compile(entries[0]);
  compile(project("console.log([1.5].map((n) => `${n}`).join());"));
  const second = compile(entries[1]);
  expect(Buffer.from(second.smx).equals(first.smx)).toBe(true);
  expect(second.sourcePawn).toBe(first.sourcePawn);
  const text =
    first.sourcePawn +
    readSmx(first.smx)
      .files.map(({ name }) => name)
      .join();
  expect(text).toContain("wörds/greet.ts");
  for (const path of [dirname(entries[0]), packageRoot]) expect(text).not.toContain(path);
});

it.each([
  ["a BOM and CRLF", (text: string) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
  ["UTF-16", (text: string) => Buffer.from(`\ufeff${text}`, "utf16le")],
])("reads sources saved with %s like clean ones", (_, save) => {
  const { smx } = compile(
    project(Object.fromEntries(Object.entries(greeter).map(([path, text]) => [path, save(text)]))),
  );
  expect(runPlugin(smx).output).toBe("Hi\nZoë\n");
  expect(Buffer.from(smx).equals(compile(project(greeter)).smx)).toBe(true);
});

it("leaves earlier output whole when any plugin of a build is refused", async () => {
  const out = scratchFolder();
  const good = project({ "main.ts": "console.log(1);", "other.ts": "console.log(2);" });
  const other = join(dirname(good), "other.ts");
  await build([good, other], out);
  const before = contentsOf(out);
  writeFileSync(good, "console.log(3);");
  writeFileSync(other, "const half = [1, 2][1 / 2];");
  await expect(build([good, other], out)).rejects.toThrow("TP301");
  expect(contentsOf(out)).toEqual(before);
});

it("refuses two plugins of one name", async () => {
  await expect(build([project(""), project("")], scratchFolder())).rejects.toThrow("both named main");
});

it("gives one generic function hundreds of instances", () => {
  const calls = Array.from({ length: 350 }, (_, n) => `total += same({ field${n}: 1 }).field${n};`);
  const source = `const same = <T>(value: T): T => value; let total = 0; ${calls.join("\n")} console.log(total);`;
  expect(runPlugin(compile(project(source)).smx).output).toBe("350\n");
});
