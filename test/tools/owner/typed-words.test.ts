import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { packageRoot } from "../../../lib/support/package-root.ts";
import { parseFlags } from "../../../tools/network/flags.ts";
import { formatLength, parseTerm } from "../../../tools/network/lengths.ts";
import { commandLine, typepawnProcess } from "../../support/cli-process.ts";
import { freshNetwork } from "../../support/cli.ts";

test.each([
  ["root", "z"],
  ["ban", "d"],
  ["Kick, BAN chat", "cdj"],
  ["ADMFLAG_RCON", "m"],
  ["bc,custom6", "bct"],
  ["a,d,m,i,n", "adimn"],
  ["zabc", "abcz"],
  ["dcba", "abcd"],
  ["poqt", "opqt"],
  ["bcdefja", "abcdefj"],
  ["", ""],
])("the flags %j are %j", (typed, letters) => expect(parseFlags(typed)).toBe(letters));

test.each(["admin", "mod", "all", "none", "no", "staff", "cheat", "bans", "moderator"])(
  "the flags %j could be a word or letters",
  (word) => expect(() => parseFlags(word)).toThrow(/could be a word, or the letters for \w+.*For those, write \w,/),
);

test("letters with commas are always letters", () => {
  const property = fc.property(fc.subarray([..."abcdefghijklmnopqrstz"]), (letters) => {
    expect(parseFlags([...letters].reverse().join())).toBe(letters.join(""));
  });
  fc.assert(property, { seed: 7 });
});

test.each([
  ["2 weeks griefing", "14d", "griefing"],
  ["2 Weeks, team damage", "14d", "team damage"],
  ["1 mo, 2 wk spam", "44d", "spam"],
  ["1d 12h spam", "1d12h", "spam"],
  ["1 day and 2 hours", "1d2h", ""],
  ["1d and no more", "1d", "and no more"],
  ["30 seconds test", "30s", "test"],
  ["2m weeks of griefing", "2m", "weeks of griefing"],
  ["60 2 days in a row", "1h", "2 days in a row"],
  ["1h 3 strikes", "1h", "3 strikes"],
  ["60 mic spam", "1h", "mic spam"],
  ["0 second offence", "permanent", "second offence"],
])("%j is %s for %j", (typed, length, expected) => {
  const { seconds, reason } = parseTerm(typed.split(" "));
  expect([formatLength(seconds), reason]).toEqual([length, expected]);
});

test.each([
  ["60 second offence", '1h with the reason "second offence", or 1m with the reason "offence"'],
  ["1w 3 days of griefing", '7d with the reason "3 days of griefing", or 10d with the reason "of griefing"'],
  ["1h 2 days running", '1h with the reason "2 days running", or 2d1h with the reason "running"'],
  ["0 days spam", '"0 days" is not a length'],
  ["2 Wochen spam", '"2 Wochen" is not a length'],
  ["1.5 hours", '"1.5" is not a length'],
])("%j is refused", (typed, message) => expect(() => parseTerm(typed.split(" "))).toThrow(message));

test("every command with a length reads its unit, and a quoted reason is only a reason", async () => {
  const { db, json } = await freshNetwork("SQLite");
  const report = { submitted: 1, ModID: 0, SteamId: "STEAM_1:0:5", name: "Cy", email: "", ip: "", reason: "x" };
  await db.table("submissions").insert(report);
  for (const start of ["bans add [U:1:2]", "comms add gag [U:1:2]", "reports ban 1"])
    expect(await json(`${start} 2 weeks griefing`)).toMatchObject({
      changed: [{ seconds: 1209600, reason: "griefing" }],
    });
  expect(await json("bans add [U:1:4] 2", ["weeks of griefing"])).toMatchObject({ changed: [{ seconds: 120 }] });
});

test("no value is dropped or picked silently", async () => {
  const { json, refused } = await freshNetwork("SQLite");
  expect(await json("admins add 2 [U:1:2] --flags kick --flags ban")).toMatchObject({ changed: [{ flags: "cd" }] });
  expect(await json("groups add Top --flags root")).toMatchObject({ changed: [{ flags: "z" }] });
  await json("admins add Bo [U:1:4]");
  for (const [words, message] of [
    ["admins add Cy [U:1:6] --flags admin", "reservation, ban, config, rcon, cheats"],
    ["admins add Cy [U:1:6] --flags owner", '"owner" is not an admin flag'],
    ["admins remove 2", "could be admin 1, 2 (STEAM_0:0:1) or admin 2, Bo"],
    ["admins remove Cy", "`typepawn admins list` shows them"],
    ["admins change Bo --group Top --group Low", "Only one can be given"],
    ["groups change Top --allow sm_map --deny sm_map", "both allowed and denied"],
    ["bans add 203.0.113.5 0 --ip 203.0.113.6", "could be 203.0.113.5 or 203.0.113.6"],
  ])
    expect(await refused(words)).toContain(message);
});

test("the game's own words for lifting work", async () => {
  const { json } = await freshNetwork("SQLite");
  await json("bans ban [U:1:2] 0");
  expect(await json("bans unban [U:1:2] sorry")).toMatchObject({ changed: [{ state: "lifted", liftReason: "sorry" }] });
  await json("comms add silence [U:1:2] 0");
  expect(await json("comms ungag [U:1:2]")).toMatchObject({ changed: [{ type: "gag" }] });
  expect(await json("comms unmute [U:1:2]")).toMatchObject({ changed: [{ type: "mute" }] });
});

test("--version prints the package's", () => {
  const { version } = JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8"));
  expect(typepawnProcess(["--version"])).toEqual({ code: 0, out: `${version}\n`, err: "" });
});

test("a piped password loses its mark and its line end", async () => {
  const { db, url } = await freshNetwork("SQLite");
  const input = Buffer.from("\ufeffa Secret ä\r\n", "utf16le");
  typepawnProcess(["admins", "add", "Ana", "[U:1:2]", "--password", "-", "--db", url], { input });
  expect(await db.table("admins").where("aid", 1).pluck("srv_password")).toEqual(["a Secret ä"]);
});

const hasScript = spawnSync("script", ["--version"], { encoding: "utf8" }).stdout?.includes("util-linux");

test.skipIf(!hasScript).each([
  ["Enter ends it", "a-Secrex\x7ft\r", 0, ["a-Secret"]],
  ["Ctrl-C cancels", "a-Secret\x03", 1, []],
])("at a terminal a password is asked for and not shown, and %s", async (_, keys, code, stored) => {
  const { db, url } = await freshNetwork("SQLite");
  const words = [
    process.execPath,
    ...commandLine,
    ..."servers add 127.0.0.1 --no-notify --rcon-password - --db".split(" "),
    url,
  ];
  const terminal = spawn("script", ["-qec", words.map((word) => `'${word}'`).join(" "), "/dev/null"]);
  let screen = "";
  terminal.stdout.on("data", (text) => {
    if ((screen += text).endsWith("RCON password: ")) terminal.stdin.write(keys);
  });
  expect(await once(terminal, "close")).toEqual([code, null]);
  expect(screen).not.toContain("Secre");
  expect(await db.table("servers").pluck("rcon")).toEqual(stored);
});
