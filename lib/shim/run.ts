import type { Output, PluginError } from "./core/output.ts";
import type { ServerOptions } from "./testing/options.ts";
import { type Counters, startServer } from "./testing/test-server.ts";

export interface RunOptions extends ServerOptions {
  /** The plugin's file name, without `.smx`. */
  readonly name?: string;
  /** After this many frames with work in them, a program that is still going is stopped with an error. */
  readonly maxFrames?: number;
}

export interface RunResult {
  /** What it printed to the console, each line with its line end. */
  readonly output: string;
  readonly errors: PluginError[];
  /** The lines of the error log: those errors, and what it wrote with `LogError`. */
  readonly errorLog: string[];
  readonly counters: Counters;
}

const YEARS_100 = 100 * 365 * 86400;

/** Runs one plugin until it has no timer, frame or query left to wait for. */
export function runPlugin(smx: Uint8Array, options: RunOptions = {}): RunResult {
  const { name = "program", maxFrames = 2_000_000 } = options;
  let output = "";
  const errorLog: string[] = [];
  const keep = ({ kind, text }: Output): void => {
    if (kind === "console" || kind === "log") output += `${text}\n`;
    else if (kind === "error") errorLog.push(text);
  };
  const server = startServer({
    ...options,
    plugins: [...(options.plugins ?? []), { name, smx }],
    onOutput: options.onOutput ?? keep,
  });
  try {
    const isPending = (): boolean => server.clock.pending || server.timers.count > 0 || !server.commandBuffer.isEmpty;
    let frames = 0;
    server.clock.advance(YEARS_100, () => !isPending() || frames++ >= maxFrames);
    if (isPending()) {
      const message = `Stopped with work still pending after ${Math.round(server.clock.now)} simulated seconds; is a repeating timer never cleared?`;
      server.reportError({ plugin: `${name}.smx`, message, trace: [] });
    }
    return { output, errors: server.errors, errorLog, counters: server.counters };
  } finally {
    server.close();
  }
}
