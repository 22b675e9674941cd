import { posix } from "node:path";
import { setImmediate } from "node:timers/promises";
import { createContext, runInContext } from "node:vm";
import { ts } from "ts-morph";

export type Files = Record<string, string>;

export function toCommonJs(text: string): string {
  const compilerOptions = { target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.CommonJS };
  return ts.transpileModule(text, { compilerOptions }).outputText;
}

/** What TypeScript's CommonJS gets wrong of a module: a loop that assigns to an export, and a default class's name. */
function asModule(text: string): string {
  const exported = [...text.matchAll(/\bexport \{ (\w+)(?: as (\w+))? \};/g)].filter(([, name]) =>
    text.includes(`let ${name} `),
  );
  const live = exported.map(
    ([, name, alias = name]) => `Object.defineProperty(exports, "${alias}", { get: () => ${name}, set() {} });`,
  );
  const isNameless = /export default class\s*(\{|extends)/.test(text);
  return live.join("") + (isNameless ? 'Object.defineProperty(exports.default, "name", { value: "default" });' : "");
}

export function writesAny(text: string): boolean {
  const holds = (node: ts.Node): boolean => node.kind === ts.SyntaxKind.AnyKeyword || !!node.forEachChild(holds);
  return /\bany\b/.test(text) && holds(ts.createSourceFile("x.ts", text, ts.ScriptTarget.Latest));
}

/** Runs `script` and then its promise jobs, in a realm of its own where `require` loads the files. */
export function runOnNode(read: (path: string) => string | undefined, script: string, globals: object = {}): unknown {
  const context = createContext({ ...globals }, { microtaskMode: "afterEvaluate" });
  const loaded = new Map<string, object>();
  const requireFrom = (folder: string) => (specifier: string) => {
    const stem = posix.join(folder, specifier);
    const path = [`${stem}.ts`, `${stem}/index.ts`].find((file) => read(file) !== undefined);
    if (!path) throw new Error(`Cannot find ${specifier}`);
    if (!loaded.has(path)) {
      loaded.set(path, {});
      const code = `${toCommonJs(read(path)!)}\n${asModule(read(path)!)}`;
      const run = runInContext(`(function (exports, require) {${code}})`, context);
      run(loaded.get(path), requireFrom(posix.dirname(path)));
    }
    return loaded.get(path);
  };
  context.require = requireFrom(".");
  const disposal =
    'Symbol.dispose ??= Symbol("Symbol.dispose"); Symbol.asyncDispose ??= Symbol("Symbol.asyncDispose");';
  return runInContext(disposal + script, context, { timeout: 60_000 });
}

/** The suites leave promises rejected on purpose, which vitest would take for a fault of ours. */
export async function ignoringRejections<T>(work: () => T): Promise<T> {
  const listeners = process.listeners("unhandledRejection");
  process.removeAllListeners("unhandledRejection").on("unhandledRejection", () => undefined);
  try {
    return work();
  } finally {
    await setImmediate();
    process.removeAllListeners("unhandledRejection");
    for (const listener of listeners) process.on("unhandledRejection", listener);
  }
}
