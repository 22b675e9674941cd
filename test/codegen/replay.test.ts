// A build takes over what earlier ones have elaborated, and must give just what it would have given alone.
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile, CompileError, type CompileOptions } from "../../codegen/compile.ts";
import type { World } from "../../codegen/elaborate/core/world.ts";
import { createWorld, inKeptWorld } from "../../codegen/elaborate/create-world.ts";
import { exportedApi } from "../../codegen/elaborate/exported-api.ts";
import { elaborateProgram } from "../../codegen/elaborate/program.ts";
import { loadSources } from "../../codegen/frontend/project.ts";
import { normalizePath } from "../../codegen/frontend/resolve.ts";
import { withoutSerials } from "../../codegen/types/type.ts";
import { digestOf } from "../../lib/support/digest.ts";
import { suiteEntries } from "../../tools/build/suite.ts";
import { languagePrograms } from "../language/support.ts";
import { project } from "./support.ts";

function outcome(entry: string, options?: CompileOptions) {
  try {
    const { smx, sourcePawn, include, inputs } = compile(entry, options);
    return { smx: digestOf(smx), sourcePawn, include, inputs };
  } catch (error) {
    if (error instanceof CompileError) return error.message;
    throw error;
  }
}

const alone = (entry: string) => outcome(entry, { fromScratch: true });

/** The entries are built in turn and then in reverse, so that each follows the others. */
function expectAsAlone(entries: string[]) {
  const expected = new Map(entries.map((entry) => [entry, alone(entry)]));
  for (const entry of [...entries, ...entries.toReversed()]) expect(outcome(entry), entry).toEqual(expected.get(entry));
  return [...expected.values()];
}

test("plugins that change what a shared file's code must be do not change it for each other", () => {
  const from = (names: string) => `import { ${names} } from "./shared";\n`;
  const files = {
    "shared.ts": `import { OnMapEnd } from "typepawn/sourcemod";
export interface Row { size: number; note?: string }
export const rowOf = (size: number): Row => ({ size });
export const hooks: (() => void)[] = [];
export const total = (sizes: number[]): number => sizes.reduce((sum, size) => sum + size, 0);
export function show(row: Row): void { row.size++; console.log(row.size, total([row.size]), limit); }
export const even = (n: number) => n === 0 || isOdd(n - 1);
const isOdd = (n: number): boolean => n !== 0 && even(n - 1);
export function all<T>(items: T[]): string { return items.join(); }
OnMapEnd(() => hooks.forEach((hook) => hook()));
export let limit = total([1, 2]);`,
    "main.ts": `${from("even, rowOf, show")}show(rowOf(1)); console.log(even(2));`,
    "doubles.ts": `${from("hooks, rowOf, show")}hooks.push(() => show(rowOf(hooks.length / 3)));`,
    "shapes.ts": `${from("rowOf, show, total")}
const row = Object.freeze(rowOf(total(new Array<number>(2))));
show(row); show({ note: "", size: 2 }); console.log(Object.keys(row).length);
/** @native @stateless */
export function BeforeTheGlobals(): void { show(rowOf(1)); }`,
    "refused.ts": `${from("all, show, rowOf")}show(rowOf(1)); console.log(all([{ a: 1 }]), [new Map<number, number>()].join());`,
  };
  const folder = dirname(project(files));
  const outcomes = expectAsAlone(["main", "doubles", "refused", "shapes"].map((name) => join(folder, `${name}.ts`)));
  expect(outcomes.map((each) => typeof each)).toEqual(["object", "object", "string", "object"]);
});

test("a file that has not changed follows its phrases, and the natives that others declare", () => {
  const phrases = (text: string) => `"Phrases"\n{\n"hello"\n{\n"en" "${text}"\n}\n}\n`;
  const main = `import { greet } from "./shared";\ngreet();\n`;
  const entry = project({
    "shared.ts": `import { loadPhrases, type Phrase } from "typepawn/std";
const phrases = loadPhrases<{ hello(): Phrase }>("hello");
declare function Tell(value: number): void;
export function greet(): void { Tell(phrases.hello() ? 1 : 0); }`,
    "main.ts": main,
    "translations/hello.txt": phrases("Hello"),
  });
  const first = outcome(entry);
  writeFileSync(join(entry, "../translations/hello.txt"), phrases("Good day"));
  expect(outcome(entry)).toHaveProperty("sourcePawn", expect.stringContaining("Good day"));
  writeFileSync(entry, `${main}declare function Tell(...values: number[]): void;`);
  expect(outcome(entry)).toEqual(alone(entry));
  writeFileSync(join(entry, "../translations/hello.txt"), phrases("Hello"));
  writeFileSync(entry, main);
  expect(outcome(entry)).toEqual(first);
});

test("too long a chain of inferred results is refused, also if most of it is replayed", () => {
  const links = Array.from({ length: 199 }, (_, n) => `export function f${n}() { return f${n + 1}(); }`);
  const from = 'import { f0 } from "./chain";\n';
  const entry = project({
    "chain.ts": `${links.join("\n")}\nfunction f199() { return 1; }`,
    "main.ts": `${from}f0();`,
  });
  expect(outcome(entry)).toHaveProperty("smx");
  writeFileSync(entry, `${from}function first() { return f0(); } first();`);
  expect(outcome(entry)).toMatch(/chain.ts:200:1 - error TP105: Over 200 functions/);
});

test("a chain that exhausts the stack in another way is refused too", () => {
  const sum = (n: number) => `${"1 + (".repeat(20)}f${n + 1}()${")".repeat(20)}`;
  // TypeScript meets them last to first, and so needs no depth.
  const links = Array.from({ length: 150 }, (_, n) => `function f${n}() { return ${sum(n)}; }`).reverse();
  const entry = project(`export function f150() { return 1; }\n${links.join("\n")}\nf0();`);
  expect(outcome(entry)).toMatch(/main.ts - error TP105: Its declarations depend/);
});

function buildOf(entry: string) {
  const sources = loadSources([entry]);
  return { sources, entry: sources.program.getSourceFile(normalizePath(entry))!, pluginName: "main" };
}

/** Every property of all that the typed tree holds, also those that these programs' code would not show. */
function treeIn(world: World) {
  const numbers = new Map<object, number>([[elaborateProgram(world, exportedApi(world)), 0]]);
  const show = (part: unknown): unknown => {
    if (typeof part === "function") return show(part());
    if (typeof part !== "object" || part === null) return part;
    if (Array.isArray(part)) return part.map(show);
    if ("key" in part) return withoutSerials(String(part.key));
    if ("pos" in part) return part.pos;
    if ("line" in part) return JSON.stringify(part);
    return `@${numbers.get(part) ?? numbers.set(part, numbers.size).get(part)}`;
  };
  const lines: string[] = [];
  for (const [object] of numbers) {
    const properties = Object.entries(object).filter(([, value]) => value !== undefined);
    lines.push(
      JSON.stringify(properties.sort(([a], [b]) => (a < b ? -1 : 1)).map(([name, value]) => [name, show(value)])),
    );
  }
  return lines;
}

test("no build leaves a mark on the tree that the next one takes over", () => {
  const chosen = languagePrograms.filter(({ name }) => /^(closures|dictionaries|exceptions)\b/.test(name));
  const entries = [...chosen.map(({ path }) => path), project(`console.log([1, 2].join());`)];
  expect(entries).toHaveLength(4);
  for (const entry of entries) inKeptWorld(buildOf(entry), false, treeIn);
  for (const entry of entries) {
    const [kept, fresh] = [inKeptWorld(buildOf(entry), false, treeIn), treeIn(createWorld(buildOf(entry)))];
    const first = fresh.findIndex((line, index) => line !== kept[index]);
    expect(kept[first], entry).toBe(fresh[first]);
  }
});

test("after an edit, hardly any of the libraries' code is elaborated again", () => {
  const text = `import { command, intCvar } from "typepawn/std";
const times = intCvar("sm_times", 1, { description: "How often" });
command("sm_hello", { description: "Greets" }, (caller) => caller.reply(\`Hello \${times.value}\`));`;
  const entry = normalizePath(project(text));
  const elaborated = () =>
    inKeptWorld(buildOf(entry), false, (world) => {
      elaborateProgram(world, exportedApi(world));
      return world.findings.begun.map((node) => node.getSourceFile().fileName);
    });
  elaborated();
  writeFileSync(entry, `${text}\n// Edited`);
  const files = elaborated();
  expect(files).toContain(entry);
  expect(files.filter((file) => file !== entry).length).toBeLessThan(100);
});

describe.runIf(process.env.TYPEPAWN_REPLAYS === "all")("in any order, and twice over", () => {
  test("the suite's plugins are as they are alone", () => void expectAsAlone(suiteEntries()), 1_000_000);
  test("so are the language programs", () => void expectAsAlone(languagePrograms.map(({ path }) => path)), 1_000_000);
});
