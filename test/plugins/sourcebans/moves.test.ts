import { rmSync } from "node:fs";
import path from "node:path";
import { describe } from "vitest";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { checkStore } from "../../../tools/doctor/store.ts";
import { onBothEngines } from "../../support/database.ts";
import { DATABASES_CFG, databasesCfg } from "../../support/databases-cfg.ts";
import { hasMariadb } from "../../support/mariadb.ts";
import { arrive, CONFIGS, cutOff, faults, network, outbox, run, SOURCEMOD, sourcebansCfg, SQLITE } from "./support.ts";

const BO = "STEAM_1:0:1002";
const CONFIG = `${CONFIGS}/sourcebans.cfg`;
const RECORD = `${SOURCEMOD}/data/sourcebans-store.cfg`;
const noEntry = { [DATABASES_CFG]: databasesCfg("clientprefs") };

onBothEngines("a change of store", (engine) => {
  test("an entry that vanishes is an outage, which ends when it is back", async ({ start }) => {
    const net = await network(start, engine);
    await net.admin("Ana", "STEAM_0:0:7", { srv_flags: "z" });
    let server = net.server({ plugins: ["admcfg", "checker"] });
    run(server, `sm_addban 0 ${BO}`);
    const files = server.files.list(SQLITE).filter((name) => name.startsWith("sourcebans."));
    server = net.restart(server, { files: noEntry });

    const said = /the bans are in .*, prefix sb, but databases.cfg has no entry "sourcebans".*sb_confirm_move/;
    expect(server).toHaveLogged(said);
    expect(faults(server)).toEqual([expect.stringMatching(said)]);
    expect(run(server, "sb_status")).toMatch(new RegExp(`Database: down: ${said.source}`));
    expect(checkStore(server.files.root)).toMatchObject([
      { level: "problem", fix: expect.stringContaining("sb_confirm_move") },
    ]);
    expect(arrive(server, "Bo", { steamId: BO })).toBeKicked();
    arrive(server, "Ana", { steamId: "STEAM_1:0:7" }).command("sm_addban 0 STEAM_0:0:1");
    run(server, `sm_listbans ${BO}`);
    server.advance(30);
    expect(await net.rows("bans")).toHaveLength(1);
    expect(server.files.list(SQLITE).filter((name) => name.startsWith("sourcebans."))).toEqual(files);

    // SourceMod has read the file without the entry, and no map changes.
    server.files.write(DATABASES_CFG, databasesCfg("sourcebans", net.mariadb));
    server.advance(17);
    expect(await net.rows("bans")).toHaveLength(2);
    expect(checkStore(server.files.root)).toEqual([]);
  });

  test("another prefix is used once it is confirmed, by the neighbours too", async ({ start }) => {
    const net = await network(start, engine);
    let server = net.server();
    const neighbour = net.server({ root: server.files.root, cvars: { hostport: 27016 } });
    if (engine === "MariaDB") await net.db.query("create table new_bans like sb_bans");
    expect(run(server, "sb_confirm_move")).toContain("no move to confirm");
    server.files.write(CONFIG, sourcebansCfg({ ServerID: 1, DatabasePrefix: "new" }));
    run(server, "changelevel next");
    expect(run(server, `sm_addban 0 ${BO}`)).toContain("This is saved here");
    expect(run(server, "sb_status")).toMatch(/down: .*prefix sb, but the configs now name .*prefix new/);

    expect(run(server, "sb_confirm_move")).toMatch(/Moving to .*prefix new/);
    expect(await net.db.knex("new_bans")).toHaveLength(1);
    expect(await net.rows("bans")).toEqual([]);
    expect(faults(server).join("\n")).toMatch(/have moved from .*prefix sb to .*prefix new/);
    neighbour.advance(17);
    server = net.restart(server, { config: { DatabasePrefix: "new" } });
    for (const each of [server, neighbour]) expect(run(each, "sb_status")).toMatch(/connected .*prefix new/);
  });
});

describe.skipIf(!hasMariadb)("with MariaDB", () => {
  test("a dismissal that waits does not archive the report of that number in the next database", async ({ start }) => {
    const [net, other] = [await network(start, "MariaDB"), await network(start, "MariaDB")];
    const report = { submitted: net.now - 60, ModID: 0, name: "Bo", email: "", ip: "", archiv: 0, reason: "x" };
    for (const each of [net, other]) await each.insert("submissions", report);
    const server = net.server({ plugins: ["report"] });
    server.files.write(DATABASES_CFG, databasesCfg("sourcebans", other.mariadb));
    expect(run(server, "sb_reload")).toMatch(/\[SourceBans\+\+\] No database is in use: .*sb_confirm_move/);
    for (const command of ["sm_reports dismiss 1", `sm_addban 0 ${BO}`, "sb_confirm_move"]) run(server, command);
    server.advance(5);
    expect(await other.rows("bans")).toHaveLength(1);
    expect(await other.rows("submissions")).toMatchObject([{ archiv: 0 }]);
    expect(faults(server)).toContainEqual(expect.stringContaining("Report #1 stays open"));
    run(server, "sm_reports dismiss 1");
    expect(await other.rows("submissions")).toMatchObject([{ archiv: 1 }]);
  });

  test("an entry that appears, or points elsewhere, waits for the owner", async ({ start }) => {
    const [net, other] = [await network(start, "MariaDB"), await network(start, "MariaDB")];
    const server = net.server({ files: noEntry });
    for (const to of [net, other]) {
      server.files.write(DATABASES_CFG, databasesCfg("sourcebans", to.mariadb));
      run(server, "sb_reload");
      run(server, `sm_addban 0 ${BO}`);
      expect(outbox(server)).toHaveLength(1);
      expect(checkStore(server.files.root)).toMatchObject([{ message: expect.stringContaining(to.mariadb!.database) }]);
      run(server, "sb_confirm_move");
      expect(await to.rows("bans")).toHaveLength(1);
      expect(checkStore(server.files.root)).toEqual([]);
    }
  });

  test("writes that waited before there was a record do not go to a new SQLite file", async ({ start }) => {
    const net = await network(start, "MariaDB");
    let server = net.server({ settled: false });
    cutOff(server);
    run(server, `sm_addban 0 ${BO}`);
    expect(server.files.read(RECORD)).toBeUndefined();
    server = net.restart(server, { files: noEntry });
    expect(run(server, "sb_status")).toMatch(/down: this server has had a database[^]*1 waiting/);
    run(server, "sb_confirm_move");
    expect(run(server, "sb_status")).toMatch(/connected to SQLite[^]*0 waiting/);
  });
});

test("a SQLite file that is gone is not made again", async ({ start }) => {
  const net = await network(start, "SQLite");
  let server = net.server();
  rmSync(path.join(server.files.root, SQLITE, "sourcebans.sq3"));
  server = net.restart(server);
  expect(run(server, "sb_status")).toMatch(/down: .*that file is gone/);
  expect(checkStore(server.files.root)).toMatchObject([{ message: expect.stringContaining("that file is gone") }]);
});

test("a slip in databases.cfg leaves a working connection alone", async ({ start }) => {
  const net = await network(start, "SQLite");
  await net.ban({ authid: BO });
  const server = net.server();
  server.files.write(DATABASES_CFG, '"Databases" { { "sourcebans" {');
  run(server, "changelevel next");
  expect(arrive(server, "Bo", { steamId: BO })).toBeKicked();
});

describe("a slip in sourcebans.cfg", () => {
  const whole = (sections = ""): string => sourcebansCfg({ DatabasePrefix: "my", ServerID: 4 }, sections);

  test.for([
    ["a missing brace", whole('"BanReasons" {\n"a" "b"')],
    ["an extra brace", whole('}\n"BanReasons" { }')],
    ["a reason with no key", whole('"BanReasons" {\n"Spam"\n}')],
    ["a missing quote", whole('"BanReasons" {\n"Spam" "Spam\n}')],
  ])("%s costs only what follows it", async ([, text], { start }) => {
    const net = await network(start, "SQLite", { prefix: "my" });
    await net.ban({ authid: BO });
    const server = net.server({ files: { [CONFIG]: text } });
    expect(arrive(server, "Bo", { steamId: BO })).toBeKicked();
    expect(run(server, "sb_status")).toMatch(/Server id: 4[^]*Fault: .*sourcebans.cfg:\d+/);
    expect(faults(server)).toEqual([expect.stringMatching(/sourcebans.cfg:\d+: /)]);
  });

  test.for([
    ["a slip before it", `{ ${whole()}`],
    ["an empty file", ""],
    ["a wrong value", sourcebansCfg({ DatabasePrefix: "m y" })],
  ])("the prefix outlasts %s, even through a restart", async ([, text], { start }) => {
    const net = await network(start, "SQLite", { prefix: "my" });
    await net.ban({ authid: BO });
    const server = net.restart(net.server(), { files: { [CONFIG]: text } });
    expect(arrive(server, "Bo", { steamId: BO })).toBeKicked();
  });
});

test("a slip in sourcecomms.cfg keeps the keys before it, and lifts no block", async ({ start }) => {
  const net = await network(start, "SQLite");
  await net.block({ authid: BO, type: 2, sid: 9 });
  const text =
    '"SourceComms" {\n"Config" {\n"DefaultTime" "7"\n"OnlyWhiteListServers" "1"\n}\n"CommsReasons" {\n"x"\n}';
  const server = net.server({ plugins: ["comms"], files: { [`${CONFIGS}/sourcecomms.cfg`]: text } });
  expect(server).toHaveLogged(/sourcecomms.cfg:7: "x" has no value/);
  expect(server.callNative("SourceComms_GetClientGagType", arrive(server, "Bo", { steamId: BO }))).toBe(3);
  run(server, "sm_mute Bo rude");
  expect(await net.rows("comms", { type: 1 })).toMatchObject([{ length: 420 }]);
});
