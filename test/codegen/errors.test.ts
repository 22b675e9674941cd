import { compile } from "../../codegen/compile.ts";
import { describeError, runPlugin } from "../../lib/shim/index.ts";
import { expect, test } from "../../lib/shim/vitest.ts";
import { project } from "./support.ts";

const run = (source: string) => runPlugin(compile(project(source)).smx);

test("a run-time error names each .ts file, line and function on the way", () => {
  const { smx } = compile(
    project({
      "main.ts":
        'import { Shelf } from "./shelf";\nfunction fetch(): string {\n  return new Shelf().take(3);\n}\nconsole.log(fetch());',
      "shelf.ts":
        'export class Shelf {\n  items = ["a"];\n  take(index: number): string {\n    console.log("taking");\n    return this.items[index];\n  }\n}',
    }),
  );
  const text = describeError(runPlugin(smx).errors[0]).toString();
  expect(text).toMatch(
    /Index 3 is outside an array of length 1[^]*5, shelf\.ts::Shelf\.take[^]*3, main\.ts::fetch[^]*5, main\.ts::topLevel/,
  );
});

test.for([
  [
    "an exception",
    'function fail() {\n  throw new RangeError("too far");\n}\nfail();',
    /Uncaught RangeError: too far \(thrown at main\.ts:2 in fail\)/,
  ],
  [
    "a rejection",
    'async function fail() {\n  await null;\n  throw new Error("late");\n}\nfail();',
    /Uncaught Error: late \(thrown at main\.ts:3 in fail\)/,
  ],
  ["a wrong !", "console.log(new Map<number, number>().get(1)! + 1);", /marked with ! is undefined/],
  [
    "NaN as an integer",
    'import { SetRandomSeed } from "typepawn/sourcemod";\nSetRandomSeed(parseInt("x"));',
    /NaN cannot be used as an integer/,
  ],
  ["an integer remainder by zero", "const zero = [0]; console.log(1 % zero[0]);", /divi.* by zero/i],
  [
    "a full heap",
    'const all: string[] = []; for (;;) all.push("x".repeat(1000));',
    /heap of 2048 KB is full. Raise heapKilobytes/,
  ],
  [
    "endless recursion",
    "function dig(text: string): number { return dig(`${text.length}`) + text.length; } dig(``);",
    /stackKilobytes|stack/i,
  ],
] as const)("%s is a clear error", ([, source, message]) => {
  expect(run(source).errors[0].message).toMatch(message);
});

test("each of our own errors is an ordinary one that can be caught, and is then not logged", () => {
  const { output, errors } = run(`
    import { GetRandomInt } from "typepawn/sourcemod";
    const [none, zero] = [[] as number[], [0]];
    const attempts = [
      () => none[0],
      () => "ab"[2].length,
      () => 1 % zero[0],
      () => Math.trunc(1 / zero[0]),
      () => none.at(0)! + 1,
      () => GetRandomInt(0, parseInt("x")),
      () => Math.max(...none),
      () => "x".repeat(zero[0] - 1).length,
    ];
    for (const attempt of attempts) {
      let value = 7;
      try { value = attempt(); } catch (error) {
        console.log(value, error instanceof TypeError, error instanceof RangeError, error instanceof Error ? error.message : "");
      }
    }`);
  expect(output.trimEnd().split("\n")).toEqual([
    "7 false true Index 0 is outside an array of length 0",
    "7 false true Index 2 is outside a string of length 2",
    "7 false true Divide by zero",
    "7 false true Divide by zero",
    "7 true false A value marked with ! is undefined or null",
    "7 false true NaN cannot be used as an integer; test it with Number.isNaN",
    "7 false true Math.max needs at least one value",
    "7 false true Invalid count value: -1",
  ]);
  expect(errors).toEqual([]);
});

test("a latch opens again after a fault, and the fault that nobody catches is logged once with its stack", () => {
  const { output, errors } = run(`const rows: { id: number }[] = [];
    let busy = false;
    const firstId = (): number => rows[0].id;
    async function poll(): Promise<void> {
      if (busy) return console.log("still busy");
      busy = true;
      try {
        await Promise.resolve();
        console.log(\`row \${firstId()}\`);
      } finally {
        busy = false;
      }
    }
    poll().catch(() => console.log("failed"));
    setTimeout(() => void poll(), 100);
    setTimeout(() => {
      rows.push({ id: 4 });
      void poll();
    }, 300);`);
  expect(output).toBe("failed\nrow 4\n");
  expect(errors.map(({ message }) => message)).toEqual([
    "Uncaught RangeError: Index 0 is outside an array of length 0 (thrown at main.ts:3 in firstId, from main.ts:9 in poll)",
  ]);
});

test("integers wrap at 32 bits, floats have 32, and strings count bytes", () => {
  const { output } = run(`
    const [most, least] = [2147483647, -2147483648];
    console.log(most + 1, most * 2, Math.trunc(least / -1), (16777216 as float) + 1.0, "é😀".length, "é".toUpperCase());`);
  expect(output).toBe("-2147483648 -2 -2147483648 16777216 6 é\n");
});
