import { readFileSync } from "node:fs";
import fc from "fast-check";
import { ts } from "ts-morph";
import type { CompileOptions } from "../../../codegen/compile.ts";
import { compileModules } from "../random/batch.ts";
import { HeapCheck, runChecked } from "./heap-check.ts";
import { holes } from "./holes.ts";
import { presentKinds } from "./kinds.ts";
import { Writer } from "./writer.ts";

const prelude = readFileSync(new URL("prelude.ts", import.meta.url), "utf8");
const imports = 'import { begin, Box, echo, later, now, trip, wait } from "./prelude";\n';
const dice = fc.noBias(fc.array(fc.nat(), { minLength: 97, maxLength: 97 }));

function programFrom(id: number, rolls: number[]): string {
  let rolled = 0;
  const writer = new Writer(id, (limit) => rolls[rolled++ % rolls.length] % limit);
  const declarations = [writer.kind, writer.other].flatMap(({ declaration }) => declaration?.split("\n") ?? []);
  let hole: string | undefined;
  while (!hole) hole = writer.pick(holes)(writer);
  const notes = 'let out = "";\nfunction note(text: string): void { out += `${text};`; }';
  return [...new Set(declarations), notes, hole].join("\n");
}

export function programsFrom(seed: number, count: number): string[] {
  return fc.sample(dice, { seed, numRuns: count }).map((rolls, id) => programFrom(id, rolls));
}

interface Expected {
  lines: string[];
  /** How many lines were printed before a value first belied its type. */
  soundLines: number;
}

/** Time is simulated: each timer runs once the promise jobs of the last are done, as in Node. */
async function expectedFrom(programs: string[]): Promise<Expected[]> {
  const expected = programs.map((): Expected => ({ lines: [], soundLines: Infinity }));
  const blocks = programs.map(
    (text) => `{${text.replace(/\/\*(\d+) (\w+)\*\//g, 'claim($1, "$2", ').replaceAll("/**/", ")")}}`,
  );
  const compilerOptions = { target: ts.ScriptTarget.ES2023 };
  const { outputText } = ts.transpileModule([prelude.replaceAll("export ", ""), ...blocks].join("\n"), {
    compilerOptions,
  });
  const claim = (id: number, name: string, value: unknown): unknown => {
    const own = expected[id];
    if (!presentKinds.find((kind) => kind.name === name)!.is(value))
      own.soundLines = Math.min(own.soundLines, own.lines.length);
    return value;
  };
  const timers: { due: number; run: () => void }[] = [];
  let time = 0;
  const setTimeout = (run: () => void, delay: number): number => timers.push({ due: time + delay, run });
  const log = (line: string): number => expected[parseInt(line)].lines.push(line);
  new Function("claim", "console", "setTimeout", `"use strict";${outputText}`)(claim, { log }, setTimeout);
  for (;;) {
    await new Promise(setImmediate);
    const next = timers.sort((a, b) => a.due - b.due).shift();
    if (!next) return expected;
    time = next.due;
    next.run();
  }
}

/** Whether `actual` is Node's line up to some point, at which an error was raised, and perhaps caught. */
function isCutShort(actual: string, line: string): boolean {
  if (actual.endsWith(" error")) return true;
  const [own, nodes] = [actual, line].map((text) => text.replace(/^\d+ /, "").split(";"));
  // Node's own error hides what it had noted.
  if (nodes.length === 1) return own.includes("caught");
  return own.find((note, index) => note !== nodes[index]) === "caught";
}

export interface Tally {
  same: number;
  raised: number;
  heapChecks: number;
  mismatches: string[];
}

/** A way to build, and a host beside the shim. That gives the lines printed, knowing how many to wait for. */
export interface Route {
  options: CompileOptions;
  host?: (smx: Uint8Array, count: number) => Promise<string[]>;
}

export function judge(programs: string[], expected: Expected[], printed: string[], tally: Tally): void {
  const actual = programs.map((): string[] => []);
  for (const line of printed) (actual[parseInt(line)] ?? tally.mismatches).push(line);
  expected.forEach(({ lines, soundLines }, id) => {
    const own = actual[id];
    const at = lines.findIndex((line, index) => line !== own[index]);
    if (own.length === lines.length && at < 0) tally.same++;
    else if (own.length === lines.length && at >= soundLines && isCutShort(own[at], lines[at])) tally.raised++;
    else tally.mismatches.push(`Node ${JSON.stringify(lines)}, compiled ${JSON.stringify(own)}\n${programs[id]}`);
  });
}

/** Each program prints what Node prints, or raises an error once a value has belied its type. */
export async function compareBatch(programs: string[], routes: Route[], tally: Tally): Promise<void> {
  const entry = programs.map((_, id) => `import "./program${id}";`).join("\n");
  const own = programs.map((text, id): [string, string] => [`program${id}`, imports + text]);
  const checks: HeapCheck[] = [];
  const onLinked: CompileOptions["onLinked"] = (program, memory) => checks.push(new HeapCheck(program, memory));
  const builds = routes.map(({ options }) => ({ ...options, onLinked }));
  const plugins = compileModules(new Map([["prelude", prelude], ["random", entry], ...own]), builds);
  const expected = await expectedFrom(programs);
  for (const [index, { options, host }] of routes.entries()) {
    // Only the built-in writer says where its globals are.
    if (options.compiler !== "spcomp") {
      const { output, errorLog, flaw } = runChecked(plugins[index], checks[index]);
      tally.mismatches.push(...errorLog, ...(flaw ? [flaw] : []));
      tally.heapChecks += checks[index].runs;
      judge(programs, expected, output.split("\n").slice(0, -1), tally);
    }
    const count = expected.reduce((sum, { lines }) => sum + lines.length, 0);
    if (host) judge(programs, expected, await host(plugins[index], count), tally);
  }
}

const batchSize = 250;

export async function compareRandom(seed: number, count: number, routes: Route[]): Promise<Tally> {
  const tally: Tally = { same: 0, raised: 0, heapChecks: 0, mismatches: [] };
  for (let done = 0; done < count; done += batchSize)
    await compareBatch(programsFrom(seed * 1_000_000 + done, Math.min(batchSize, count - done)), routes, tally);
  return tally;
}
