import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { freshNetwork, typepawn, writeFiles } from "../../support/cli.ts";
import { scratchFolder } from "../../support/database.ts";
import { freePort, freshMariadb, hasMariadb } from "../../support/mariadb.ts";
import { bansConfig, databasesConfig, smc, sourcemod } from "./game-files.ts";

test("--db goes before the environment, which is needed when nothing else is given", async () => {
  const [first, second] = [await freshNetwork("SQLite"), await freshNetwork("SQLite")];
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv("TYPEPAWN_DB", "");
  expect((await typepawn("bans", "list")).err).toContain("Give --db URL or --game-dir");
  vi.stubEnv("TYPEPAWN_DB", first.url);
  await typepawn("bans", "add", "STEAM_0:0:1", "0");
  expect([(await first.json("bans list")).length, (await second.json("bans list")).length]).toEqual([1, 0]);
});

test("a game folder with no entry uses the plugins' own SQLite file, made by the first change", async () => {
  const game = scratchFolder();
  const file = join(game, "addons/sourcemod/data/sqlite/sourcebans.sq3");
  expect(await typepawn("bans", "list", "--game-dir", game)).toEqual({ code: 0, out: "(none)\n", err: "" });
  expect(existsSync(file)).toBe(false);
  await typepawn("bans", "add", "STEAM_0:0:1", "0", "--game-dir", game);
  expect((await typepawn("bans", "list", "--db", `sqlite:${file}`)).out).toContain("STEAM_0:0:1");
});

test("a folder inside a game folder stands for it", async () => {
  const game = writeFiles(scratchFolder(), { [`${sourcemod}/logs/old.log`]: "" });
  await typepawn("bans", "add", "STEAM_0:0:1", "0", "--game-dir", game);
  onTestFinished(() => void vi.restoreAllMocks());
  vi.spyOn(process, "cwd").mockReturnValue(join(game, sourcemod, "logs"));
  expect((await typepawn("bans", "list")).out).toContain("STEAM_0:0:1");
});

test.each([
  ["its entry has vanished", "database bans at 127.0.0.1:1", "the configs now name this server's own", 0],
  ["its file is gone", "this server's own SQLite file", "that file is gone", 1],
])("a change is refused, and a list warns, when %s", async (_, place, cause, migrateCode) => {
  const record = smc(["Store"], { place, prefix: "sb" });
  const game = writeFiles(scratchFolder(), { [`${sourcemod}/data/sourcebans-store.cfg`]: record });
  const file = join(game, sourcemod, "data/sqlite/sourcebans.sq3");
  const run = (line: string) => typepawn(...line.split(" "), "--game-dir", game);
  const err = expect.stringContaining(cause);
  expect(await run("bans add STEAM_0:0:1 0")).toMatchObject({ code: 1, err });
  expect(await run("bans list")).toMatchObject({ code: 0, err });
  expect(existsSync(file)).toBe(false);
  expect(await run("db migrate")).toMatchObject({ code: migrateCode, err });
  expect(existsSync(file)).toBe(migrateCode === 0);
});

test.skipIf(!hasMariadb)("a game folder's entry and prefix are used, however the files were saved", async () => {
  const maria = await freshMariadb({ migrated: false });
  const files = { ...databasesConfig(maria), ...bansConfig({ databaseprefix: "net" }) };
  const game = writeFiles(
    scratchFolder(),
    Object.fromEntries(Object.entries(files).map(([path, text]) => [path, `\ufeff${text.replaceAll("\n", "\r\n")}`])),
  );
  expect((await typepawn("bans", "list", "--game-dir", game)).err).toContain("run `typepawn db migrate`");
  expect((await typepawn("db", "migrate", "--game-dir", game)).out).toContain("created table net_bans");
  await typepawn("bans", "add", "STEAM_0:0:1", "0", "--game-dir", game);
  expect(await maria.query("select authid from net_bans")).toEqual([{ authid: "STEAM_0:0:1" }]);
});

test("a password in a Windows code page is refused by its line, and not sent altered", async () => {
  const login = { host: "127.0.0.1", port: await freePort(), user: "me", password: "Secret-ä", database: "bans" };
  const [[path, text]] = Object.entries(databasesConfig(login));
  const game = writeFiles(scratchFolder(), { [path]: Buffer.from(text, "latin1") });
  const { err } = await typepawn("bans", "list", "--game-dir", game);
  expect(err).toMatch(/databases.cfg:\d+: the value of "pass" is not UTF-8/);
  expect(err).not.toContain("Secret");
});

test("a database that cannot be opened is named, without its password", async () => {
  const port = await freePort();
  const missing = join(scratchFolder(), "typo.sq3");
  for (const [url, message] of [
    [
      `mysql://me:a-Secret@127.0.0.1:${port}/bans`,
      `cannot open mysql://me@127.0.0.1:${port}/bans: connect ECONNREFUSED`,
    ],
    [`mysql://me:a/b-Secret@127.0.0.1:${port}/bans`, "%2F"],
    [`mysql://me:1?b-Secret@127.0.0.1:${port}/bans`, "%3F"],
    [`postgres://me:a-Secret@127.0.0.1:${port}/bans`, "a database URL is mysql://"],
    [`sqlite:${missing}`, "there is no such file"],
    [`sqlite:${missing}?prefix=a;b`, "letters, digits or underscores"],
  ]) {
    const { code, err } = await typepawn("bans", "list", "--db", url);
    expect([code, err]).toEqual([1, expect.stringContaining(message)]);
    expect(err).not.toContain("Secret");
  }
  expect(existsSync(missing)).toBe(false);
});
