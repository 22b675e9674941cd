// The parts of the standard library that need no client print the same on real SourceMod as on the shim.
import { join } from "node:path";
import { expect, it } from "vitest";
import { startServer } from "../../../lib/shim/index.ts";
import { fixture, reportPhrases } from "../../lib/std/support.ts";
import { isLogLine, sourcemodHome, withRealServer } from "../support/index.ts";

interface Scenario {
  plugin: string;
  /** By their path in the game folder. */
  files?: Record<string, string | Uint8Array>;
  commands: string[];
  seconds?: number;
}

const config = '"Shop"\r\n{\r\n"Name" "Café 語 😀"\r\nFunds 5\r\ntax .5\r\n}\r\n';
const reading = (content: string | Uint8Array, ...commands: string[]): Scenario => ({
  plugin: "data",
  files: { "in.cfg": content },
  commands,
});

const scenarios: Record<string, Scenario> = {
  "a config in UTF-8": reading(`\ufeff${"// é\r\n".repeat(2000)}${config}`, "outline", "settings"),
  "a config in UTF-16": reading(Buffer.from(`\ufeff${config}`, "utf16le").swap16(), "outline"),
  "a config in Windows-1252": reading(Buffer.from('price "Caf\xe9 \x80"', "latin1"), "outline"),
  "a file that is not text": reading("a b\0c d", "outline"),
  "writing and moving files": reading("text", "write", "shuffle"),
  "Steam IDs and numbers": reading("STEAM_0:1:23\n76561202255233023\n[U:1:5\n-12\n1.5", "ids", "numbers"),
  phrases: {
    plugin: "data",
    files: { "addons/sourcemod/translations/test.phrases.txt": reportPhrases },
    commands: ["report"],
  },
  commands: {
    plugin: "commands",
    commands: [
      'sm_kinds 9 2 off [U:1:47] "two words"',
      "sm_kinds 3x",
      "sm_kinds",
      "sum 1 2 -4",
      "sm_me",
      "sm_w nobody",
    ],
  },
  timers: { plugin: "timers", commands: ["start_relay"], seconds: 5.5 },
};

function onShim({ plugin, files, commands, seconds = 0 }: Scenario): string[] {
  const stock = "translations/common.phrases.txt";
  const copy = { [`addons/sourcemod/${stock}`]: join(sourcemodHome(), stock) };
  const server = startServer({ plugins: [fixture(plugin)], files, copy });
  try {
    for (const command of commands) server.command(command);
    server.advance(seconds);
    return server.console;
  } finally {
    server.close();
  }
}

function onSourceMod({ plugin, files = {}, commands, seconds }: Scenario): Promise<string[]> {
  const fromSourceMod = Object.entries(files).map(([path, content]) => [`../../${path}`, content]);
  return withRealServer({ files: Object.fromEntries(fromSourceMod) }, async (server) => {
    await server.load(plugin, fixture(plugin).smx);
    const start = server.output.length;
    for (const command of commands) await server.command(command);
    if (seconds) await server.wait(seconds);
    return server.output.slice(start).filter((line) => !isLogLine(line));
  });
}

it.each(Object.entries(scenarios))("%s", async (_, scenario) => {
  const expected = onShim(scenario);
  expect(expected).not.toEqual([]);
  expect(await onSourceMod(scenario)).toEqual(expected);
});
