// TypeScript is megabytes of JavaScript, which V8 is slow to parse and compile. This keeps V8's bytecode instead.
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
 * Loads these files, unless that is done. Returns what to call after some work, when V8 has compiled the functions that
 * builds need.
 */
export function preload(store: Store | undefined, files: string[]): () => void {
  const { cache } = createRequire(import.meta.url);
  const uncached: { key: string; script: Script }[] = [];
  for (const file of files.filter((each) => !cache[each])) {
    const key = JSON.stringify([file, stampOf(file), process.version, cachedDataVersionTag()]);
    const script = load(
      file,
      store?.find(key, (content) => content),
    );
    if (script.cachedDataRejected !== false) uncached.push({ key, script });
  }
  return () => {
    for (const { key, script } of uncached.splice(0)) store?.keep(key, "", script.createCachedData());
  };
}

/** For a run from source. The bundle has its own TypeScript. */
export function preloadTypeScript(store: Store | undefined): () => void {
  const keepBytecode = preload(store, typeScriptFiles());
  // ts-morph hands out each of TypeScript's functions through a getter, and the compiler asks millions of times.
  const morph = createRequire(import.meta.url).cache[typeScriptFiles().at(-1)!]!;
  morph.exports = { ...morph.exports, ts: { ...morph.exports.ts } };
  return keepBytecode;
}
