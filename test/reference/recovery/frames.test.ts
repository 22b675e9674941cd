// The collector finds roots through the VM's own links between frames, which must hold across a native and an abort.
import { expect, test } from "vitest";
import { compiledSource } from "../../support/compile.ts";
import { isLogLine, withRealServer } from "../support/index.ts";

const source = `
  import { ThrowError } from "typepawn/sourcemod";
  import { isolate } from "typepawn/std";

  let kept = "";
  function churn(): void {
    for (let turn = 0; turn < 3000; turn++) kept = \`garbage \${turn}\`;
  }
  function nested(label: string, depth: number): void {
    const held = [\`\${label} \${depth}\`, \`\${depth * 7}\`];
    if (depth === 0) ThrowError("As deep as it goes");
    isolate(() => nested(\`\${label}+\`, depth - 1));
    isolate(churn);
    console.log(label, held.join());
  }
  nested("level", 3);
  console.log(kept);`;

test("a collection inside a native keeps the objects of every entry below it", async () => {
  const { smx } = compiledSource(source, "frames", { compiler: "builtin", collectAlways: true });
  await withRealServer({}, async (server) => {
    const start = server.output.length;
    await server.load("frames", smx);
    expect(server.output.slice(start).filter((line) => !isLogLine(line) && !line.startsWith("[SM]"))).toEqual([
      "level++ level++ 1,7",
      "level+ level+ 2,14",
      "level level 3,21",
      "garbage 2999",
    ]);
  });
});

// Each turn starts one cell deeper, so the stack runs out at every step of a call and of the collection that it starts.
const cutShort = `
  import { plugin, SortCustom1D, SplitString } from "typepawn/sourcemod";
  import { isolate, serverCommand } from "typepawn/std";

  plugin({ name: "Cut short", stackKilobytes: 16 });
  let made = 0;
  const fresh = (label: string): string => label + made++ % 1;
  let reached = 0;
  let makesFrom = 1_000_000;
  function endless(label: string, depth = 0): string {
    reached = depth;
    const held = depth < makesFrom ? label : fresh("x");
    return endless(label, depth + 1) + held;
  }
  function padded(cells: number, action: () => void): number {
    if (cells % 2 === 1) return wider(cells - 1, action, cells) + 1;
    if (cells > 0) return padded(cells - 2, action) + 1;
    isolate(action);
    return 0;
  }
  const wider = (cells: number, action: () => void, extra: number): number => padded(cells, action) + (extra < 0 ? wider(0, action, 0) : 0);
  function compare(a: number, b: number): number {
    const words = [fresh("a"), fresh("b")];
    isolate(() => endless(words[0]));
    return words.join() === "a0,b0" ? a - b : 0;
  }
  serverCommand("cut", {}, () => {
    const held = { first: fresh("first"), rest: [fresh("second"), 7, made > 0] };
    const part = { value: "" };
    SplitString(fresh("left-right"), fresh("-right"), part, 32);
    padded(0, () => endless(held.first));
    makesFrom = reached - 12;
    for (let cells = 0; cells < 14; cells++) padded(cells, () => endless(held.first));
    const numbers = [3, 1, 2];
    SortCustom1D(numbers, numbers.length, compare);
    console.log(held.first, held.rest.join(), part.value, numbers.join());
    endless(part.value);
  });`;

test("objects outlive calls and collections that run out of stack, also in a native's callback", async () => {
  const { smx } = compiledSource(cutShort, "cut", { compiler: "builtin", collectAlways: true });
  await withRealServer({}, async (server) => {
    await server.load("cut", smx);
    for (let turn = 0; turn < 2; turn++)
      expect((await server.command("cut")).filter((line) => !isLogLine(line))).toEqual([
        "first0 second0,7,true left 1,2,3",
      ]);
    const errors = server.errors().filter((line) => line.includes("Exception reported"));
    expect(errors.length).toBeGreaterThan(30);
    expect(errors.filter((line) => !/Not enough space on the (stack|heap)|nested too deeply/.test(line))).toEqual([]);
  });
});
