// Random JSON is read and written on real SourceMod as it is in Node.
import { expect, test } from "vitest";
import { jsonProgram } from "../language/json/cases.ts";
import { compiledSource } from "../support/compile.ts";
import { printedBySourceMod } from "./support/index.ts";

const count = Number(process.env.RANDOM_PROGRAMS ?? 30);
const seed = Number(process.env.RANDOM_SEED ?? 2);

test.each(["builtin", "spcomp"] as const)("random JSON agrees with Node by the %s route", async (compiler) => {
  const { source, lines } = jsonProgram(seed, count);
  expect(await printedBySourceMod(compiledSource(source, "json", { compiler }).smx, lines.length)).toEqual(lines);
});
