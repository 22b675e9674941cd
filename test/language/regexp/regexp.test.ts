import { expect, it, onTestFinished } from "vitest";
import { runPlugin, startServer } from "../../../lib/shim/index.ts";
import { project } from "../../codegen/support.ts";
import { compiledSource } from "../../support/compile.ts";
import { printedByNode } from "../support.ts";
import { programFor } from "./cases.ts";

const count = Number(process.env.RANDOM_PROGRAMS ?? 200);
const seed = Number(process.env.RANDOM_SEED ?? 1);

it("random patterns match, split, replace and fail to parse as in Node, and random names sort alike", () => {
  const source = programFor(seed, count, Math.min(count / 3, 600));
  const expected = printedByNode(project(source)).split("\n");
  const { output, errorLog } = runPlugin(compiledSource(source).smx);
  const lines = output.split("\n");
  const wrong = expected.flatMap((line, at) => (line === lines[at] ? [] : { node: line, ours: lines[at] }));
  expect({ errorLog, wrong: wrong.slice(0, 8) }).toEqual({ errorLog: [], wrong: [] });
  expect(expected.length).toBeGreaterThan(count * 6);
});

const traps = `
  import { Action, RegServerCmd } from "typepawn/sourcemod";
  const loop = /a*b|a/g;
  const traps: ((text: string) => unknown)[] = [
    (text) => /(a+)+b/.test(text),
    (text) => /^(a|aa|a?)*$/.test(text + "!"),
    (text) => /(.*){8}b/.test(text),
    (text) => /a*a*a*a*?b/.test(text),
    (text) => /(?=(a*))(?<=(a*))b/.test(text),
    (text) => /(?:(?=a*$)a)*b/.test(text),
    (text) => text.replace(/a*b|a/g, "x"),
    (text) => text.split(/a*b|(?=a*$)/),
    (text) => { while (loop.test(text)); },
    (text) => new RegExp("(a*)*" + text.slice(0, 1) + "b").test(text),
  ];
  /** @native */
  export function Trap(trap: number, length: number): void { traps[trap]("a".repeat(length)); }
  RegServerCmd("broken", () => {
    const text = "é".slice(0, 1) + "a" + "€".slice(1) + "€".slice(0, 2);
    console.log(text.replace(/[^a]/g, "?"), /(?<=^.{6})$/.test(text), /^.*a.{4}$/.test(text));
    return Action.Plugin_Handled;
  });
  RegServerCmd("limits", () => {
    for (const source of ["(a)\\\\1", "(a{99}){99}", "(".repeat(9999), "(?:){99999999999}", "\\\\p{L}"]) {
      try { new RegExp(source, "u"); } catch (error) { console.log(\`\${error}\`.split(": ").pop()); }
    }
    return Action.Plugin_Handled;
  });
`;

function serverWithTraps() {
  const server = startServer({ plugins: [compiledSource(traps, "traps")] });
  onTestFinished(() => server.close());
  return server;
}

it("takes time in proportion to the text, whatever the pattern", () => {
  const server = serverWithTraps();
  const cost = (trap: number, length: number) => {
    const before = server.counters.instructions;
    server.callNative("Trap", trap, length);
    return server.counters.instructions - before;
  };
  const growth = Array.from({ length: 10 }, (_, trap) => cost(trap, 4000) / cost(trap, 1000));
  expect(server.errors).toEqual([]);
  for (const ratio of growth) expect(ratio, growth.join()).toSatisfy((value: number) => value > 2 && value < 5.5);
});

it("takes a stray byte for one character, and says which limit a run-time pattern is past", () => {
  const server = serverWithTraps();
  expect(server.command("broken")).toBe("?a???? true true");
  expect(server.command("limits").split("\n")).toEqual([
    "A backreference cannot be matched in linear time",
    "It has over 4000 parts once repetitions are counted",
    "Its groups nest deeper than 50",
    "It has over 4000 parts once repetitions are counted",
    "Unicode properties need a pattern that is known when the plugin is built",
  ]);
});

it("links the matcher only where there is a pattern, and the parser only for one made at run time", () => {
  const linked = (code: string) =>
    ["Matcher", "Parser"].filter((name) => compiledSource(`console.log(${code});`).sourcePawn.includes(name));
  expect(linked('"a b".replace("a", "b").split(" ")[0]')).toEqual([]);
  expect(linked('new RegExp("a" + "+", "i").test("a")')).toEqual(["Matcher"]);
  expect(linked('new RegExp("a".repeat(2)).test("a")')).toEqual(["Matcher", "Parser"]);
});
