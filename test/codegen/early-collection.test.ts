import { expect, test } from "../../lib/shim/vitest.ts";
import { compiledSource } from "../support/compile.ts";

const source = `
import { Action, collectGarbageIfNear, plugin, RegServerCmd } from "typepawn/sourcemod";

plugin({ name: "Churn", heapKilobytes: 512 });

const kept: number[][] = [];
for (let n = 0; n < 1000; n++) kept.push([n]);

RegServerCmd("quiet", () => {
  collectGarbageIfNear();
  return Action.Plugin_Handled;
});
function madeBeforeCollecting(): string {
  const own = "a".repeat(200);
  collectGarbageIfNear();
  return own;
}
RegServerCmd("hold", () => {
  const own = madeBeforeCollecting();
  for (let n = 0; n < 1000; n++) kept[n] = [n, n];
  console.log(own === "a".repeat(200));
  return Action.Plugin_Handled;
});
RegServerCmd("busy", () => {
  for (let n = 0; n < 200; n++) kept[n] = [n, n];
  return Action.Plugin_Handled;
});
`;

test("collectGarbageIfNear takes the collections out of the work that follows it", ({ start }) => {
  const server = start({ plugins: [compiledSource(source)] });
  const costOf = (command: string): number => {
    const before = server.counters.instructions;
    server.command(command);
    return server.counters.instructions - before;
  };
  const turns = Array.from({ length: 150 }, () => ({ quiet: costOf("quiet"), busy: costOf("busy") }));
  const collections = turns.map(({ quiet }) => quiet).filter((cost) => cost > 1000);
  expect(collections.length).toBeGreaterThan(2);
  expect(collections.length).toBeLessThan(20);
  expect(Math.max(...turns.map(({ busy }) => busy))).toBeLessThan(Math.min(...collections));
});

test("it spares what only a local holds", ({ start }) => {
  expect(start({ plugins: [compiledSource(source)] }).command("hold")).toBe("true");
});
