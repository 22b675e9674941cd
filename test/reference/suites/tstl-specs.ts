// Runs TypeScriptToLua's spec files against a stand-in for their harness, only to learn which programs they try.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { inspect } from "node:util";
import { ts } from "ts-morph";
import { toCommonJs, type Files } from "./on-node.ts";

export interface Snippet {
  title: string;
  kind: "Function" | "Expression" | "Module" | "Bundle";
  code: string;
  /** The methods that the test called on it, with their arguments. */
  calls: [string, ...unknown[]][];
}

/** Takes any use without complaint. */
const anything: unknown = new Proxy(() => undefined, {
  get: (_, key) => (key === Symbol.toPrimitive ? () => "" : key === "__esModule" ? true : anything),
  apply: () => anything,
});

const codeOf = (value: unknown) =>
  typeof value === "function"
    ? String(value)
    : inspect(value, { depth: null, breakLength: Infinity, maxArrayLength: null });
const formatCode = (...values: unknown[]) => values.map(codeOf).join(", ");

export function snippetsOf(spec: string): Snippet[] {
  const snippets: Snippet[] = [];
  let title = "";
  const test = (name: string, body: () => void) => {
    title = name;
    try {
      body();
    } catch {
      // It has looked at Lua, of which there is none.
    }
  };
  const withEach = (run: typeof test) => {
    const each = (rows: unknown[]) => (name: string, body: (...row: unknown[]) => void) =>
      rows.forEach((row) => run(name, () => body(...(rows.every(Array.isArray) ? (row as unknown[]) : [row]))));
    return Object.assign(run, { each, skip: anything, todo: anything });
  };

  const builder =
    (kind: Snippet["kind"], show: (value: unknown) => unknown = (value) => value) =>
    (text: string | string[], ...values: unknown[]) => {
      const code = typeof text === "string" ? text : String.raw({ raw: text }, ...values.map(show));
      const snippet: Snippet = { title, kind, code, calls: [] };
      snippets.push(snippet);
      const note = (method: string, ...args: unknown[]): unknown => {
        snippet.calls.push([method, ...args]);
        if (method === "tap") (args[0] as (builder: unknown) => void)(self);
        return method.startsWith("get") ? anything : self;
      };
      const self: unknown = new Proxy({}, { get: (_, method: string) => note.bind(undefined, method) });
      return self;
    };
  const versions = { Lua54: "5.4" };
  const util = {
    __esModule: true,
    formatCode,
    assert: anything,
    ExecutionError: Error,
    expectEachVersionExceptJit: (expectation: unknown) => ({ "5.4": expectation }),
    testEachVersion: (name: string, common: () => unknown, special?: Record<string, unknown>) =>
      test(name, () => {
        const [made, expectation] = [common(), special?.[versions.Lua54]];
        if (typeof expectation === "function") expectation(made);
      }),
    testBundle: builder("Bundle"),
    ...Object.fromEntries(
      (["Function", "Expression", "Module"] as const).flatMap((kind) => [
        [`test${kind}`, builder(kind)],
        [`test${kind}Template`, builder(kind, (value) => formatCode(value))],
      ]),
    ),
  };
  const compiler = new Proxy(
    { __esModule: true, LuaTarget: versions },
    { get: (known: Record<string, unknown>, key: string) => known[key] ?? anything },
  );

  const load = (file: string): object => {
    const require = (name: string) => {
      if (name.endsWith("/util")) return util;
      if (name === "./functionPermutations") return load(join(dirname(file), `${name}.ts`));
      if (name === "typescript") return ts;
      return name === "path" ? createRequire(import.meta.url)(name) : compiler;
    };
    const describe = withEach((_, body) => body());
    const globals = { exports: {}, require, describe, test: withEach(test), expect: anything, __dirname: "" };
    new Function(...Object.keys(globals), toCommonJs(readFileSync(file, "utf8")))(...Object.values(globals));
    return globals.exports;
  };
  load(spec);
  return snippets;
}

export function argumentsOf({ calls }: Snippet, method: string): unknown[][] {
  return calls.filter(([name]) => name === method).map(([, ...args]) => args);
}

export function filesOf(snippet: Snippet): Files {
  const { kind, code } = snippet;
  const header = argumentsOf(snippet, "setTsHeader").at(-1)?.[0] ?? "";
  const forms = { Function: `export function __main() {${code}}`, Expression: `export const __result = ${code};` };
  const main = kind === "Function" || kind === "Expression" ? forms[kind] : code;
  return { ...Object.fromEntries(argumentsOf(snippet, "addExtraFile")), "main.ts": `${header}${main}` };
}
