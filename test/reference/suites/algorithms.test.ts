// The tests of TheAlgorithms/TypeScript, compiled with the code that they test and run on the shim.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { format, inspect } from "node:util";
import { ts } from "ts-morph";
import { expect, test } from "vitest";
import { filesUnder } from "../../../lib/support/files.ts";
import { setting } from "../support/settings.ts";
import { runOnNode, writesAny, type Files } from "./on-node.ts";
import { Results, type Result } from "./results.ts";
import { runTrials, type Trial } from "./trials.ts";

const root = setting("ALGORITHMS", "a checkout of TheAlgorithms/TypeScript");
const paths = filesUnder(root).filter((path) => /^(?!node_modules).*\/.*\.ts$/.test(path));
const sources: Files = Object.fromEntries(paths.map((path) => [path, readFileSync(join(root, path), "utf8")]));
const jest = readFileSync(new URL("jest.ts", import.meta.url), "utf8");

const tables = /\b(?:it|test)\.each\(/g;
const isTest = (path: string) => path.includes("/test/");

/** Jest's globals become an import, and its overloaded `each` one of two functions. No other byte changes. */
function withJest(path: string, each: (place: string) => string): string | undefined {
  if (path === "jest.ts") return jest;
  if (!isTest(path) || !(path in sources)) return sources[path];
  const from = posix.relative(posix.dirname(path), "jest");
  const globals = ["beforeEach", "describe", "eachRow", "eachValue", "expect", "it", "test"];
  const names = globals.filter((name) => !sources[path].includes(`\nconst ${name} =`));
  return `import { ${names} } from "${from}"; ${sources[path].replace(tables, (_, at) => each(`${path}:${at}`))}`;
}

function importedBy(path: string, found = new Set([path])): Set<string> {
  for (const { fileName } of ts.preProcessFile(sources[path]).importedFiles) {
    const imported = `${posix.join(posix.dirname(path), fileName)}.ts`;
    if (found.size < found.add(imported).size) importedBy(imported, found);
  }
  return found;
}

const pairsIn = (printed: string) =>
  [...printed.matchAll(/^@actual\n([^]*?)^@expected\n([^]*?)(?=^@)/gm)].map(([, actual, wanted]) => [actual, wanted]);

function trialOf(name: string): Trial | Result {
  const hasRows = new Map<string, boolean>();
  let onNode = "";
  const console = {
    log: (...values: unknown[]) => (onNode += `${format(...values)}\n`),
    dir: (value: unknown, options: object) => (onNode += `${inspect(value, options)}\n`),
  };
  type Each = (table: unknown[]) => unknown;
  const noteTable = (place: string, eachRow: Each, eachValue: Each) => (table: unknown[]) => {
    hasRows.set(place, table.every(Array.isArray));
    return hasRows.get(place) ? eachRow(table) : eachValue(table);
  };
  const choose = (place: string) => `noteTable("${place}", eachRow, eachValue)(`;
  const read = (path: string) => withJest(path, choose);
  const module = `./${name.replace(/\.ts$/, "")}`;
  runOnNode(read, `require("${module}"); require("./jest").runTests();`, { console, noteTable, structuredClone });
  if (onNode.includes("@failed")) throw new Error(`${name} fails on Node: ${onNode.match(/@failed.*/)}`);
  const used = [...importedBy(name)];
  if (used.some((path) => writesAny(sources[path]))) return { name, outcome: "left out", cause: "It writes any" };

  const chosen = (place: string) => (hasRows.get(place) ? "eachRow(" : "eachValue(");
  const files = Object.fromEntries([...used, "jest.ts"].map((path) => [path, withJest(path, chosen)!]));
  const judge: Trial["judge"] = (printed) => {
    const failure = /^@failed (.*)/m.exec(printed)?.[1];
    if (failure)
      return { outcome: /: Error: (Expected|to[A-Z])/.test(failure) ? "differs" : "stopped", cause: failure };
    // Equal values may be shown differently, and some are random. Then Node must have shown both as we did.
    const [ours, theirs] = [pairsIn(printed), pairsIn(onNode)];
    const wrong = ours.find(([actual, wanted], at) => actual !== wanted && `${theirs[at]}` !== `${[actual, wanted]}`);
    if (wrong) return { outcome: "differs", cause: `Expected ${wrong[1]}, got ${wrong[0]}` };
    const isWhole = ours.length === theirs.length && printed.endsWith(/@tests \d+\n$/.exec(onNode)![0]);
    return isWhole ? undefined : { outcome: "differs", cause: "It did not run as many checks as on Node" };
  };
  return { name, files, start: `import "${module}"; import { runTests } from "./jest";`, report: "runTests();", judge };
}

test("all but ten of the test files that write no any pass", { timeout: 3_600_000 }, () => {
  const results = new Results("algorithms");
  const all = paths.filter((path) => path.endsWith(".test.ts") && results.isChosen(path)).map(trialOf);
  const trials = all.filter((each) => "files" in each);
  results.save([...all.filter((each) => "outcome" in each), ...runTrials(trials, 12)]);
  expect(results.with("crashed")).toEqual([]);
  expect(results.with("agrees").length).toBeGreaterThanOrEqual(Math.max(80, results.counted - 10));
});
