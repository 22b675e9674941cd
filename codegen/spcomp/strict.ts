import { spawnSync } from "node:child_process";

const longestRunMilliseconds = 300_000;
const messagePattern = /^(.*?)\((?:\d+ -- )?(\d+)\) : ((?:fatal )?error|warning) (\d+: .*?)\r?$/gm;

export interface SpcompMessage {
  whole: string;
  file: string;
  line: number;
  text: string;
}

export interface SpcompRun {
  succeeded: boolean;
  messages: SpcompMessage[];
  printed: string;
}

export function runOnce(spcomp: string, args: string[], cwd: string): SpcompRun {
  const run = spawnSync(spcomp, args, { cwd, encoding: "utf8", timeout: longestRunMilliseconds, maxBuffer: 2 ** 28 });
  const printed = run.error?.message ?? `${run.stdout}${run.stderr}`.trim();
  const messages = [...printed.matchAll(messagePattern)].map(([whole, file, line, kind, text]) => ({
    whole,
    file,
    line: Number(line),
    text: `${kind} ${text}`,
  }));
  return { succeeded: run.status === 0, messages, printed };
}

/**
 * Where `halflife.inc` has Unix line ends, an apostrophe in one of its pragmas makes spcomp 1.12 take
 * `CreateDialog` for deprecated. That file calls it, so every plugin gets the warning.
 */
function isFalseAlarm({ text }: SpcompMessage): boolean {
  return text.includes('234: symbol "CreateDialog"');
}

/** Runs spcomp with warnings as errors. */
export function runStrictly(spcomp: string, args: string[], cwd: string): SpcompRun {
  const strict = runOnce(spcomp, ["-E", ...args], cwd);
  if (!strict.messages.some(isFalseAlarm)) return strict;
  const { succeeded, messages, printed } = runOnce(spcomp, args, cwd);
  const real = messages.filter((message) => !isFalseAlarm(message));
  return { succeeded: succeeded && real.length === 0, messages: real, printed };
}
