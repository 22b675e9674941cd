// Random numbers and dates give on real SourceMod what they give in Node, by both routes to a .smx.
import { expect, test, vi } from "vitest";
import { compile } from "../../codegen/compile.ts";
import { differences, property } from "../language/numbers/properties.ts";
import { printedBySourceMod } from "./support/index.ts";

const count = Number(process.env.RANDOM_NUMBERS ?? 100);
const seed = Number(process.env.RANDOM_SEED ?? 2);

test.for([
  ["numbers", "builtin", "UTC"],
  ["numbers", "spcomp", "UTC"],
  ["dates", "builtin", "America/New_York"],
  ["dates", "spcomp", "Australia/Adelaide"],
] as const)("random %s by the %s route, in the zone %s", async ([name, compiler, zone], { onTestFinished }) => {
  vi.stubEnv("TZ", zone);
  onTestFinished(() => void vi.unstubAllEnvs());
  const made = property(name, seed, count, zone);
  const printed = await printedBySourceMod(compile(made.path, { compiler }).smx, made.expected.length);
  expect(differences(made, printed)).toEqual([]);
});
