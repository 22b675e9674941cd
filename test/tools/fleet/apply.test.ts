import { chmodSync, lstatSync, readFileSync, rmSync, statSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { filesUnder } from "../../../lib/support/files.ts";
import { typepawn, writeFiles } from "../../support/cli.ts";
import { freePort } from "../../support/mariadb-server.ts";
import { healthyServer } from "../owner/healthy-server.ts";
import { orphan, provider } from "../owner/sample-plugins.ts";
import { asText, contents, fleetOf, gameOf, plugins, under, useFileServers, ways } from "./fleets.ts";

const { at } = useFileServers();

describe.for(ways)("by %s", (way) => {
  test("a server is planned, applied, verified, pruned and rolled back", async () => {
    const theirs = {
      "cfg/server.cfg": 'hostname "Old"\nsv_cheats 0\n',
      "cfg/theirs.cfg": "theirs",
      "cfg/same.cfg": "same",
    };
    const game = gameOf(theirs);
    const toml = (names: string) => `
      [groups.versus]
      plugins = [${names}]
      layers = ["common"]
      [servers.one]
      ${at(way, game)}
      groups = ["versus"]
      layers = ["own"]
      vars = { hostname = "One; quit" }`;
    const fleet = fleetOf(toml('"main", "extra"'), {
      ...under("dist", {
        [`${plugins}/main.smx`]: provider(),
        [`${plugins}/extra.smx`]: orphan(),
        "cfg/sourcemod/main.cfg": "default",
      }),
      ...under("common", {
        "cfg/server.cfg": "hostname {{hostname}}\nsv_cheats 0\n",
        "cfg/same.cfg": "same",
        "motd.txt": "common",
      }),
      ...under("own", {
        "motd.txt": "own",
        "maps/ü [new] map*.txt": "map",
        "cfg/empty.cfg": "",
        "cfg/edited.cfg": "ours",
      }),
    });
    const { out } = await fleet.ok("plan");
    expect(out).toMatch(/replace +cfg\/server.cfg\n +@@.*\n +-hostname "Old"\n +\+hostname "One; quit"\n/);
    expect(filesUnder(game)).toHaveLength(4);

    expect((await fleet.ok("apply", "--yes")).err).toMatch(/^\[one\] 9\/9 add .*\.smx$/m);
    const first = contents(game);
    expect(first).toEqual({
      ...theirs,
      "cfg/server.cfg": 'hostname "One; quit"\nsv_cheats 0\n',
      "cfg/sourcemod/main.cfg": "default",
      "cfg/empty.cfg": "",
      "cfg/edited.cfg": "ours",
      "motd.txt": "own",
      "maps/ü [new] map*.txt": "map",
      [`${plugins}/main.smx`]: asText(provider()),
      [`${plugins}/extra.smx`]: asText(orphan()),
    });
    const stamps = () => filesUnder(game).map((path) => [path, statSync(join(game, path)).ctimeMs]);
    const before = stamps();
    expect((await fleet.ok("apply", "--yes")).out).toBe("one: nothing to change\n");
    await fleet.ok("verify");
    expect(stamps()).toEqual(before);

    // It removes what it put there, but not what it found there, nor what has been edited since.
    const edits = { "cfg/edited.cfg": "mine", "cfg/sourcemod/main.cfg": "tuned" };
    writeFiles(game, edits);
    fleet.write({ "fleet.toml": toml('"main"') });
    for (const path of ["common/cfg/same.cfg", "own/cfg/edited.cfg", "own/cfg/empty.cfg"])
      rmSync(join(fleet.folder, path));
    expect(await fleet.run("verify")).toMatchObject({
      code: 1,
      out: expect.stringMatching(/left over +addons.*extra.smx/),
    });
    await fleet.ok("apply", "--yes");
    expect(contents(game)).toEqual({
      ...first,
      ...edits,
      [`${plugins}/extra.smx`]: undefined,
      "cfg/empty.cfg": undefined,
    });

    await fleet.ok("rollback", "--yes");
    expect(contents(game)).toEqual({ ...first, ...edits });
    expect((await fleet.ok("rollback", "--yes")).out).toContain("cfg/edited.cfg was edited since, and is kept");
    expect(contents(game)).toEqual({ ...theirs, ...edits });
    expect(await fleet.refused("rollback", "--yes")).toContain("no apply to roll back");
  });

  test("an edit of the same size is seen, even with its time put back", async () => {
    const game = gameOf();
    const fleet = fleetOf(`[servers.one]\n${at(way, game)}layers = ["l"]`, { "l/cfg/a.cfg": "sv_cheats 0" });
    await fleet.ok("apply", "--yes");
    writeFiles(game, { "cfg/a.cfg": "sv_cheats 1" });
    expect((await fleet.ok("apply", "--yes")).out).toContain("1 file changed");

    utimesSync(join(game, "cfg/a.cfg"), 1e9, 1e9);
    await fleet.ok("verify");
    writeFiles(game, { "cfg/a.cfg": "sv_cheats 2" });
    utimesSync(join(game, "cfg/a.cfg"), 1e9, 1e9);
    expect(await fleet.run("verify")).toMatchObject({
      code: 1,
      out: expect.stringMatching(/differs +cfg\/a.cfg[^]*-sv_cheats 2/),
    });
    await fleet.ok("apply", "--yes");
    expect(contents(game)).toEqual({ "cfg/a.cfg": "sv_cheats 0" });
  });

  test("a folder that the server links to is used, and a replaced file keeps its mode", async () => {
    const game = gameOf({ "shared/a.cfg": "old", "shared/b.cfg": "old" });
    symlinkSync(join(game, "shared"), join(game, "cfg"));
    chmodSync(join(game, "shared/a.cfg"), 0o600);
    const fleet = fleetOf(`[servers.one]\n${at(way, game)}layers = ["l"]`, { "l/cfg/a.cfg": "new" });
    await fleet.ok("apply", "--yes");
    expect([readFileSync(join(game, "shared/a.cfg"), "utf8"), lstatSync(join(game, "cfg")).isSymbolicLink()]).toEqual([
      "new",
      true,
    ]);
    // vsftpd lets its guest change no mode.
    if (!way.startsWith("ftp")) expect(statSync(join(game, "shared/a.cfg")).mode & 0o777).toBe(0o600);
    await fleet.ok("rollback", "--yes");
    expect(contents(game)["cfg/a.cfg"]).toBe("old");
  });

  test("the installer's checks guard an apply", async () => {
    const game = healthyServer();
    const before = filesUnder(game);
    const fleet = fleetOf(`[servers.one]\n${at(way, game)}layers = ["l"]`, { [`l/${plugins}/consumer.smx`]: orphan() });
    expect(await fleet.refused("apply", "--yes")).toMatch(/consumer.smx loads today.*Nobody_Has/);
    expect(filesUnder(game)).toEqual(before);
    fleet.write({ "l/addons/sourcemod/extensions/new.ext.so": "\0Nobody_Has\0" });
    await fleet.ok("apply", "--yes");
  });
});

test("a plugin that another needs is not removed", async () => {
  const game = healthyServer({ [`${plugins}/left4dhooks.smx`]: "an older one" });
  const fleet = fleetOf(`[servers.one]\nat = "${game}"\nlayers = ["l"]`, {
    [`l/${plugins}/left4dhooks.smx`]: provider(),
  });
  await fleet.ok("apply", "--yes");
  rmSync(join(fleet.folder, "l/addons"), { recursive: true });
  expect(await fleet.refused("apply", "--yes")).toMatch(
    /consumer.smx loads today, but afterwards could not without left4dhooks/,
  );
});

test("one server's failure leaves the others done, and a rollback touches only those of the last apply", async () => {
  const [one, two] = [gameOf(), gameOf()];
  const toml = `[groups.all]\nlayers = "l"\n[servers.one]\nat = "${one}"\ngroups = "all"\n[servers.two]\nat = "${two}"\ngroups = "all"\n`;
  const down = `[servers.down]\nat = "ftp://nobody@127.0.0.1:${await freePort()}/game"\ngroups = "all"`;
  const fleet = fleetOf(toml + down, { "l/motd.txt": "first" });
  expect(await fleet.refused("apply", "--yes")).toMatch(
    /down: FAILED: could not connect: nothing listens.*\nFailed: down. Done: 2 of 3/,
  );
  fleet.write({ "l/motd.txt": "second" });
  await fleet.ok("apply", "TWO", "--yes");
  expect(await fleet.refused("rollback", "--yes")).toContain("Nothing was rolled back");
  expect([one, two].map(contents)).toEqual([{ "motd.txt": "first" }, { "motd.txt": "second" }]);
  await fleet.ok("rollback", "one", "two", "--yes");
  expect([one, two].map(contents)).toEqual(Array(2).fill({ "motd.txt": "first" }));
  await typepawn("install", one, "--rollback");
  expect(contents(one)).toEqual({});
});

describe("apply asks", () => {
  /** `meanwhile` runs while the question stands. */
  function answer(text: string, meanwhile = () => {}) {
    const spy = vi.spyOn(process, "stdin", "get").mockImplementationOnce(() => {
      meanwhile();
      return new PassThrough().end(text) as never;
    });
    onTestFinished(() => spy.mockRestore());
  }

  test.for([
    ["y\n", "new"],
    ["no\n", "old"],
    ["", "old"],
  ])("and %j leaves the file %s", async ([text, left]) => {
    const game = gameOf({ "motd.txt": "old" });
    answer(text);
    const { code, out, err } = await fleetOf(`[servers.one]\nat = "${game}"\nlayers = "l"`, {
      "l/motd.txt": "new",
    }).run("apply");
    expect([code, contents(game)]).toEqual([Number(left === "old"), { "motd.txt": left }]);
    expect(out).toContain("+new");
    expect(err).toContain("Apply this to 1 server?");
  });

  test("and does no more than it showed", async () => {
    const game = gameOf({ "motd.txt": "old" });
    answer("y\n", () => writeFiles(game, { "motd.txt": "edited meanwhile" }));
    const fleet = fleetOf(`[servers.one]\nat = "${game}"\nlayers = "l"`, { "l/motd.txt": "new" });
    expect(await fleet.refused("apply")).toContain("motd.txt was changed after the plan was made");
    expect(contents(game)).toEqual({ "motd.txt": "edited meanwhile" });
  });
});
