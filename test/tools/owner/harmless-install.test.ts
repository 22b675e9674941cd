import { chmodSync, chownSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { startServer } from "../../../lib/shim/index.ts";
import { filesUnder } from "../../../lib/support/files.ts";
import { hashOf } from "../../support/hash.ts";
import { typepawn, writeFiles } from "../../support/cli.ts";
import { scratchFolder } from "../../support/database.ts";
import { builtSuite } from "./built-suite.ts";
import { smc, sourcemod } from "./game-files.ts";
import { faults, healthyServer, matching, type Files } from "./healthy-server.ts";
import { consumer, entityUser, orphan, phraseUser, provider } from "./sample-plugins.ts";

const plugins = `${sourcemod}/plugins`;

const folderOf = (files: Files) => writeFiles(scratchFolder(), files);
const everything = (game: string) =>
  Object.fromEntries(filesUnder(game).map((path) => [path, hashOf(join(game, path))]));
const withoutData = (game: string) =>
  Object.entries(everything(game)).filter(([path]) => !/\/(data|logs)\//.test(path));
const pluginsIn = (game: string) => filesUnder(join(game, plugins));

test("only the named plugins' files are installed or packed", async () => {
  const tree = builtSuite();
  async function namesFor(plugin: string) {
    const game = scratchFolder();
    await typepawn("install", game, plugin, "--from", tree);
    const installed = withoutData(game).map(([path]) => path);
    const [zip] = JSON.parse((await typepawn("package", plugin, "--from", tree, "--out", game, "--json")).out);
    const packed = Object.keys(unzipSync(readFileSync(zip.file))).filter((path) => !path.includes("LICENSE"));
    expect(packed.sort()).toEqual(installed.sort());
    return [...new Set(installed.map((path) => basename(path)))].sort();
  }
  const bans = await namesFor("sourcebans");
  expect(bans.filter((name) => !/^(sbpp_|source)/.test(name))).toEqual(["typepawn.phrases.txt"]);
  expect(bans).toEqual(expect.arrayContaining(["sourcebans.cfg", "sourcebanspp.inc", "sbpp_comms.phrases.txt"]));
  expect(await namesFor("pause")).toEqual([
    "competitive.cfg",
    "pause.inc",
    "pause.phrases.txt",
    "pause.smx",
    "pause.sp",
    "typepawn.phrases.txt",
  ]);
});

test("the original TrustFactor stays, with its source and include, until ours is named", async () => {
  const tree = builtSuite();
  const original = {
    [`${plugins}/trustfactor.smx`]: provider(),
    [`${sourcemod}/scripting/trustfactor.sp`]: "theirs",
    [`${sourcemod}/scripting/include/trustfactor.inc`]: "theirs",
  };
  const game = folderOf(original);
  const trustFiles = () => withoutData(game).filter(([path]) => path.includes("trustfactor"));
  const before = trustFiles();
  await typepawn("install", game, "sourcebans", "--from", tree);
  expect((await typepawn("install", game, "--from", tree)).err).toContain("install trustfactor by name");
  expect(trustFiles()).toEqual(before);
  expect(pluginsIn(game)).toContain("optional/pause.smx");

  await typepawn("install", game, "trustfactor", "--from", tree);
  expect(hashOf(join(game, plugins, "trustfactor.smx"))).toBe(hashOf(join(tree, plugins, "optional/trustfactor.smx")));
  expect((await typepawn("install", game, "--from", tree)).err).not.toContain("trustfactor");
});

describe("before it writes", () => {
  async function refusal(game: string, treeFiles: Files) {
    const before = everything(game);
    const tree = folderOf(treeFiles);
    const { code, err } = await typepawn("install", game, "--from", tree);
    expect(await typepawn("install", game, "--from", tree, "--dry-run")).toMatchObject({ code, err });
    expect([code, everything(game)]).toEqual([1, before]);
    return err;
  }

  test("it refuses a SourceMod that is too old, which the doctor names", async () => {
    const game = healthyServer({}, "1.9.0.6114");
    expect(await refusal(game, { [`${plugins}/new.smx`]: provider() })).toMatch(/SourceMod 1.9.0.6114.*1.11 or later/);
    expect((await faults(game))[0]).toMatch(/SourceMod 1.9.0.6114 is too old/);
  });

  test.each<[string, () => Files, RegExp]>([
    ["a native", () => ({ [`${plugins}/consumer.smx`]: orphan() }), /consumer.smx loads today.*Nobody_Has/],
    ["an extension", () => ({ [`${plugins}/consumer.smx`]: entityUser() }), /consumer.smx loads today.*SDKTools/],
    ["what another provided", () => ({ [`${plugins}/left4dhooks.smx`]: consumer() }), /consumer.smx loads today/],
  ])("it refuses to leave a working plugin without %s", async (_, files, message) => {
    expect(await refusal(healthyServer(), files())).toMatch(message);
  });

  test("it refuses to take phrases from a plugin that stays, and only then", async () => {
    const phrases = (file: string, name: string) => ({
      [`${sourcemod}/translations/${file}.phrases.txt`]: smc(["Phrases", name], { en: "Text" }),
    });
    const theirs = { ...phrases("autopause", "Crashed"), ...phrases("pause", "Crashed") };
    const server = () => healthyServer({ ...theirs, [`${plugins}/optional/fork.smx`]: phraseUser() });
    const plugin = { [`${plugins}/new.smx`]: consumer() };
    expect(await refusal(server(), { ...plugin, ...phrases("autopause", "ours") })).toMatch(
      /fork.smx \(autopause.phrases.txt\) would lose phrases/,
    );
    for (const files of [
      { ...plugin, ...phrases("pause", "ours") },
      { [`${plugins}/fork.smx`]: consumer(), ...phrases("autopause", "ours") },
    ])
      expect(await typepawn("install", server(), "--from", folderOf(files))).toMatchObject({ code: 0 });
  });

  test("it refuses what is in the way", async () => {
    const files = { [`${plugins}/a.smx`]: "", [`${sourcemod}/translations/a.txt`]: "" };
    expect(await refusal(folderOf({ [`${sourcemod}/translations`]: "" }), files)).toMatch(
      /translations should be a folder/,
    );
    expect(await refusal(folderOf({ [`${plugins}/a.smx/inner`]: "" }), files)).toMatch(/a.smx should be a file/);
  });

  test("a new plugin that cannot load yet, or has a predecessor, is installed with a note", async () => {
    const game = healthyServer({ [`${plugins}/SourceBans.smx`]: consumer() });
    const tree = folderOf({ [`${plugins}/sbpp_main.smx`]: orphan() });
    const { code, err } = await typepawn("install", game, "--from", tree);
    expect([code, ...err.trim().split("\n")]).toEqual([0, ...matching(/^SourceBans.smx does the job/, /Nobody_Has/)]);
  });
});

describe("a plugin that the owner switched off", () => {
  const tree = () => folderOf({ [`${plugins}/sbpp_sleuth.smx`]: provider() });

  test.for(["disabled/sbpp_sleuth.smx", "sbpp_sleuth.smx.off", "disabled/SourceSleuth.smx"])(
    "as %s stays off",
    async (theirs) => {
      for (const names of [[], ["sourcebans"]]) {
        const game = folderOf({ [`${plugins}/${theirs}`]: "theirs" });
        const before = withoutData(game);
        expect((await typepawn("install", game, ...names, "--from", tree())).err).toContain(
          "sbpp_sleuth stays switched off",
        );
        expect(pluginsIn(game)).toEqual([...new Set([theirs, "disabled/sbpp_sleuth.smx"])].sort());
        await typepawn("install", game, "--rollback");
        expect(withoutData(game)).toEqual(before);
      }
    },
  );

  test("is switched on by its own name", async () => {
    const game = folderOf({ [`${plugins}/disabled/sbpp_sleuth.smx`]: "theirs" });
    await typepawn("install", game, "sbpp_sleuth", "--from", tree());
    expect(pluginsIn(game)).toContain("sbpp_sleuth.smx");
  });
});

describe("a rollback", () => {
  test("after the server has run brings basebans back", async () => {
    const game = folderOf({ [`${plugins}/basebans.smx`]: provider(), [`${plugins}/disabled/other.smx`]: "" });
    const before = pluginsIn(game);
    await typepawn("install", game, "sbpp_main", "--from", builtSuite());
    const server = startServer({ root: game });
    server.advance(1);
    server.close();
    expect(pluginsIn(game)).toEqual(["disabled/basebans.smx", "disabled/other.smx", "sbpp_main.smx"]);
    await typepawn("install", game, "--rollback");
    expect(pluginsIn(game)).toEqual(before);
    expect(readFileSync(join(game, plugins, "basebans.smx")).equals(provider())).toBe(true);
  });

  test("leaves basebans off if it was, and says that nothing can ban", async () => {
    const game = folderOf({ [`${plugins}/disabled/basebans.smx`]: "" });
    await typepawn("install", game, "--from", folderOf({ [`${plugins}/sbpp_main.smx`]: "ours" }));
    expect((await typepawn("install", game, "--rollback")).err).toContain("no ban commands");
    expect(pluginsIn(game)).toEqual(["disabled/basebans.smx"]);
  });

  test("follows plugins that were moved since", async () => {
    const game = folderOf({ [`${plugins}/a.smx`]: "old a", [`${plugins}/disabled/c.smx`]: "" });
    const tree = folderOf({ [`${plugins}/a.smx`]: "new a", [`${plugins}/optional/b.smx`]: "new b" });
    await typepawn("install", game, "--from", tree);
    renameSync(join(game, plugins, "a.smx"), join(game, plugins, "disabled/a.smx"));
    renameSync(join(game, plugins, "optional/b.smx"), join(game, plugins, "b.smx"));
    await typepawn("install", game, "--rollback");
    expect(pluginsIn(game)).toEqual(["disabled/a.smx", "disabled/c.smx"]);
    expect(readFileSync(join(game, plugins, "disabled/a.smx"), "utf8")).toBe("old a");
  });
});

describe.skipIf(process.getuid?.() !== 0)("run as root in another user's folder", () => {
  const entries = (game: string) =>
    ["", ...readdirSync(game, { recursive: true, encoding: "utf8" })].map((path) => join(game, path));

  function serverOfUser() {
    const game = healthyServer();
    for (const path of entries(game)) chownSync(path, 1234, 4321);
    return game;
  }

  test("the commands keep that user as the owner", async () => {
    const game = serverOfUser();
    const tree = folderOf({ [`${plugins}/consumer.smx`]: provider(), "cfg/new/a.cfg": "" });
    for (const line of [
      ["install", game, "--from", tree],
      ["admins", "add", "Ana", "STEAM_0:0:1", "--game-dir", game],
      ["export", join(game, "bans.json"), "--game-dir", game],
      ["install", game, "--rollback"],
    ]) {
      expect(await typepawn(...line)).toMatchObject({ code: 0 });
      expect(entries(game).filter((path) => statSync(path).uid !== 1234 || statSync(path).gid !== 4321)).toEqual([]);
    }
    expect(await faults(game)).toEqual([]);
  });

  test("the doctor names what that user cannot use", async () => {
    const game = serverOfUser();
    mkdirSync(join(game, sourcemod, "data/sqlite"), { recursive: true });
    writeFiles(game, { [`${sourcemod}/data/sqlite/other.sq3`]: "" });
    expect(await faults(game)).toEqual(
      matching(/uid 1234\) cannot write .*data\/sqlite, .*other.sq3 .*chown -R 1234:4321/),
    );
    rmSync(join(game, sourcemod, "data"), { recursive: true });
    chownSync(join(game, plugins, "consumer.smx"), 0, 0);
    expect(await faults(game)).toEqual([]);
    chmodSync(join(game, plugins, "consumer.smx"), 0o600);
    expect(await faults(game)).toEqual(matching(/cannot read .*consumer.smx/));
  });
});
