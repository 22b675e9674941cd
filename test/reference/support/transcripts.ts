import { readFileSync } from "node:fs";
import { games } from "../../../lib/shim/games/index.ts";
import { startServer } from "../../../lib/shim/index.ts";
import { withRealServer } from "./real-server.ts";
import { spcomp } from "./spcomp.ts";

/** By their path from `addons/sourcemod`. */
export type Files = Record<string, string>;

/** The lines that a probe printed with `Say`, and the errors that it raised. */
export interface Transcript {
  printed: string[];
  errors: string[];
}

const source = (file: string): string => readFileSync(new URL(`../${file}`, import.meta.url), "utf8");

/** Compiles a probe, given by its path from `test/reference`. */
export function probe(file: string): Uint8Array {
  return spcomp(source(file), { includes: { probe: source("data-probes/probe.inc") } });
}

function transcript(console: string[], errors: string[]): Transcript {
  const printed = console.filter((line) => line.startsWith("> "));
  return { printed, errors: errors.map((error) => error.replace(/(handle) [0-9a-f]{2,}/i, "$1 H")) };
}

export function onShim(smx: Uint8Array, files: Files, maxClients = games.generic.maxClients): Transcript {
  const inSourceMod = Object.entries(files).map(([path, text]) => [`addons/sourcemod/${path}`, text]);
  const server = startServer({ game: { ...games.generic, maxClients }, files: Object.fromEntries(inSourceMod) });
  try {
    server.load({ name: "probe", smx });
    server.advance(10);
    server.unload("probe");
    // An error with no trace is SourceMod's complaint about a timer, which it logs in another form.
    return transcript(
      server.console,
      server.errors.flatMap(({ message, trace }) => (trace.length > 0 ? message : [])),
    );
  } finally {
    server.close();
  }
}

/** `lastLine` is for a probe that goes on after it has loaded. */
export function onSourceMod(smx: Uint8Array, files: Files, lastLine?: RegExp): Promise<Transcript> {
  return withRealServer({ files, env: { TZ: "UTC" } }, async (server) => {
    await server.load("probe", smx);
    if (lastLine) await server.waitFor(lastLine, 60);
    await server.unload("probe");
    const errors = server.errors().flatMap((line) => /^\[SM\] Exception reported: (.*)/.exec(line)?.[1] ?? []);
    return transcript(server.output, errors);
  });
}
