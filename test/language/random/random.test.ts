// RANDOM_PROGRAMS and RANDOM_SEED make a longer or a different run.
import { expect, test } from "vitest";
import { mismatches, onShim } from "./compare.ts";

const count = Number(process.env.RANDOM_PROGRAMS ?? 200);
const seed = Number(process.env.RANDOM_SEED ?? 1);

test.for([false, true])(
  "random programs print what Node prints (collecting always: %s)",
  { timeout: 0 },
  async (collectAlways) => {
    const route = { options: { collectAlways }, hosts: [onShim] };
    const found = await mismatches(2 * seed + Number(collectAlways), Math.ceil(count / 2), [route]);
    expect(found.join("\n\n")).toBe("");
  },
);

test("a route that prints something else is reported, with a small program", async () => {
  const silent = (smx: Uint8Array): string[] => onShim(smx).filter((line) => !line.startsWith("echo"));
  const [report] = await mismatches(1, 4, [{ options: {}, hosts: [silent] }], 1);
  expect(report).toMatch(/Node \["echo[^]*export .*function main/);
});
