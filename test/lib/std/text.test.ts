import fc from "fast-check";
import type { Start } from "../../../lib/shim/vitest.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { fixture, reportPhrases } from "./support.ts";

function forEachLine(start: Start, command: string, lines: string[]): string[] {
  return start({ plugins: [fixture("data")], files: { "in.cfg": lines.join("\n") } })
    .command(command)
    .split("\n");
}

test("every spelling of a Steam ID gives the same account", ({ start }) => {
  const edges = [1, 2, 39_734_271, 39_734_272, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1];
  const accounts = [...edges, ...fc.sample(fc.integer({ min: 1, max: 2 ** 32 - 1 }), { seed: 1, numRuns: 60 })];
  const cases = accounts.flatMap((account) => {
    const pair = `${account % 2}:${Math.floor(account / 2)}`;
    const long = 76561197960265728n + BigInt(account);
    const spellings = [
      ...[`STEAM_0:${pair}`, `"steam_1:${pair}"`, `[U:1:${account}]`, `u:1:${account}`, `${long}`],
      ...[`https://steamcommunity.com/profiles/${long}/`, `www.steamcommunity.com/profiles/[U:1:${account}]?l=de`],
    ];
    return spellings.map((spelling) => [spelling, `STEAM_1:${pair} [U:1:${account}] ${long}`]);
  });
  const spellings = cases.map(([spelling]) => spelling);
  expect(forEachLine(start, "ids", spellings)).toEqual(cases.map(([, all]) => all));
});

test("junk is no Steam ID", ({ start }) => {
  const junk = [
    ...["STEAM_0:2:5", "STEAM_0:1:", "STEAM_0:1:5x", "STEAM_0:1:-5", "STEAM_X:1:5", "STEAM_0:0:0", "STEAM_ID_LAN"],
    ...["STEAM_0:1:2147483648", "STEAM_0:1:5:6", "[U:1:4294967296]", "[G:1:5]", "[U:1:5", "BOT", "5", '"', "::"],
    ...["76561197960265727", "76561202255233025", "103582791429521412", "1.2.3.4", "STEAM_0:1:5' OR 1"],
    ...["https://steamcommunity.com/id/ana", "https://example.com/steamcommunity.com/profiles/76561197960265775"],
  ];
  expect(forEachLine(start, "ids", junk)).toEqual(junk.map(() => "junk"));
});

test("numbers are read whole or not at all", ({ start }) => {
  const lines = ["007", "-12", "+3", "1.5", "1.2.3", "5m", "-", ".", "0x10"];
  const neither = Array<string>(5).fill("undefined undefined");
  expect(forEachLine(start, "numbers", lines)).toEqual(["7 7", "-12 -12", "3 3", "undefined 1.5", ...neither]);
  const large = forEachLine(start, "numbers", ["2147483647", "2147483648", "4294967301"]);
  expect(large.map((line) => line.split(" ")[0])).toEqual(["2147483647", "undefined", "undefined"]);
});

test("only the author's text has colours, and only chat shows them", ({ start }) => {
  const ana = start({ plugins: [fixture("data")] }).join("{olive}\x03\x1b%d");
  ana.command("sm_greet");
  expect(ana.shown("chat")).toEqual(["\x01\x04{olive}%d\x01: \x052.5% at 007; {olive}%d 3"]);
  expect(ana.console).toEqual(["{olive}%d: 2.5% at 007; {olive}%d 3"]);
});

test("a translated phrase takes strings, phrases, integers and floats, in any order", ({ start }) => {
  const files = { "addons/sourcemod/translations/test.phrases.txt": reportPhrases };
  const server = start({ plugins: [fixture("data")], files });
  expect(server.command("report")).toBe("2.5 -7 Reds 100%s {1}\nReds: 1073741824");
});

test("long chat goes as several messages, split between characters", ({ start }) => {
  const ana = start({ plugins: [fixture("data")] }).join("Ana");
  ana.command("sm_long");
  expect(ana.chat).toHaveLength(3);
  expect(ana.chat.join("")).toBe(`x${"語".repeat(200)}`);
});
