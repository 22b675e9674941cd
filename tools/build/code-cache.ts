// TypeScript is 13 MB of JavaScript, and V8 takes a second to parse and compile it. This keeps V8's bytecode instead.
import { readFileSync } from "node:fs";
import { createRequire, Module } from "node:module";
import { dirname } from "node:path";
import { cachedDataVersionTag } from "node:v8";
import { Script } from "node:vm";
import { stampOf } from "./stamp.ts";
import type { Store } from "./store.ts";
import { typeScriptFiles } from "./toolchain.ts";

/** Runs a CommonJS file as `require` would, and leaves it for `require` to find. */
function load(filename: string, cachedData: Buffer | undefined): Script {
  const script = new Script(Module.wrap(readFileSync(filename, "utf8")), { filename, cachedData });
  const require = createRequire(filename);
  const module = Object.assign(new Module(filename), { filename });
  script.runInThisContext().call(module.exports, module.exports, require, module, filename, dirname(filename));
  require.cache[filename] = Object.assign(module, { loaded: true });
  return script;
}

/**
 * Loads ts-morph, unless that is done, and then these files. Returns what to call after some work, when V8 has compiled
 * the functions that builds need.
 */
export function preloadTypeScript(store: Store | undefined, ...files: string[]): () => void {
  const { cache } = createRequire(import.meta.url);
  const uncached: { key: string; script: Script }[] = [];
  const preload = (file: string): void => {
    if (cache[file]) return;
    const key = JSON.stringify([file, stampOf(file), process.version, cachedDataVersionTag()]);
    const script = load(
      file,
      store?.find(key, (content) => content),
    );
    if (script.cachedDataRejected !== false) uncached.push({ key, script });
  };
  typeScriptFiles().forEach(preload);
  // ts-morph hands out each of TypeScript's functions through a getter, and the compiler asks millions of times.
  const morph = cache[typeScriptFiles().at(-1)!]!;
  morph.exports = { ...morph.exports, ts: { ...morph.exports.ts } };
  files.forEach(preload);
  return () => {
    for (const { key, script } of uncached.splice(0)) store?.keep(key, "", script.createCachedData());
  };
}
