// One checker serves every build of a process, and library files are outlined instead of parsed.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ts } from "ts-morph";
import { expect, test } from "vitest";
import { compile, compileAll } from "../../codegen/compile.ts";
import { libraryExports, libraryImports, withNamedExports } from "../../codegen/frontend/outline.ts";
import { loadSources } from "../../codegen/frontend/project.ts";
import { normalizePath, resolveImport } from "../../codegen/frontend/resolve.ts";
import { runPlugin } from "../../lib/shim/run.ts";
import { filesUnder } from "../../lib/support/files.ts";
import { packageRoot } from "../../lib/support/package-root.ts";
import { project, refusalOf } from "./support.ts";

const output = (entry: string) => runPlugin(compile(entry).smx).output;
const beside = (entry: string, name: string, text: string) => writeFileSync(join(dirname(entry), name), text);

test("each library file's outline is what TypeScript's parser finds", () => {
  const paths = ["lib/std", "lib/sourcemod", "codegen/runtime"]
    .flatMap((folder) => filesUnder(packageRoot, folder))
    .filter((path) => path.endsWith(".ts") && !path.endsWith(".d.ts"))
    .map((path) => normalizePath(join(packageRoot, path)));
  const { program, checker } = loadSources([]);
  for (const path of paths) {
    const text = readFileSync(path, "utf8");
    const imports = ts.preProcessFile(text).importedFiles.map(({ fileName }) => resolveImport(fileName, path));
    expect(new Set(libraryImports(path)), path).toEqual(new Set(imports));
    expect(text, `${path}: globals belong in globals.d.ts`).not.toMatch(/^declare global/m);
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)!)!);
    const names = libraryExports(path)?.keys();
    if (names) expect(new Set(names), path).toEqual(new Set(exported.map(({ name }) => name)));
  }
});

test.each(["sourcemod", "std"])("a name from the barrel of %s opens only its own file", (folder) => {
  expect(withNamedExports(normalizePath(join(packageRoot, "lib", folder, "index.ts")))).not.toContain("export *");
});

test("a change reaches the files that import it, however far away", () => {
  const entry = project({
    "main.ts": 'import { half } from "./middle"; console.log(half);',
    "middle.ts": 'import { whole } from "./leaf"; export const half = whole + whole;',
    "leaf.ts": "export const whole = 4;",
  });
  expect(output(entry)).toBe("8\n");
  beside(entry, "leaf.ts", 'export const whole = "4";');
  expect(output(entry)).toBe("44\n");
});

test("a change that another plugin's build saw first is not missed", () => {
  const entry = project({
    "main.ts": 'import { value } from "./shared"; console.log(value);',
    "other.ts": 'import "./shared";',
    "shared.ts": "export const value = 1;",
  });
  expect(output(entry)).toBe("1\n");
  beside(entry, "shared.ts", 'export const value = "two";');
  loadSources([join(dirname(entry), "other.ts")]);
  expect(output(entry)).toBe("two\n");
});

test("an error is reported while it is there, and no longer", () => {
  const entry = project('const count: number = "one";');
  expect(() => compile(entry)).toThrow("TS2322");
  expect(() => compile(entry)).toThrow("TS2322");
  writeFileSync(entry, 'const count: number = "two";');
  expect(() => compile(entry)).toThrow("TS2322");
  writeFileSync(entry, "const count: number = 12345; console.log(count);");
  expect(output(entry)).toBe("12345\n");
});

test("an imported file may arrive and leave", () => {
  const entry = project('import { value } from "./late"; console.log(value);');
  expect(() => compile(entry)).toThrow("TS2307");
  beside(entry, "late.ts", "export const value = 3;");
  expect(output(entry)).toBe("3\n");
  rmSync(join(dirname(entry), "late.ts"));
  expect(() => compile(entry)).toThrow("TS2307");
});

test("a missing export's error names the module as it can be imported", () => {
  const main = 'import { no } from "./part"; import { none } from "typepawn/std"; console.log(no, none);';
  expect(refusalOf({ "main.ts": main, "part.ts": "export {};" }).diagnostics.map(({ reason }) => reason)).toEqual([
    `Module '"./part.ts"' has no exported member 'no'. (TS2305)`,
    `Module '"typepawn/std"' has no exported member 'none'. (TS2305)`,
  ]);
});

test("a plugin's global declarations are its own", () => {
  const use = "const score: Score = 2; console.log(score);";
  const entry = project({ "main.ts": `import "./types"; ${use}`, "types.d.ts": "type Score = number;" });
  expect(output(entry)).toBe("2\n");
  expect(() => compile(project(use))).toThrow("Cannot find name 'Score'");
});

test("files with no import or export are modules too, so two plugins may use one name", () => {
  const entries = ["1", "2"].map((value) => project(`const count = ${value}; console.log(count);`));
  expect(compileAll(entries).map(({ smx }) => runPlugin(smx).output)).toEqual(["1\n", "2\n"]);
});

const script = `function twice(n: number): number { return n * 2; }
  let calls = 20;
  const seen = new Set<string>();
  const cells = new Array<number>(2).fill(0);
  seen.add("a");
  cells[1]++;
  interface Point { x: number }
  /** @native */ declare function GetMaxHumanPlayers(): number;`;

test("the names of such a file can still be used with no import, also by a plugin that is built with it", () => {
  const entry = project({
    "main.ts": `import "./helpers"; import "./more";
      const point: Point = { x: 1, y: 2 };
      console.log(twice(++calls) + point.x + point.y, GetMaxHumanPlayers(), [...seen].join(), cells.join());`,
    "helpers.ts": script,
    "more.ts": "interface Point { y: number }",
    "other.ts": "console.log(twice(2));",
  });
  const plugins = compileAll([join(dirname(entry), "other.ts"), entry]);
  expect(plugins.map(({ smx }) => runPlugin(smx).output)).toEqual(["4\n", "45 32 a 0,1\n"]);

  expect(refusalOf({ "main.ts": 'import "./helpers"; twice("2");', "helpers.ts": script }).diagnostics).toEqual([
    expect.objectContaining({ reason: expect.stringContaining("TS2345") }),
  ]);
});
