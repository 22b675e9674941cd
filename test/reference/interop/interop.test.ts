// A TypeScript plugin and a SourcePawn plugin call each other: one through generated bindings, the other through
// the generated include.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bindIncludes } from "../../../codegen/bindings/bind.ts";
import { compile } from "../../../codegen/compile.ts";
import { startServer } from "../../../lib/shim/index.ts";
import { folderWith, moduleFiles } from "../../codegen/bindings/support.ts";
import { includeFolder, isLogLine, spcomp, withRealServer } from "../support/index.ts";

const fixture = (name: string): string => join(import.meta.dirname, name);

/** What each command prints, and then the errors that it raises, worked out from the two sources. */
const expected: Record<string, string[]> = {
  host_calls: [
    ...["partner: mood 7 in kg", "partner: mood 2 in m²", "2.5 -3", "7 héllo!", "1 h", "2 7 true", "0,1,4,9,16 14"],
    ...["partner: no offset", "4.5,8.5,14.5", "partner: 100%s has 3 of 4.5: 1", "false false true"],
  ],
  host_tallies: ["6 9 4.5", "21 1"],
  host_broadcasts: ["partner: vote on café, 0.75", "depth 0 got 1", "1 42"],
  host_reenters: ["depth 0 got 1", "depth 1 got 102", "depth 2 got 203", "depth 3 got 304", "405"],
  host_visits: [
    ...["0 one 1 99", "1 två 1.5 99", "partner: visit 1 failed", "partner: weight 1.50", "held 1 10"],
    "error: partner says no",
  ],
  host_fails: ["before", "error: partner says no"],
  // The `finally` that the error above cut off runs when the plugin is next entered.
  partner_calls: [
    "cleaned up",
    "partner: area 4.50, 6.00",
    "partner: Hej, Zo of 17",
    "partner: rank 5 of 2, 5 tries, odds 0.25",
  ],
  partner_fires: [
    ...["offer of crème, fresh, at 10 for 0.25", "partner: verdict 1, price 30, note much too ex"],
    "route 4>8>15 from 1 2.5 -3",
  ],
  partner_provokes: ["partner: before", "error: Invalid width -1 (100%s)"],
};

/** The last command shows that the errors before it left the plugin whole. */
const commands = [...Object.keys(expected), "host_reenters"];

function build(compiler: "builtin" | "spcomp", collectAlways: boolean): Record<"host" | "partner", Uint8Array> {
  const { modules } = bindIncludes([fixture("partner.inc")], [includeFolder()]);
  const folder = folderWith({ ...moduleFiles(modules), "host.ts": readFileSync(fixture("host.ts.txt")) });
  const host = compile(join(folder, "host.ts"), { compiler, collectAlways });
  const options = { name: "partner", includes: { host: host.include!.text } };
  return { host: host.smx, partner: spcomp(readFileSync(fixture("partner.sp"), "utf8"), options) };
}

const builds = [
  ["builtin", false],
  ["builtin", true],
  ["spcomp", false],
] as const;

test.each(builds)("on the shim, by the %s route (collecting always: %s)", (compiler, collectAlways) => {
  const plugins = Object.entries(build(compiler, collectAlways)).map(([name, smx]) => ({ name, smx }));
  const server = startServer({ plugins, strictNatives: true });
  try {
    for (const command of commands) {
      server.clearOutput();
      server.command(command);
      const errors = server.takeErrors().map(({ message }) => `error: ${message}`);
      expect.soft([...server.console, ...new Set(errors)], command).toEqual(expected[command]);
    }
  } finally {
    server.close();
  }
});

test.each(builds)("on SourceMod, by the %s route (collecting always: %s)", (compiler, collectAlways) => {
  const { host, partner } = build(compiler, collectAlways);
  return withRealServer({ files: { "plugins/host.smx": host, "plugins/partner.smx": partner } }, async (server) => {
    for (const command of commands) {
      const lines = await server.command(command);
      const errors = lines.flatMap((line) => /Exception reported: (.*)/.exec(line)?.[1] ?? []);
      const printed = [...lines.filter((line) => !isLogLine(line)), ...new Set(errors.map((text) => `error: ${text}`))];
      expect.soft(printed, command).toEqual(expected[command]);
    }
  });
});
