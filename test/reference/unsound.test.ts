// RANDOM_PROGRAMS and RANDOM_SEED make a longer or a different run.
import { expect, test } from "vitest";
import { compareRandom } from "../language/unsound/compare.ts";
import { printedBySourceMod } from "./support/index.ts";

const count = Number(process.env.RANDOM_PROGRAMS ?? 100);
const seed = Number(process.env.RANDOM_SEED ?? 2);

test(`${count} programs that belie their types are safe on SourceMod by both routes`, { timeout: 0 }, async () => {
  const { mismatches, same, raised } = await compareRandom(seed, count, [
    { options: {}, host: printedBySourceMod },
    { options: { compiler: "spcomp" }, host: printedBySourceMod },
  ]);
  expect(mismatches.join("\n\n")).toBe("");
  // Once on the shim, and twice on SourceMod.
  expect(same + raised).toBe(3 * count);
});
