import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { panelPassword, startPanelHost, type Habits } from "../../support/panel-host.ts";
import { contents, fleetOf, gameOf, under, useOwnHome, type Files } from "./fleets.ts";

useOwnHome();

async function setUp(there: Files, layer: Files, habits: Partial<Habits> = {}) {
  const game = gameOf(there);
  const host = await startPanelHost(game, { asks: "password", ...habits });
  onTestFinished(host.stop);
  const toml = `[servers.one]\nat = "sftp://ana.1a2b@127.0.0.1:${host.port}/"\nhost_key = "${host.fingerprint}"
    password = { env = "LOGIN" }\nlayers = "l"`;
  return { game, fleet: fleetOf(toml, { ...under("l", layer), "fleet.env": `LOGIN='${panelPassword}'` }) };
}

test.for(["password", "keyboard-interactive"] as const)("a login by %s applies and rolls back", async (asks) => {
  const { game, fleet } = await setUp({ "cfg/a.cfg": "old" }, { "cfg/a.cfg": "new", "maps/m.txt": "" }, { asks });
  expect((await fleet.ok("status")).out).toContain("2 changes to apply");
  await fleet.ok("apply", "--yes");
  expect(contents(game)).toEqual({ "cfg/a.cfg": "new", "maps/m.txt": "" });
  await fleet.ok("rollback", "--yes");
  expect(contents(game)).toEqual({ "cfg/a.cfg": "old" });
  fleet.write({ "fleet.env": "LOGIN=wrong-Secret" });
  expect(await fleet.refused("plan")).toMatch(/^one: FAILED: could not sign in(?!.*Secret)/);
});

test("where letter case does not count, a file whose name changes only in that stays", async () => {
  const { game, fleet } = await setUp({}, { "cfg/Mode/A.cfg": "same", "cfg/B.cfg": "old" });
  await fleet.ok("apply", "--yes");
  rmSync(join(fleet.folder, "l"), { recursive: true });
  fleet.write(under("l", { "cfg/mode/A.cfg": "same", "cfg/b.cfg": "new" }));
  await fleet.ok("apply", "--yes");
  expect(contents(game)).toEqual({ "cfg/Mode/A.cfg": "same", "cfg/b.cfg": "new" });
  fleet.write({ "l/cfg/B.cfg": "another" });
  expect(await fleet.refused("apply", "--yes")).toContain("cfg/B.cfg and cfg/b.cfg are one file there");
});

test.for<[string, Partial<Habits>]>([
  ["is not listed", { hides: /^a\.cfg$/ }],
  ["cannot be renamed", { pins: /^\/cfg\// }],
])("a file that %s is not lost", async ([, habits]) => {
  const there = { "cfg/a.cfg": "old", "cfg/other.cfg": "" };
  const { game, fleet } = await setUp(there, { "cfg/a.cfg": "new" }, habits);
  await fleet.refused("apply", "--yes");
  expect(contents(game)).toMatchObject(there);
});
