import { compile } from "../../../codegen/compile.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { compiledSource } from "../../support/compile.ts";
import { project, refusalOf } from "../support.ts";
import { shapes } from "./shapes.ts";

test("each shape of native crosses", ({ start }) => {
  expect(start({ plugins: [compiledSource(shapes.source)] }).console).toEqual(shapes.printed);
});

const imports = 'import { AskPluginLoad2, PrintToChatAll, type Format } from "typepawn/sourcemod";\n';

test.each([
  ["a stock's format that is no constant", "export function say(text: string) { PrintToChatAll(text); }", "TP402"],
  ["a format of a function with no values", "export function say(text: Format) { PrintToChatAll(text); }", "TP402"],
  ["a load handler that is added later", "export function add() { AskPluginLoad2(() => 0); }", "TP210"],
])("%s is refused", (_, source, code) => {
  expect(refusalOf(imports + source).message).toContain(code);
});

test.each([
  ["one of SourceMod's", "declare function GetEntityGravity(entity: number): float; GetEntityGravity(1);", {}],
  ["a deprecated one", "declare function IsPlayerInGame(client: number): boolean; IsPlayerInGame(1);", {}],
  ["a member", "declare class Cookie { constructor(); GetInt(client: number): number } new Cookie().GetInt(1);", {}],
  [
    "one in the project's includes",
    "declare function Paint(): void; Paint();",
    { "include/paint.inc": "stock void Paint() {}" },
  ],
])("a stock that is declared as a native is refused: %s", (_, source, others) => {
  expect(refusalOf({ "main.ts": source, ...others }).message).toMatch(/TP412: [\w.]+ is a stock of/);
});

test("a native is not taken for a stock in a comment or in another version of its include", () => {
  const source = "declare function Paint(): void; declare function Wash(): void; Paint(); Wash();";
  const include = "// stock void Wash() {}\n#if OLD\nstock void Paint() {}\n#else\nnative void Paint();\n#endif";
  expect(compile(project({ "main.ts": source, "include/paint.inc": include })).sourcePawn).toContain(
    "native void Wash",
  );
});

test("a file may import the type Format and declare the native itself", ({ start }) => {
  const source = `import type { Format, FormatArg, Ref, Size } from "typepawn/sourcemod";
    import { Format as format } from "./strings";
    const text = { value: "" };
    format(text, 8, "%d", 5);
    console.log(text.value);`;
  const strings = `import type { Format, FormatArg, Ref, Size } from "typepawn/sourcemod";
    export declare function Format(buffer: Ref<string>, size: Size, format: Format, ...args: FormatArg[]): number;`;
  expect(start({ plugins: [compile(project({ "main.ts": source, "strings.ts": strings }))] }).console).toEqual(["5"]);
});

test("a methodmap may hide Handle's Clone with a method of any form", ({ start }) => {
  const source = `import { DataPack, GetMyHandle, Handle } from "typepawn/sourcemod";
    declare class Text extends Handle {
      /** @native CreateDataPack */
      constructor();
      /** @native WritePackString */
      Clone(text: string, insert: boolean): void;
    }
    using text = new Text();
    text.Clone("a", false);
    const plain: Handle = text;
    using first = plain.Clone();
    using pack = new DataPack();
    using second: DataPack | null = pack.Clone(GetMyHandle());
    pack.WriteCell(7);
    second!.Reset();
    console.log(first !== null && first !== plain, second!.ReadCell());`;
  expect(start({ plugins: [compiledSource(source)] }).console).toEqual(["true 7"]);
});
