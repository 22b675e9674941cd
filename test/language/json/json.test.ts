import { expect, test } from "vitest";
import { runPlugin } from "../../../lib/shim/index.ts";
import { compiledSource } from "../../support/compile.ts";
import { jsonProgram } from "./cases.ts";

const count = Number(process.env.RANDOM_PROGRAMS ?? 20);
const seed = Number(process.env.RANDOM_SEED ?? 1);

function printedBy(source: string) {
  const { output, errorLog } = runPlugin(compiledSource(source).smx);
  expect(errorLog).toEqual([]);
  return output.split("\n").slice(0, -1);
}

test("random texts come back as in Node, or fail at the path that was spoiled", () => {
  const { source, lines } = jsonProgram(seed, count);
  expect(lines.filter((line) => line.startsWith("JSON at $.")).length).toBeGreaterThan(0);
  expect(lines).toContain("SyntaxError");
  expect(printedBy(source)).toEqual(lines);
});

test("an error says what is wrong and where, and the limits hold", () => {
  const printed = printedBy(String.raw`
    import { plugin } from "typepawn/sourcemod";
    plugin({ name: "Limits", heapKilobytes: 6000 });
    interface Rule { action: "kick" | "ban"; minutes?: number; words: Record<string, string[]> }
    interface Link { next?: Link }
    function attempt(action: () => string): void {
      try { console.log(action()); } catch (error) { console.log(String(error)); }
    }
    const rules = (text: string) => attempt(() => JSON.stringify(JSON.parse(text) as Rule[]));
    rules('[{ "action": "slap", "words": {} }]');
    rules('[{ "action": "ban", "words": {} }, { "action": "ban" }]');
    rules('[{ "action": "ban", "minutes": null, "words": {} }]');
    rules('[{ "action": "ban", "words": { "in game": ["a", {}] } }]');
    rules('"' + "é".repeat(30) + '"');
    rules('[\r\n  { "é": ban }]');
    rules('[{ "action"');
    rules('\ufeff[{ "action": "ban", "words": { "\\u0000\\ud800": [] } }]');
    const nested = (depth: number) => "[".repeat(depth) + "]".repeat(depth);
    attempt(() => String(JSON.stringify(JSON.parse(nested(200))).length));
    rules(nested(201));
    rules("[".repeat(100000));
    rules(" ".repeat(4096).repeat(1025));
    let chain: Link = {};
    for (let depth = 0; depth < 200; depth++) chain = { next: chain };
    attempt(() => JSON.stringify(chain));`);
  expect(printed).toEqual([
    'TypeError: JSON at $[0].action: expected "ban" or "kick", found "slap"',
    "TypeError: JSON at $[1].words: expected an object, found nothing",
    "TypeError: JSON at $[0].minutes: expected a number, found null",
    'TypeError: JSON at $[0].words["in game"][1]: expected a string, found an object',
    `TypeError: JSON at $: expected an array, found "${"é".repeat(19)}…`,
    "SyntaxError: Unexpected 'b' in JSON at line 2, column 10",
    "SyntaxError: Unexpected end of JSON input",
    '[{"action":"ban","words":{"\ufffd\ufffd":[]}}]',
    "400",
    "RangeError: The JSON nests more than 200 deep",
    "RangeError: The JSON nests more than 200 deep",
    "RangeError: The JSON is longer than 4194304 bytes",
    "RangeError: The JSON nests more than 200 deep",
  ]);
});
