// RANDOM_PROGRAMS and RANDOM_SEED make a longer or a different run.
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { compile } from "../../../codegen/compile.ts";
import { packageRoot } from "../../../lib/support/package-root.ts";
import { project } from "../../codegen/support.ts";
import { scratchFolder } from "../../support/database.ts";
import { compareRandom, judge, type Tally } from "./compare.ts";
import { HeapCheck, runChecked } from "./heap-check.ts";

const count = Number(process.env.RANDOM_PROGRAMS ?? 200);
const seed = Number(process.env.RANDOM_SEED ?? 1);

test("programs that belie their types do what Node does or raise an error", { timeout: 0 }, async () => {
  const plain = await compareRandom(2 * seed, count * 0.8, [{ options: {} }]);
  const collecting = await compareRandom(2 * seed + 1, count * 0.2, [{ options: { collectAlways: true } }]);
  for (const { mismatches, same, raised, heapChecks } of [plain, collecting]) {
    expect(mismatches.join("\n\n")).toBe("");
    expect(Math.min(same, raised, heapChecks)).toBeGreaterThan(0);
  }
});

test("garbage is a mismatch, and so is an error where no type was belied", () => {
  const tally: Tally = { same: 0, raised: 0, heapChecks: 0, mismatches: [] };
  const expected = [Infinity, 0, 0, 0].map((soundLines, id) => ({ lines: [`${id} 5;`], soundLines }));
  judge(["sound", "garbage", "raises", "silent"], expected, ["0 error", "1 1130102784;", "2 error"], tally);
  expect(tally.mismatches.map((text) => text.split("\n")[1])).toEqual(["sound", "garbage", "silent"]);
  expect(tally.raised).toBe(1);
});

test("the heap check finds what an unchecked write has broken", () => {
  const writes = {
    "poke(numbers, 2, 999999)": /has no shape/,
    "poke(none, -1, 1)": /through undefined/,
    "poke(numbers, -1, 40)": /overlap|free room/,
    "poke(numbers, 4, 9)": /9 elements in 1 cells/,
    "poke(numbers, 9, 99)": /holds 99, no object/,
    "poke(numbers, 1, 9)": undefined,
  };
  const store = relative(scratchFolder(), join(packageRoot, "codegen/runtime/array-store"));
  const entry = project(`
    import { poke } from "${store.replaceAll("\\", "/")}";
    import { GetTime } from "typepawn/sourcemod";
    const none: number[] = [];
    const numbers = [1, 2];
    const names = ["a"];
    ${Object.keys(writes)
      .map((write, index) => `if (GetTime() === ${index + 1}) ${write};`)
      .join("\n")}
    setTimeout(() => console.log(none.length, numbers.length, names.pop()));`);
  let check!: HeapCheck;
  const { smx } = compile(entry, { onLinked: (program, memory) => (check = new HeapCheck(program, memory)) });
  Object.values(writes).forEach((expected, index) => {
    const { flaw } = runChecked(smx, check, { unixTime: index + 1 });
    expect(flaw).toEqual(expected && expect.stringMatching(expected));
  });
});
