import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { bindIncludes } from "../../codegen/bindings/bind.ts";
import { Catalogue } from "../../codegen/bindings/check/catalogue.ts";
import { checkDeclarations } from "../../codegen/bindings/check/check.ts";
import { readIncludes } from "../../codegen/bindings/includes.ts";
import type { Bindings } from "../../codegen/bindings/write/module.ts";
import { sourcemodStocks } from "../../codegen/interop/stock-finder.ts";
import { sourcemodVariadics } from "../../codegen/interop/variadics.ts";
import { folderWith, moduleFiles, typeErrors } from "../codegen/bindings/support.ts";
import { providedNames, shippedDeclarations, sourcemodNames } from "./api/names.ts";
import { includeFolder } from "./support/index.ts";

const names = readdirSync(includeFolder()).filter((name) => name.endsWith(".inc"));
const files = names.map((name) => join(includeFolder(), name));
let modules: Bindings[];

beforeAll(() => {
  modules = bindIncludes(files).modules;
});

test("every include binds, and the result type-checks", () => {
  expect(names).toEqual(expect.arrayContaining(["sourcemod.inc", "sdktools.inc", "left4dhooks.inc"]));
  expect(modules).toHaveLength(files.length);
  expect(typeErrors(modules)).toEqual([]);
});

test("left4dhooks.inc binds alone, with no other include at hand", () => {
  const parts = names.filter((name) => name.startsWith("left4dhooks"));
  const folder = folderWith(Object.fromEntries(parts.map((name) => [name, readFileSync(join(includeFolder(), name))])));
  const alone = bindIncludes([join(folder, "left4dhooks.inc")]).modules;
  expect(alone[0].natives).toBe(modules.find(({ name }) => name === "left4dhooks")!.natives);
  expect(typeErrors(alone)).toEqual([]);
});

test("every native, forward and stock that a plain search finds is declared or listed", () => {
  const lost = modules.flatMap(({ name, text, unbound }) => {
    const source = readFileSync(join(includeFolder(), `${name}.inc`), "utf8").replace(/\/\/.*|\/\*[^]*?\*\//g, "");
    const declared = [...source.matchAll(/^(?:native|forward|stock) [^(=;\n]*?(\w+)\s*\(/gm)].map((match) => match[1]);
    const isKept = (each: string): boolean =>
      text.includes(` function ${each}(`) || unbound.some((left) => left.name === each);
    return declared.filter((each) => !isKept(each)).map((each) => `${name}: ${each}`);
  });
  expect(lost).toEqual([]);
});

test("only natives that take an array of arrays are left out", () => {
  const left = modules.flatMap(({ unbound }) => unbound).filter(({ what }) => what === "native");
  expect(left.filter(({ reason }) => !/array of arrays/.test(reason!))).toEqual([]);
});

test("the compiler reads the generated declarations as the includes have them", () => {
  const { compared, mismatches, skipped } = checkDeclarations(files, [], folderWith(moduleFiles(modules)));
  expect(mismatches).toEqual([]);
  expect(skipped).toEqual([]);
  expect(compared).toBeGreaterThan(3000);
});

test("lib/sourcemod agrees with the includes, name by name", () => {
  const { compared, mismatches, skipped } = checkDeclarations(files);
  expect(mismatches).toEqual([]);
  expect(skipped).toEqual([]);
  expect(compared).toBeGreaterThan(3000);
});

test("typepawn/sourcemod has every name of SourceMod's includes that is not deprecated", () => {
  const wanted = sourcemodNames(files);
  const provided = providedNames();
  expect(wanted.length).toBeGreaterThan(3000);
  expect(wanted.filter((name) => !provided.has(name))).toEqual([]);
});

test("the compiler knows each of SourceMod's stocks", () => {
  const stocks = shippedDeclarations(files).filter((each) => each.kind === "stock");
  const names = stocks.map(({ name }) => name).filter((name) => !/^(operator|__)/.test(name));
  expect(new Set(names)).toEqual(sourcemodStocks());
});

test("the compiler knows each of SourceMod's variadic natives", () => {
  const { natives } = new Catalogue(readIncludes(files, [], () => undefined));
  const variadic = [...natives].filter(([, { from, parameters }]) => from.shippedAs && parameters.at(-1)?.variadic);
  expect(new Map(variadic.map(([name, { parameters }]) => [name, parameters.length - 1]))).toEqual(sourcemodVariadics);
});
