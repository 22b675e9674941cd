// Random regular expressions give on real SourceMod what they give in Node.
import { expect, test } from "vitest";
import { project } from "../codegen/support.ts";
import { programFor } from "../language/regexp/cases.ts";
import { printedByNode } from "../language/support.ts";
import { compiledSource } from "../support/compile.ts";
import { printedBySourceMod } from "./support/index.ts";

const count = Number(process.env.RANDOM_PROGRAMS ?? 400);
const seed = Number(process.env.RANDOM_SEED ?? 2);

test.each(["builtin", "spcomp"] as const)("random patterns agree with Node by the %s route", async (compiler) => {
  const source = programFor(seed, count, 100);
  const lines = printedByNode(project(source)).split("\n").slice(0, -1);
  const printed = await printedBySourceMod(compiledSource(source, "patterns", { compiler }).smx, lines.length);
  const wrong = lines.flatMap((line, at) => (line === printed[at] ? [] : { node: line, ours: printed[at] }));
  expect(wrong.slice(0, 8)).toEqual([]);
});
