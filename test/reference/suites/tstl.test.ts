// The programs in TypeScriptToLua's unit tests must give what Node gives.
import { join } from "node:path";
import { inspect, types } from "node:util";
import { expect, test } from "vitest";
import { filesUnder } from "../../../lib/support/files.ts";
import { setting } from "../support/settings.ts";
import { ignoringRejections, runOnNode, writesAny, type Files } from "./on-node.ts";
import { Results, type Result } from "./results.ts";
import { runTrials, type Trial } from "./trials.ts";
import { argumentsOf, filesOf, snippetsOf, type Snippet } from "./tstl-specs.ts";

const root = join(setting("TSTL", "a checkout of TypeScriptToLua/TypeScriptToLua"), "test/unit");

const running = ["expectToMatchJsResult", "expectToEqual", "expectNoExecutionError", "getLuaExecutionResult"];
const forLua = ["withLanguageExtensions", "setLuaHeader", "setLuaFactory", "setCustomTransformers"];
const lenient = ["disableSemanticCheck", "ignoreDiagnostics", "expectToHaveDiagnostics", "setMainFileName"];
const annotations = /@(noSelf|customName|customConstructor|compileMembersOnly|noResolution)/;

/** Why a test says nothing about TypeScript under `strict`, if it does not. */
function reasonToLeaveOut(snippet: Snippet, files: Files): string | undefined {
  const calls = (methods: string[]) => snippet.calls.some(([method]) => methods.includes(method));
  const texts = Object.values(files);
  if (!calls(running)) return "It reads the Lua or the diagnostics, and runs nothing";
  if (calls(forLua) || Object.keys(files).some((path) => path.endsWith(".lua")) || annotations.test(texts.join()))
    return "It needs Lua code, or their extensions or annotations";
  const isOurs = ([option, value]: [string, unknown]) =>
    ["luaTarget", "luaLibImport", "target"].includes(option) || (option.startsWith("strict") && value === true);
  const options = argumentsOf(snippet, "setOptions").flatMap(([given]) => Object.entries(given ?? {}));
  if (snippet.kind === "Bundle" || calls(lenient) || !options.every(isOurs))
    return "It sets their compiler's options, or turns type errors off";
  if (texts.join().includes("Math.random")) return "It is random";
  return texts.some(writesAny) ? "It writes any" : undefined;
}

const errorText = "error instanceof Error ? `${error.name}: ${error.message}` : `${error}`";

/** What is shown of a module: the value that the test names, or all of its exports that are data. */
function valueIn(snippet: Snippet, files: Files): string {
  if (snippet.kind !== "Module") return snippet.kind === "Function" ? "main.__main()" : "main.__result";
  const [path] = argumentsOf(snippet, "setReturnExport");
  if (path) return ["main", ...path].join(".");
  const exported = Object.entries(runOnNode((name) => files[name], 'require("./main")') as object);
  return `{ ${exported.flatMap(([name, value]) => (typeof value === "function" ? [] : `${name}: main.${name}`))} }`;
}

/** What Node shows for the value once its promise jobs have run, or for what it throws. */
function shownByNode(snippet: Snippet, files: Files): { value: string; shown: string } {
  const value = valueIn(snippet, files);
  const script = `const main = require("./main"); try { ({ result: ${value} }) } catch (error) { ({ error: ${errorText} }) }`;
  const { result, error } = runOnNode((name) => files[name], script) as { result?: unknown; error?: string };
  // Node 20 lacks some methods of Set, and groupBy. The test then says what they give.
  const [expected] = argumentsOf(snippet, "expectToEqual");
  if (expected && /\.(groupBy|union|intersection|\w*[dD]ifference|is\w+(Of|From)) is not a function/.test(error ?? ""))
    // In Lua an empty object is an empty array.
    return {
      value,
      shown: inspect(expected[0], { depth: null }).replace(
        /^\[\]$/,
        files["main.ts"].includes("groupBy") ? "{}" : "[]",
      ),
    };
  if (error?.startsWith("ReferenceError") && /\bdeclare\b/.test(files["main.ts"])) throw new Error(error);
  return { value, shown: error === undefined ? inspect(result, { depth: null }) : `threw ${error}` };
}

function trialOf(name: string, snippet: Snippet, files: Files): Trial | Result {
  const reason = reasonToLeaveOut(snippet, files);
  if (reason) return { name, outcome: "left out", cause: reason };
  let node: ReturnType<typeof shownByNode>;
  try {
    node = shownByNode(snippet, files);
  } catch (error) {
    const message = types.isNativeError(error) ? error.message : inspect(error);
    return { name, outcome: "left out", cause: `Only Lua can run it: ${message}` };
  }
  const start = `import * as main from "./main";
    let show = () => {};
    try {
      const result = ${node.value};
      show = () => console.dir(result, { depth: null });
    } catch (error) {
      show = () => console.log(\`threw \${${errorText}}\`);
    }`;
  const judge: Trial["judge"] = (printed) => {
    if (printed === `${node.shown}\n`) return undefined;
    const cause = `Node ${node.shown}, ours ${printed} @ ${files["main.ts"].slice(0, 600)}`;
    return { outcome: printed.startsWith("threw") ? "stopped" : "differs", cause };
  };
  return { name, files, start, report: "show();", judge };
}

test("nine in ten agree with Node, and none differs silently", { timeout: 3_600_000 }, async () => {
  const results = new Results("tstl");
  const seen = new Set<string>();
  const trialsIn = (spec: string) =>
    snippetsOf(join(root, spec)).flatMap((snippet, index) => {
      const name = `${spec.replace(".spec.ts", "")}#${index} ${String(snippet.title).replace(/\s+/g, " ")}`;
      const files = filesOf(snippet);
      // Many programs are tried once for each version of Lua.
      const key = JSON.stringify([files, reasonToLeaveOut(snippet, files)]);
      const isNew = seen.size < seen.add(key).size;
      return isNew && results.isChosen(name) ? trialOf(name, snippet, files) : [];
    });
  const specs = filesUnder(root).filter((path) => path.endsWith(".spec.ts"));
  const all = await ignoringRejections(() => specs.flatMap(trialsIn));
  const trials = all.filter((each) => "files" in each);
  results.save([...all.filter((each) => "outcome" in each), ...runTrials(trials, 80)]);
  expect(results.with("differs", "crashed").map(({ name }) => name)).toEqual([]);
  expect(results.with("agrees").length / results.counted).toBeGreaterThanOrEqual(0.9);
});
