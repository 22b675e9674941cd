// Vitest makes each use of an import a call of a getter, which slows the compiler and the shim's VM severely.
// So it leaves those two, and what they import, to Node's own loader.
import { findSourceMap, register } from "node:module";

export const nativeModules = [/(?<!\/test|\/reference)\/(codegen(?!\/runtime\/)|lib\/(shim|formats|support))\/.*\.ts$/];

function inSource(place: string, url: string, line: string, column: string) {
  const origin = findSourceMap(url)?.findOrigin(Number(line), Number(column));
  return origin && "lineNumber" in origin ? `${url}:${origin.lineNumber}:${origin.columnNumber}` : place;
}

// This file is run again for each test file.
const isRegistered = Symbol.for("typepawn.nativeModules");
if (!(isRegistered in globalThis)) {
  Object.assign(globalThis, { [isRegistered]: true });
  process.setSourceMapsEnabled(true);
  register("./native-hooks.js", import.meta.url);
  // Vitest's stack traces know only the source maps of the modules that it loaded.
  const describe = Error.prepareStackTrace;
  if (process.env.VITEST_WORKER_ID && describe)
    Error.prepareStackTrace = (error, stack) =>
      String(describe(error, stack)).replace(/(file:[^\s()]+\.ts):(\d+):(\d+)/g, inSource);
}
