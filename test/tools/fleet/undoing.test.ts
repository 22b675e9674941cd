import { chmodSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { installsPath } from "../../../tools/install/journal.ts";
import { typepawn, writeFiles } from "../../support/cli.ts";
import { contents, fleetOf, gameOf, plugins, under, useOwnHome, type Files } from "./fleets.ts";

useOwnHome();

function setUp(there: Files, layer: Files) {
  const game = gameOf(there);
  return { game, fleet: fleetOf(`[servers.one]\nat = "${game}"\nlayers = "l"`, under("l", layer)) };
}

/** As a cut leaves a journal. */
function reopen(game: string, number: number) {
  const path = `${installsPath}/${number}/journal.json`;
  writeFiles(game, { [path]: readFileSync(join(game, path), "utf8").replace('"finished"', '"started"') });
}

test("a rollback does not take the owner's own copy of a plugin for ours, moved", async () => {
  const theirs = { [`${plugins}/disabled/mapchooser.smx`]: "stock" };
  const { game, fleet } = setUp(theirs, { [`${plugins}/mapchooser.smx`]: "stock" });
  await fleet.ok("apply", "--yes");
  rmSync(join(game, plugins, "mapchooser.smx"));
  await fleet.ok("rollback", "--yes");
  expect(contents(game)).toEqual(theirs);
});

test("an install on top of the newest apply does not turn a rollback to an older one", async () => {
  const [one, two] = [gameOf(), gameOf()];
  const toml = `[servers.one]\nat = "${one}"\nlayers = "l"\n[servers.two]\nat = "${two}"\nlayers = "l"`;
  const fleet = fleetOf(toml, { "l/motd.txt": "first", [`dist/${plugins}/a.smx`]: "" });
  await fleet.ok("apply", "--yes");
  fleet.write({ "l/motd.txt": "second" });
  await fleet.ok("apply", "two", "--yes");
  await typepawn("install", two, "--from", join(fleet.folder, "dist"));
  expect(await fleet.refused("rollback", "--yes")).toContain("two: FAILED: an install came after that apply");
  expect([one, two].map((game) => contents(game)["motd.txt"])).toEqual(["first", "second"]);
});

test("a second rollback that was cut off is seen, and an apply finishes it", async () => {
  const { game, fleet } = setUp({}, { "a.txt": "a" });
  await fleet.ok("apply", "--yes");
  fleet.write({ "l/b.txt": "b" });
  await fleet.ok("apply", "--yes");
  await fleet.ok("rollback", "--yes");
  reopen(game, 1);
  writeFiles(game, { "a.txt.typepawn-partial": "" });
  expect((await fleet.ok("status")).out).toContain("stopped part way");
  await fleet.ok("apply", "--yes");
  await fleet.ok("verify");
  expect(contents(game)).toEqual({ "a.txt": "a", "b.txt": "b" });
});

test("a file that an apply was cut off before does not become its own", async () => {
  const { game, fleet } = setUp({ "motd.txt": "theirs" }, { "motd.txt": "ours", "a.txt": "" });
  await fleet.ok("apply", "--yes");
  reopen(game, 1);
  rmSync(join(game, installsPath, "../fleet.json"));
  writeFiles(game, { "motd.txt": "theirs" });
  fleet.write({ "l/motd.txt": "theirs" });
  await fleet.ok("apply", "--yes");
  rmSync(join(fleet.folder, "l/motd.txt"));
  await fleet.ok("apply", "--yes");
  expect(contents(game)["motd.txt"]).toBe("theirs");
});

test("a removed script comes back as one that can run", async () => {
  const { game, fleet } = setUp({}, { "start.sh": "#!/bin/sh\n" });
  chmodSync(join(fleet.folder, "l/start.sh"), 0o755);
  await fleet.ok("apply", "--yes");
  rmSync(join(fleet.folder, "l/start.sh"));
  await fleet.ok("apply", "--yes");
  await fleet.ok("rollback", "--yes");
  expect(statSync(join(game, "start.sh")).mode & 0o100).toBe(0o100);
});
