// RANDOM_PROGRAMS and RANDOM_SEED make a longer or a different run.
import { expect, test } from "vitest";
import { mismatches, onShim } from "./compare.ts";

const count = Number(process.env.RANDOM_PROGRAMS ?? 200);
const seed = Number(process.env.RANDOM_SEED ?? 1);

test(
  `${count} random programs print what Node prints, also when every allocation collects`,
  { timeout: 0 },
  async () => {
    const routes = [false, true].map((collectAlways) => ({ options: { collectAlways }, hosts: [onShim] }));
    expect((await mismatches(seed, count, routes)).join("\n\n")).toBe("");
  },
);

test("a route that prints something else is reported, with a small program", async () => {
  const run = (smx: Uint8Array): string[] => onShim(smx).filter((line) => !line.startsWith("echo"));
  const [report] = await mismatches(seed, 4, [{ options: {}, hosts: [run] }], 2);
  expect(report).toMatch(/Node \["echo[^]*export .*function main/);
});
