import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { ts } from "ts-morph";
import { expect, test } from "vitest";
import { bindIncludes } from "../../../codegen/bindings/bind.ts";
import { IncludeError, includeLimits } from "../../../codegen/bindings/read/limits.ts";
import { fixtureText, folderWith } from "./support.ts";

const times = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => line(index)).join("\n");

test.each([
  ["native void A(int x", '1: Expected ")", but found the end of the file'],
  ["\n\nnative void A(int x y);", '3: Expected ")", but found "y"'],
  ["native void A(int x = );", '1: Expected a default value, but found ")"'],
  ["\nstock void A() {\n if (1) {\n}", '2: This "{" is never closed'],
  ["stock void A() { ( }", '1: This "}" closes nothing'],
  ["methodmap A { native void B(); }", '1: Expected "public", "property" or "}", but found "native"'],
  ["<html>", '1: Expected a declaration, but found "<"'],
  ["/* never\nclosed", "1: This comment is never closed"],
  ["\n#if 1", "2: This #if has no #endif"],
  ["#endif", "1: This #endif has no #if"],
  ['#if "a" +\n#endif', "1: The condition of this #if is not a constant"],
  ["#import <a>", "1: Unknown directive #import"],
  ["#error Needs SourceMod 2", "1: #error Needs SourceMod 2"],
  ["#define F(%1) %1\nenum { A = F(1", "2: The arguments of F are never closed"],
  ["methodmap A < B {}\nmethodmap B < A {}", "1: The parents of this methodmap are nested more than 64 deep"],
  ["FFPS\0\0\0", "1: This is not a text file"],
])("%j is refused with its place", (text, message) => {
  const file = join(folderWith({ "api.inc": text }), "api.inc");
  expect(() => bindIncludes([file])).toThrow(`${file}:${message}`);
});

const doubling = `#define M0 1\n${times(40, (n) => `#define M${n + 1} M${n} + M${n}`)}\nenum { A = M40 }`;

test.each([
  ["size", " ".repeat(includeLimits.fileBytes + 1), "larger than 4 MB"],
  ["brackets", `enum { A = ${"(".repeat(100_000)}1${")".repeat(100_000)} }`, "nested more than 64 deep"],
  ["signs", `#define A ${"- ".repeat(100_000)}1`, "nested more than 64 deep"],
  ["#if blocks", "#if 1\n".repeat(100_000), "#if blocks are nested more than 64 deep"],
  ["macro depth", times(1000, (n) => `#define M${n} M${n + 1}`), "Macros are nested more than 64 deep"],
  ["macro growth", doubling, "Macros expand to more than 200000 tokens"],
  ["parameters", `native A(${"a, ".repeat(100_000)}a);`, "more than 64 parameters"],
  ["typesets", `typeset A { ${"function void ();".repeat(1000)} }`, "A has more than 256 forms"],
])("the limit on %s holds", (_, text, message) => {
  expect(() => bindIncludes([join(folderWith({ "api.inc": text }), "api.inc")])).toThrow(message);
});

test("includes may form a cycle, but not an endless chain", () => {
  const chain = Object.fromEntries(Array.from({ length: 70 }, (_, n) => [`f${n}.inc`, `#include "f${n + 1}"`]));
  const folder = folderWith({ ...chain, "a.inc": '#include "b"\nnative A();', "b.inc": '#include "a"' });
  expect(bindIncludes([join(folder, "a.inc")]).modules[0].natives).toBe(1);
  expect(() => bindIncludes([join(folder, "f0.inc")])).toThrow("Includes are nested more than 64 deep");
});

test("a body that nests too deeply costs only its own stock", () => {
  const text = `stock void A() ${"{".repeat(100_000)}${"}".repeat(100_000)}`;
  const { modules } = bindIncludes([join(folderWith({ "api.inc": text }), "api.inc")]);
  expect(modules[0].unbound).toMatchObject([{ name: "A", what: "stock" }]);
});

test("a missing file and a folder are named", () => {
  const folder = folderWith({});
  for (const path of [join(folder, "api.inc"), folder])
    expect(() => bindIncludes([path])).toThrow(`${path}: There is no such file`);
});

const pieces =
  `native forward enum struct methodmap property typedef typeset functag funcenum function public static const
  stock operator view_as Handle Function any Float: this class ... ( ) { } [ ] < > , ; : = & ~ " ' \\ /* */ // @ 0 1.0e99`
    .split(/\s+/)
    .concat("\n", "\n#if ", "\n#else\n", "\n#endif\n", "\n#define ", "\n#endinput\n", "\u2028");

const edit = fc.record({
  at: fc.nat(),
  remove: fc.oneof(fc.nat(3), fc.nat(40), fc.constant(Infinity)),
  insert: fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: "binary", maxLength: 3 })),
});

test("a cut or corrupt include gives well-formed TypeScript or an error with a place", () => {
  const file = join(folderWith({}), "api.inc");
  const originals = fc.constantFrom(fixtureText("shop.inc"), fixtureText("legacy.inc"));
  const outcomes = new Set<string>();
  const property = fc.property(originals, fc.array(edit, { minLength: 1, maxLength: 3 }), (original, edits) => {
    const words = original.split(/\b/);
    for (const { at, remove, insert } of edits) words.splice(at % (words.length + 1), remove, insert);
    writeFileSync(file, words.join(""));
    try {
      const [{ text }] = bindIncludes([file]).modules;
      const parsed = ts.createSourceFile("api.ts", text, ts.ScriptTarget.Latest) as {
        parseDiagnostics?: ts.Diagnostic[];
      };
      expect(parsed.parseDiagnostics!.map(({ messageText }) => messageText)).toEqual([]);
      outcomes.add("bound");
    } catch (error) {
      if (!(error instanceof IncludeError)) throw error;
      expect(error.message).toMatch(/api\.inc:\d+: \S/);
      outcomes.add("refused");
    }
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.TYPEPAWN_FUZZ_RUNS ?? 300) });
  expect(outcomes.size).toBe(2);
});
