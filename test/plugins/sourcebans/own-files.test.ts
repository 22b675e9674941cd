// The outbox file: damaged, unwritable, from an earlier release, and shared between servers.
import { mkdirSync, rmdirSync, rmSync } from "node:fs";
import path from "node:path";
import { describe } from "vitest";
import type { TestServer } from "../../../lib/shim/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { onBothEngines } from "../../support/database.ts";
import { hasMariadb } from "../../support/mariadb.ts";
import { arrive, cutOff, databases, faults, network, outbox, reconnect, run } from "./support.ts";
import { SOURCEMOD, SQLITE, withSqlite } from "./support.ts";

const BO = "STEAM_1:0:1002";
const JUNK = "junk".repeat(500);
const OUTBOX = "sourcebans-outbox";

/** As the first release creates it. */
const FORMAT_1 = `pragma journal_mode = wal;
  CREATE TABLE outbox (ticket INTEGER PRIMARY KEY AUTOINCREMENT, subject TEXT NOT NULL,
    kind TEXT NOT NULL, type INT, authid TEXT, name TEXT, ip TEXT, time INT, length INT, reason TEXT, byAuthid TEXT,
    byName TEXT, byIp TEXT, byImmunity INT, serverId INT, rowId INT, rowCreated INT, set_aside INT, error TEXT);
  CREATE INDEX outbox_subject ON outbox (subject);
  CREATE TABLE stamps (subject TEXT PRIMARY KEY, time INT NOT NULL);
  CREATE TABLE known (subject TEXT PRIMARY KEY, sanctions TEXT NOT NULL, ends INT NOT NULL);
  CREATE INDEX known_ends ON known (ends);
  CREATE TABLE clock (id INTEGER PRIMARY KEY, ahead INT NOT NULL);
  PRAGMA user_version = 1`;
const FORMAT_1_INSERT = `INSERT INTO outbox (subject, kind, type, authid, name, ip, time, length, reason, byAuthid,
  byName, byIp, byImmunity, serverId, rowId, rowCreated) VALUES (?, ?, ?, ?, 'Bö', '', ?, 0, ?, '', '', '', 0, ?, 0, 0)`;

/** The file can still be read. */
function fillDisk(server: TestServer, isFull = true): void {
  withSqlite(server, OUTBOX, (file) => {
    for (const table of ["outbox", "known", "stamps"]) {
      for (const change of ["insert", "update", "delete"]) {
        const failing = `before ${change} on ${table} begin select raise(abort, 'database or disk is full'); end`;
        file.exec(isFull ? `create trigger ${table}_${change} ${failing}` : `drop trigger ${table}_${change}`);
      }
    }
  });
}

function replaceByFolder(server: TestServer, file: string): string {
  const place = path.join(server.files.root, file);
  rmSync(place, { force: true });
  mkdirSync(place);
  return place;
}

test.for([
  [OUTBOX, /The outbox is damaged.*kept as .*sourcebans-outbox.sq3.damaged/],
  ["sourcecomms-queue", /sourcecomms-queue.sq3 cannot be taken over/],
] as const)("junk in %s gives one error, and stops nothing", async ([name, error], { start }) => {
  const net = await network(start, "SQLite");
  const server = net.server({ files: { [`${SQLITE}/${name}.sq3`]: JUNK } });
  server.changeLevel("next");
  run(server, `sm_addban 5 ${BO}`);
  expect(await net.rows("bans")).toHaveLength(1);
  expect(faults(server)).toEqual([expect.stringMatching(error)]);
  expect(server.files.list(SQLITE).some((file) => server.files.readText(`${SQLITE}/${file}`) === JUNK)).toBe(true);
});

test("neither a damaged record of a known ban nor a log that cannot be opened stops a check", async ({ start }) => {
  const net = await network(start, "SQLite");
  await net.ban({ authid: BO });
  const server = net.server();
  withSqlite(server, OUTBOX, (file) =>
    file.exec("insert into known values ('ban:STEAM_0:0:1002', '99:x', 2147483647)"),
  );
  replaceByFolder(server, `${SOURCEMOD}/logs/sourcebans.log`);
  await net.db.knex.schema.dropTable("sb_comms");
  expect(arrive(server, "Bo", { steamId: BO })).toBeKicked();
  expect(server).toHaveLogged("Blocks cannot be read");
});

onBothEngines("the outbox file", (engine) => {
  test("if it cannot be opened, writes go straight to the database", async ({ start }) => {
    const net = await network(start, engine);
    const first = net.server();
    first.close();
    const folder = replaceByFolder(first, `${SQLITE}/${OUTBOX}.sq3`);
    const server = net.restart(first);
    server.callNative("SBPP_BanPlayer", 0, arrive(server, "Bo", { steamId: BO }), 0, "native");
    expect(run(server, `sm_unban ${BO}`)).toContain("Unbanned");
    expect(run(server, `sm_addban 5 ${BO} again`)).toContain("Banned");
    expect(await net.rows("bans")).toMatchObject([{ reason: "native", RemoveType: "U" }, { reason: "again" }]);
    expect(run(server, "sb_status")).toMatch(/0 waiting[^]*Fault: .*sourcebans-outbox.sq3 cannot be used/);
    expect(faults(server)).toHaveLength(1);
    rmdirSync(folder);
    run(server, "sm_addban 5 STEAM_0:0:1");
    expect(run(server, "sb_status")).not.toContain("Fault");
  });

  test("one of format 1 is taken over whole, and the first release can still use it", async ({ start }) => {
    const net = await network(start, engine);
    const first = net.server();
    first.close();
    rmSync(path.join(first.files.root, SQLITE, `${OUTBOX}.sq3`));
    const then = net.now - 100;
    withSqlite(first, OUTBOX, (file) => {
      const add = file.exec(FORMAT_1).prepare(FORMAT_1_INSERT);
      add.run("ban:STEAM_0:0:1", "ban", 0, "STEAM_1:0:1", then, "it's 🎲", 7);
      add.run("ban:STEAM_0:0:1", "unban", 0, "STEAM_1:0:1", then + 1, "sorry", 7);
      add.run("gag:STEAM_0:0:2", "block", 2, "STEAM_1:0:2", then, "loud", -1);
      add.run("report:STEAM_1:0:2:by:", "report", 0, "STEAM_1:0:2", then, "rude", 7);
      add.run("ban:STEAM_0:0:3", "addban", 0, "STEAM_0:0:3", then, "aside", 7);
      file.exec("update outbox set set_aside = 1, error = 'no' where reason = 'aside'");
    });
    const server = net.restart(first);
    expect(run(server, "sb_status")).toContain("0 waiting, 1 set aside");
    run(server, "sb_retry");
    expect(await net.rows("bans")).toMatchObject([
      { name: "Bö", reason: "it's 🎲", created: then, sid: 7, ureason: "sorry" },
      { reason: "aside" },
    ]);
    expect(await net.rows("comms")).toMatchObject([{ reason: "loud", sid: 1 }]);
    expect(await net.rows("submissions")).toMatchObject([{ reason: "rude", server: 7 }]);

    withSqlite(server, OUTBOX, (file) => {
      expect(file.pragma("user_version", { simple: true })).toBe(1);
      file.prepare(FORMAT_1_INSERT).run("ban:STEAM_0:0:4", "ban", 0, "STEAM_1:0:4", then, "rolled back", 7);
    });
    net.restart(server);
    expect(await net.rows("bans", { reason: "rolled back" })).toHaveLength(1);
  });

  test("servers in one folder each send their own rows, and those of one that has stopped", async ({ start }) => {
    const net = await network(start, engine);
    for (const sid of [1, 2]) await net.insert("servers", { sid, ip: "127.0.0.1", port: sid, rcon: "", modid: 0 });
    const config = { ServerID: -1 };
    const second = net.server({ config, cvars: { hostport: 2 } });
    const first = net.server({ root: second.files.root, config, cvars: { hostport: 1 }, settled: false });
    first.hibernate();
    first.command("sm_addban 5 STEAM_0:0:1");
    expect(run(second, "sm_addban 5 STEAM_0:0:2")).toContain("Banned");
    second.advance(60);
    expect(
      databases(second)
        .operations.flatMap(({ statements }) => statements)
        .join(),
    ).not.toContain("STEAM_0:0:1");
    expect(outbox(second)).toMatchObject([{ authid: "STEAM_0:0:1", serverId: -1 }]);
    first.close();
    second.advance(16);
    expect(await net.rows("bans")).toMatchObject([{ sid: 2 }, { authid: "STEAM_0:0:1", sid: 1 }]);
    expect(outbox(second)).toEqual([]);
  });
});

describe.skipIf(!hasMariadb)("around an outage", () => {
  test("rows are sent after a restart with another port and ServerID", async ({ start }) => {
    const net = await network(start, "MariaDB");
    let server = net.server();
    cutOff(server);
    run(server, `sm_addban 0 ${BO}`);
    server = net.restart(server, { config: { ServerID: 2 }, cvars: { hostport: 27099 } });
    reconnect(server);
    expect(await net.rows("bans")).toMatchObject([{ sid: 1 }]);
  });

  test("on a full disk, writes keep their order, and bans hold through the next outage", async ({ start }) => {
    const net = await network(start, "MariaDB");
    const server = net.server();
    cutOff(server);
    run(server, `sm_addban 0 ${BO} first`);
    fillDisk(server);
    run(server, `sm_unban ${BO}`);
    expect(run(server, `sm_addban 0 ${BO} second`)).toContain("unless the server restarts first");
    expect(run(server, "sb_status")).toContain("3 waiting, 0 set aside, 2 only in memory");
    reconnect(server);
    expect(await net.rows("bans")).toMatchObject([{ RemoveType: "U" }, { reason: "second", RemoveType: null }]);
    expect(run(server, "sb_status")).toContain("0 waiting");
    cutOff(server);
    expect(arrive(server, "Bo", { steamId: BO })).toBeKicked();
  });

  test("what is in memory goes to the file once there is room", async ({ start }) => {
    const net = await network(start, "MariaDB");
    let server = net.server();
    cutOff(server);
    fillDisk(server);
    run(server, `sm_addban 0 ${BO}`);
    fillDisk(server, false);
    server.advance(16);
    server = net.restart(server);
    reconnect(server);
    expect(await net.rows("bans")).toHaveLength(1);
  });
});
