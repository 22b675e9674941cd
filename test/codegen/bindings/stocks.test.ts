import { join } from "node:path";
import { bindIncludes } from "../../../codegen/bindings/bind.ts";
import { describeUnbound } from "../../../codegen/bindings/write/module.ts";
import { compile } from "../../../codegen/compile.ts";
import { once } from "../../../lib/support/remember.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { refusalOf } from "../support.ts";
import { fixture, folderWith, moduleFiles } from "./support.ts";
import { tour } from "./toolbox.ts";

const toolbox = once(() => bindIncludes([fixture("toolbox.inc")]).modules);
const build = (main: string) => compile(join(folderWith({ ...moduleFiles(toolbox()), "main.ts": main }), "main.ts"));

test("translated stocks do what the originals do", ({ start }) => {
  const plugin = build('import { Toolbox_Tour } from "./toolbox"; Toolbox_Tour();');
  expect(start({ plugins: [plugin] }).console).toEqual(tour);
});

test("a plugin pays for no stock or variable that it does not use", () => {
  const { sourcePawn } = build('import { Toolbox_Count } from "./toolbox"; console.log(Toolbox_Count());');
  expect(sourcePawn).toContain("ToolsMade");
  expect(sourcePawn).not.toMatch(/ToolPrices|hammer|s_grid/);
});

test("what cannot be translated is listed with the reason, and so are its callers", () => {
  expect(toolbox()[0].unbound.map(describeUnbound)).toEqual([
    "macro TWICE",
    "stock Toolbox_FillTail: it lets a function write to a part of an array",
    "stock Toolbox_FillTwice: Toolbox_FillTail is not bound",
    "stock Toolbox_Jump: goto is not declared",
    "stock Toolbox_Unknown: Elsewhere is not declared",
    "stock OnMapEnd: it implements a forward, which the plugin has to do",
  ]);
});

test.each([
  ["a syntax error", "return 1 +;", 'line 1: Expected a value, but found ";"'],
  ["deep brackets", `return ${"(".repeat(5000)}1${")".repeat(5000)};`, "nested more than 128 deep"],
  ["an endless sum", `return 1${" + 1".repeat(20000)};`, "nested more than 128 deep"],
  ["a huge list", "int all[9999999] = { 1, 2, ... }; return all[1];", "more than 65536 values"],
  ["raw bytes", 'return strlen("\\x8B");', "bytes that may be no text"],
  ["code that TypeScript refuses", "int a = 1; int a = 2; return a;", "TypeScript refuses its translation"],
])("%s costs only its own stock", (_, body, reason) => {
  const folder = folderWith({ "api.inc": `stock int Faulty() { ${body} }\nstock int Sound() { return 1; }` });
  const [{ unbound, text }] = bindIncludes([join(folder, "api.inc")]).modules;
  expect(unbound).toMatchObject([{ name: "Faulty", reason: expect.stringContaining(reason) }]);
  expect(text).toContain("export function Sound()");
});

test.each(["Toolbox_Count", "Toolbox_Jump"])("%s is refused as a native", (name) => {
  const main = `import "./toolbox"; declare function ${name}(): number; ${name}();`;
  expect(refusalOf({ ...moduleFiles(toolbox()), "main.ts": main }).message).toContain(
    `${name} is a stock of toolbox.ts`,
  );
});
