import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { refusals } from "../../codegen/diagnostics/catalogue.ts";
import { packageRoot } from "../../lib/support/package-root.ts";
import { refusalOf, type Files } from "./support.ts";

const phrases = (declared: string, file = '"Phrases"\n{\n"hello"\n{\n"#format" "{1:s}"\n"en" "Hello {1}"\n}\n}') => ({
  "main.ts": `import { loadPhrases, type Phrase } from "typepawn/std";\nloadPhrases<{ ${declared} }>("greetings"); // here`,
  "translations/greetings.txt": file,
});

// The line to be blamed is the only one, or the one marked "here". The two spcomp entries are in spcomp.test.ts.
const fixtures: Record<Exclude<keyof typeof refusals, `spcomp${string}`>, (string | Files)[]> = {
  unreadableFile: [{ "other.ts": "" }],
  typeError: ['const n: number = "one";', "let = ;", 'import { x } from "./missing"; console.log(x);'],
  packageImport: ['import { readFileSync } from "node:fs";', 'import "lodash";'],
  suppression: ['// @ts-ignore here\nconst n: number = "one";', "// @ts-nocheck"],
  tooLarge: [
    `console.log(${"(".repeat(450)}1${")".repeat(450)});`,
    `console.log(${"[".repeat(100_000)});`,
    " ".repeat(9 << 20),
  ],
  // TypeScript 6.0 recurses without end on this.
  uncheckable: [
    "try { for (const n of (() => { try { throw 1; } catch { throw 2; } finally {} return [1]; })()) if (n > 4) break; } finally {}",
  ],
  any: ["let value: any = 1;", 'let value; value = JSON.parse("1"); console.log(value.length);'],
  varDeclaration: ["var n = 1;"],
  regularExpression: ['/(a)\\1/.test("a");', 'new RegExp("(");', "/(a{99}){99}/;", "/[\\ud83d]/;"],
  bigInt: ["console.log(1n);"],
  generator: ["async function* count() { yield 1; }"],
  evaluation: ['eval("1");', 'new Function("return 1");'],
  prototype: ["class A {} console.log(A.prototype);"],
  dynamicKey: ["class Scores { [name: string]: number }", "const copy = { ...[1] };"],
  unsupportedSyntax: [
    "namespace A { export const b = 1; } const all = A;",
    "declare global { const b: number; }",
    "let n = 1; export default n;",
    "function local() { class A { static { console.log(1); } } }",
    "class A { hook?(): number } console.log(new A().hook?.());",
    "class A { static hook?(): number } console.log(A.hook?.());",
    "class A { n = 1; constructor() { return { n: 2 }; } }",
    "class A { get n() { return 1; } } class B extends A { set n(_: number) {} } console.log(new B().n);",
    "class A { static n = 1; } class B extends A { static reset() { this.n = 0; } }",
    "class A { static n = 1; static up() { this.n++; } } class B extends A { static go() { this.up(); } }",
    "class A { static n = 1; static get() { return this.n; } } class B extends A { static n = 2; static get() { return super.get(); } }",
    "async function later() { return { then(done: (n: number) => void) { done(1); } }; }",
    "Promise.resolve({ then(done: (n: number) => void) { done(1); } });",
    {
      "main.ts": 'import { A as Base } from "./base"; class A extends Base { #n = 2; } new A();',
      "base.ts": "export class A { #n = 1; }",
    },
    "const sink = { set level(_: number) {} }; console.log(sink.level);",
    "class A { set level(_: number) {} } console.log(new A().level);",
    'const copy = { ...new Error("a") };',
    "const given: { a?: number } = { a: 2 }; const both = { get a() { return 1; }, ...given };",
    "const log: (text: string) => void = console.log;",
    "new Array<number>(3).map((_, index) => index);",
    "const list = [1]; delete list[0];",
    'class Ban { id = 1; } const ban = JSON.parse("{}") as Ban;',
    'const ids = JSON.parse("[]", (_, value: unknown) => value) as number[];',
  ],
  floatIntoNumber: [
    "console.log([1, 2][0.5]);",
    "function unused(list: string[], at: float): string { return list[at]; }",
    'import { SetRandomSeed } from "typepawn/sourcemod"; for (const n of [3]) SetRandomSeed(n / 2);',
  ],
  integerRange: ["console.log([1][3000000000]);", "enum Size { Huge = 3000000000 } console.log(Size.Huge);"],
  nulInString: ['console.log("a\\0b");', 'console.log("\\ud800");'],
  arrayLayout: [
    "const whole = [1]; const mixed: (number | string)[] = whole;",
    "function sum(row: float[]): void { const plain: number[] = row; } sum([0.5]);",
    "function first(list: number[] | string[]) { return list[0]; }",
  ],
  unsupportedType: ["function show(day: WeakRef<Error>): void {}"],
  unsupportedGlobal: ['console.log("a".normalize());', "console.log(Object.getOwnPropertyNames({ a: 1 }).length);"],
  notPrintable: ["console.log(`${{ a: 1 }}`);", "console.log([Promise.resolve(1)]);", "console.log(new Error());"],
  unboundMethod: ["class A { n = 1; get() { return this.n; } } const get = new A().get;"],
  missingField: ["const bare = { a: 1 }; const wide: { a: number; b?: number } = bare; wide.b = 2;"],
  mixedOperands: [
    'function same(a: string | number, b: string | number) { return a == b; } same(1, "1");',
    'console.log("" + { valueOf: () => 1, toString: () => "one" });',
  ],
  endlessGeneric: [
    "function nest<T>(value: T, n: number): number { return n ? nest([value], n - 1) : 0; } nest(1, 3);",
  ],
  localCapture: [
    "declare function Later(callback: () => void): void; function wait(n: number) { Later(() => console.log(n)); }",
  ],
  notAnObject: [
    'function size(value: { length: number }) { return value.length; } size("abc");',
    "function show(value: { toString(): string }) { return value.toString(); } show(1);",
    "function cut(value: string | { slice(from: number): string }) { return value.slice(1); }",
  ],
  interopType: ["declare function Takes(point: { x: number }): void; Takes({ x: 1 });"],
  notConstant: [
    'import { PrintToServer } from "typepawn/sourcemod"; function say(text: string) { PrintToServer(text); }',
  ],
  callbackValue: ["declare function Later(callback: () => void): void; function wait(run: () => void) { Later(run); }"],
  pluginInfo: [
    'import { plugin } from "typepawn/sourcemod"; plugin({ name: "A", folder: "../up" });',
    'import { plugin } from "typepawn/sourcemod"; plugin({ name: "A", heapKilobytes: 1 });',
  ],
  phraseFile: [phrases("hello(name: string): Phrase", '"Phrases" { "hello" {'), { "main.ts": phrases("")["main.ts"] }],
  unknownPhrase: [phrases("goodbye(): Phrase")],
  phraseArguments: [phrases("hello(): Phrase"), phrases("hello(count: number): Phrase")],
  callbackForm: ["declare function On(run: (() => boolean) | ((n: number) => void)): void; On((n: number) => n > 1);"],
  floatInAny: ['import type { Any } from "typepawn/sourcemod"; declare function Read(): Any; const f: float = Read();'],
  integerAsFloat: ['import { RequestFrame } from "typepawn/sourcemod"; RequestFrame((f: float) => console.log(f), 2);'],
  redeclaredVariadic: ["declare function SDKCall(...values: number[]): void; SDKCall(1, 2);"],
  stockAsNative: ["declare function IsNewVoteAllowed(): boolean; IsNewVoteAllowed();"],
};

it("has a fixture for each entry of the catalogue, and a code of its own for each", () => {
  const entries = Object.entries(refusals);
  expect([...Object.keys(fixtures), "spcompMissing", "spcompRejected"]).toEqual(entries.map(([name]) => name));
  expect(new Set(entries.map(([, make]) => make("", "", "").code)).size).toBe(entries.length);
});

it.each(Object.entries(fixtures))("refuses %s, at its line", (name, cases) => {
  for (const files of cases) {
    const [{ code, file, line = 1 }] = refusalOf(files).diagnostics;
    const text = String(typeof files === "string" ? files : (files["main.ts"] ?? ""));
    const expectedLine = Math.max(1, text.split("\n").findIndex((part) => part.endsWith(" here")) + 1);
    expect({ code, line }, text.slice(0, 100)).toEqual({ code: refusals[name]("", "", "").code, line: expectedLine });
    expect(file).toMatch(/main\.ts$/);
  }
});

it("shows the file, the line, the source, the reason and the fix", () => {
  const { message } = refusalOf({ "main.ts": 'import "./half";', "half.ts": "\nexport const half = [1, 2][1 / 2];" });
  expect(message.replace(/^.*[\\/]/, "")).toMatchInlineSnapshot(`
    "half.ts:2:28 - error TP301: A fraction flows to where only an integer will do, such as an index, an enum or a native's int.
      2 | export const half = [1, 2][1 / 2];
        |                            ^
      Fix: Round it with Math.trunc, Math.floor or Math.round."
  `);
});

it("says what to write instead of a common global or type", () => {
  expect(refusalOf("new Uint8Array(1);").message).toContain("Use a number[]");
  expect(refusalOf("type Tree = Tree[]; const tree: Tree = [];").message).toContain("It contains itself");
});

it("lists every code in the manual", () => {
  const manual = readFileSync(join(packageRoot, "docs/authors/subset.md"), "utf8");
  const codes = Object.values(refusals).map((make) => make("", "", "").code);
  expect(manual.match(/(?<=^\| )TP\d+/gm)).toEqual(codes);
});
