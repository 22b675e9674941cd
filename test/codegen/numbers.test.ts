// What Node cannot judge about numbers: their cost, their way into natives, and wraps.
import { expect, it } from "vitest";
import { compile, type CompileOptions } from "../../codegen/compile.ts";
import type { Program } from "../../codegen/ir/ir.ts";
import { runPlugin } from "../../lib/shim/index.ts";
import { suiteEntries } from "../../tools/build/suite.ts";
import { compiled } from "../support/compile.ts";
import { project } from "./support.ts";

function built(source: string, options: CompileOptions = {}) {
  let program!: Program;
  const { smx } = compile(project(source), { ...options, onLinked: (linked) => (program = linked) });
  const hasDoubles = program.functions.some(({ at }) => /runtime\/(double|natural|real)/.test(at.file));
  const kindOf = (name: string) => program.functions.find((func) => func.name === name)?.params[0].type;
  return { ...runPlugin(smx), hasDoubles, kindOf };
}

it("links no doubles for integers and floats, however their fractions are written", () => {
  const { output, errorLog, hasDoubles } = built(`
    import { GetGameTime, GetVectorLength, PrintToServer } from "typepawn/sourcemod";
    const SHARE = 0.25;
    const counts = new Map<string, number>([["a", parseInt("12") | 0]]);
    const n = counts.get("a")!;
    const third: float = n / 3;
    let height = 100.0;
    let longest = 0.0;
    let nearest = Infinity;
    for (let turn = 0; turn < n; turn++) height -= 2.5;
    const side = [1.5, 2, 0];
    longest = Math.max(longest, GetVectorLength(side));
    nearest = Math.min(nearest, longest);
    const root: float = Math.sqrt(n + 4) * (n > 1 ? 0.5 : 1);
    PrintToServer("%.1f %d", n / 8, Math.round(n / 8));
    const anything: unknown = third;
    console.log(third * SHARE, height === 70, longest / n > 0.2, Math.floor(nearest), root, (n / 5) | 0, anything, GetGameTime() < 1e9);`);
  expect({ output, errorLog }).toEqual({ output: "1.5 2\n1 true true 2 2 2 4 true\n", errorLog: [] });
  expect(hasDoubles).toBe(false);
});

it("makes a double only of what one reaches", () => {
  const { output, kindOf } = built(`
    function whole(n: number): void { for (const each of [n]) console.log(each); }
    function wide(n: number): void { for (const each of [n]) console.log(each); }
    const [counts, shares] = [new Map<string, number>(), new Map<string, number>()];
    const steps: ((n: number) => number)[] = [(n) => n + 1];
    const scales: ((n: number) => number)[] = [(n) => n / 2];
    const [ids, rates]: [number[], number[]] = [[5], []];
    counts.set("a", 7);
    shares.set("a", 0.5);
    rates.push(scales[0](1));
    for (const n of [counts.get("a")!, steps[0](1), ...ids.slice(), Math.floor(ids[0] * 0.6)]) whole(n);
    for (const n of [shares.get("a")!, ...rates.slice()]) wide(n);`);
  expect(output).toBe("7\n2\n5\n3\n0.5\n0.5\n");
  expect([kindOf("whole"), kindOf("wide")]).toEqual(["int", "tagged"]);
});

it("hands a double to a native as the 32-bit kind that it takes", () => {
  const { output, errorLog } = built(`
    import { ArrayList, GetVectorLength, PrintToServer, SetRandomSeed, SortIntegers, viewAs, type FormatArg } from "typepawn/sourcemod";
    const say = (...values: FormatArg[]): void => PrintToServer("%.1f %d", ...values);
    for (const n of [4]) {
      const half = n / 2;
      const rounded = Math.round(half * 1.4);
      PrintToServer("%.2f %d %x %.1f", half, half, -n >>> 0, rounded);
      say(half, rounded);
      using list = new ArrayList();
      list.Push(half);
      const stored = list.Get(0);
      PrintToServer("%.1f %.1f %.1f %d", n, stored, list.Get(0), parseInt("ffffffff", 16));
      const sizes = [rounded, 1];
      SortIntegers(sizes, 2);
      const sides = [n - 1, n, 0].map((side) => side / 2);
      console.log(viewAs<float>(list.Get(0)), sizes.join(), GetVectorLength(sides));
      for (const seed of [half, half / 4, half * 1e10, NaN]) {
        try { SetRandomSeed(seed); } catch (error) { console.log(\`\${error}\`); }
      }
    }`);
  expect(errorLog).toEqual([]);
  expect(output.split("\n")).toEqual([
    "2.00 2 fffffffc 3.0",
    "2.0 3",
    "4.0 2.0 2.0 -1",
    "2 1,3 2.5",
    "RangeError: A number with a fraction cannot be used as an integer; round it first",
    "RangeError: The number does not fit in a 32-bit integer",
    "RangeError: NaN cannot be used as an integer; test it with Number.isNaN",
    "",
  ]);
});

it("with checkWraps, names the line of each wrap that is not marked as meant, even under a try", () => {
  const { output, errorLog } = built(
    `const [most, least] = [2147483647, -2147483648];
    const exact: double = most * 2;
    console.log((most * 31 + 1) | 0, Math.imul(most, 3), (most + 1) / 2, exact, most - 1, least * 1);
    setTimeout(() => console.log(most + 1));
    setTimeout(() => { try { console.log(least - 1); } catch { console.log("caught"); } });
    setTimeout(() => console.log(least * -1));
    setTimeout(() => console.log(-least));
    setTimeout(() => { let count = most; console.log(++count); });
    setTimeout(() => { const half: float = 0.5; for (const n of [2 ** 24, most - 99]) console.log(Math.floor(n + half), n + half); });`,
    { checkWraps: true },
  );
  expect(output).toBe(
    "2147483618 2147483645 1073741824 4294967294 2147483646 -2147483648\ncaught\n16777216 16777216\n",
  );
  expect(
    errorLog.map(
      (text) => `${/Line (\d+), \S*main\.ts/.exec(text)?.[1]}: ${/: (.*) (?:wraps|is rounded)/.exec(text)?.[1]}`,
    ),
  ).toEqual([
    "4: 2147483647 + 1",
    "5: -2147483648 - 1",
    "6: -2147483648 * -1",
    "7: 0 - -2147483648",
    "8: 2147483647 + 1",
    "9: 2147483548",
  ]);
});

it("keeps all the digits of a cvar, a config's value and a column", () => {
  const { output, errorLog } = built(`
    import { doubleCvar, readConfig, writeText } from "typepawn/std";
    import { column, LocalDatabase, sql } from "typepawn/std/sql";
    const share = doubleCvar("share", 0.6);
    console.log(Math.ceil(25 * share.value));
    share.value = 1 / 3;
    writeText("keep.cfg", '"Keep" { "ms" "2592000000.5" }');
    console.log(share.value, readConfig("keep.cfg").section("Keep").double("ms", 0));
    const db = new LocalDatabase(":memory:");
    console.log(db.queryOne(sql\`SELECT CAST(\${1800000000123} AS CHAR) AS at, NULL AS none\`, { at: column.double, none: column.double }));
    try { db.query(sql\`SELECT \${1800000000123} AS at\`, { at: column.double }); } catch (error) { console.log(\`\${error}\`); }`);
  expect(errorLog).toEqual([]);
  expect(output.split("\n")).toEqual([
    "15",
    "0.3333333333333333 2592000000.5",
    "{ at: 1800000000123, none: 0 }",
    "SqlError: SQLite gives a number in 32 bits: for column.double, select CAST(… AS CHAR)",
    "",
  ]);
});

it("Date.now follows the server's clock, with milliseconds that never go back", () => {
  const { output } = built(`
    import { GetTime } from "typepawn/sourcemod";
    let last = Date.now();
    const start = last;
    for (let turn = 1; turn <= 12; turn++) setTimeout(() => {
      const now = Date.now();
      if (now <= last || Math.floor(now / 1000) !== GetTime()) console.log("wrong", turn, now, last);
      last = now;
      if (turn === 12) console.log(Math.abs(now - start - 3600) < 1000);
    }, turn * 300);`);
  expect(output).toBe("true\n");
});

it("our ban and match plugins link no doubles", () => {
  const entries = suiteEntries().filter((entry) => /plugins.(sourcebans|match)/.test(entry));
  expect(entries.length).toBeGreaterThan(10);
  const linksDoubles = (entry: string) => /ts_\w*fromWords\(/.test(compiled(entry).sourcePawn);
  expect(entries.filter(linksDoubles)).toEqual([]);
  expect(linksDoubles("test/language/programs/doubles.ts")).toBe(true);
});
