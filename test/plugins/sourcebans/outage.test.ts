import { describe } from "vitest";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { hasMariadb } from "../../support/mariadb.ts";
import { arrive, cutOff, databases, faults, network, outbox, reconnect, run, SQLITE } from "./support.ts";

const BO = "STEAM_1:0:1002";
const CY = "STEAM_1:0:1003";

describe.skipIf(!hasMariadb)("while MariaDB is down", () => {
  test("writes wait through a crash, and arrive in order with their own times", async ({ start }) => {
    const net = await network(start, "MariaDB");
    let server = net.server();
    arrive(server, "Bo", { steamId: BO });
    cutOff(server);
    const times = [
      "sm_ban Bo 0 first",
      `sm_unban ${BO} sorry`,
      `sm_addban 60 ${BO} again`,
      "sm_banip 192.0.2.4 60",
    ].map((command) => {
      const time = server.clock.unixTime;
      server.command(command);
      server.advance(60);
      return time;
    });
    expect(server.console.filter((line) => line.includes("This is saved here"))).toHaveLength(4);
    expect(run(server, "sb_status")).toMatch(/Database: down: .*Can't connect[^]*Outbox: 4 waiting/);
    expect(faults(server)).toHaveLength(1);

    server = net.restart(server);
    expect(server.files.list(SQLITE)).not.toContain("sourcebans.sq3");
    reconnect(server);
    expect(await net.rows("bans")).toMatchObject([
      { reason: "first", created: times[0], RemoveType: "U", RemovedOn: times[1] },
      { reason: "again", created: times[2], ends: times[2] + 3600, RemoveType: null },
      { type: 1, created: times[3] },
    ]);
    expect(outbox(server)).toEqual([]);
    expect(faults(server).at(-1)).toContain("The database is back");
  });

  test("bans that were issued or seen here hold, until they end or are lifted", async ({ start }) => {
    const net = await network(start, "MariaDB");
    await net.ban({ authid: "STEAM_0:0:1" });
    await net.ban({ authid: "STEAM_0:0:2", length: 120 });
    let server = net.server();
    const getsIn = (n: number): boolean => {
      return arrive(server, `P${n}`, { steamId: `STEAM_1:0:${n}`, ip: `192.0.2.${n}` }).connected;
    };
    expect([1, 2].map(getsIn)).toEqual([false, false]);
    run(server, "sm_addban 0 STEAM_0:0:3");
    run(server, "sm_banip 192.0.2.4 0");
    cutOff(server);
    run(server, "sm_addban 0 STEAM_0:0:5");
    server = net.restart(server);
    expect([1, 2, 3, 4, 5, 6].filter(getsIn)).toEqual([6]);
    run(server, "sm_unban STEAM_0:0:1");
    server.advance(60);
    expect([1, 2, 3].filter(getsIn)).toEqual([1, 2]);
  });

  test("a known ban that has been lifted does not count, then or in a later outage", async ({ start }) => {
    const net = await network(start, "MariaDB");
    const server = net.server();
    run(server, `sm_addban 0 ${BO}`);
    await net.db.table("bans").update({ RemoveType: "U" });
    arrive(server, "Bo", { steamId: BO }).leave();
    cutOff(server);
    expect(arrive(server, "Bo", { steamId: BO }).connected).toBe(true);
  });

  test("everything loads, and a banned player goes soon after it answers", async ({ start }) => {
    const net = await network(start, "MariaDB");
    await net.ban({ authid: BO });
    const server = net.server({ plugins: ["admcfg", "checker", "sleuth"], config: { RetryTime: 45 }, settled: false });
    cutOff(server);
    server.advance(30);
    const bo = server.join("Bo", { steamId: BO });
    server.advance(60);
    expect(server.callNative("SBPP_CheckerGetClientsBans", bo)).toBe(0);
    expect(bo.connected).toBe(true);
    reconnect(server);
    expect(bo).toBeKicked();
  });

  test("a write whose reply is lost after the commit is stored once", async ({ start }) => {
    const net = await network(start, "MariaDB");
    await net.ban({ authid: CY });
    const server = net.server();
    const [ana, bo] = [arrive(server, "Ana"), arrive(server, "Bo", { steamId: BO })];
    const reports = server.watchForward("SBPP_OnReportPlayer");
    const dee = arrive(server, "Dee");
    let lost = 0;
    databases(server).network.losesReplyTo = (statement) => statement === "COMMIT" && lost++ < 1;
    const commands = [`sm_addban 5 ${CY} left out`, `sm_unban ${CY}`, `sm_addban 5 ${CY} second`, "sm_ban Bo 5 x"];
    server.callNative("SBPP_ReportPlayer", ana, dee, "rude");
    for (const command of commands) server.command(command);
    server.settle();
    // Now the batch that holds all five goes twice.
    let isBatch = false;
    databases(server).network.losesReplyTo = (statement) => {
      isBatch ||= statement.includes("submissions");
      return isBatch && statement === "COMMIT" && lost++ < 2;
    };
    server.advance(10);
    expect(lost).toBeGreaterThan(2);
    expect(await net.rows("bans")).toMatchObject([
      { authid: CY, RemoveType: "U" },
      { reason: "second", RemoveType: null },
      { authid: bo.steamId },
    ]);
    expect(await net.rows("submissions")).toHaveLength(1);
    expect(reports).toEqual([[ana.index, dee.index, "rude"]]);
  });

  test("an unban that comes late leaves a later ban from elsewhere alone", async ({ start }) => {
    const net = await network(start, "MariaDB");
    await net.ban({ authid: BO });
    const server = net.server();
    cutOff(server);
    run(server, `sm_unban ${BO}`);
    server.advance(100);
    await net.ban({ authid: BO, created: net.now + 50 });
    reconnect(server);
    expect(await net.rows("bans")).toMatchObject([{ RemoveType: "U" }, { RemoveType: null }]);
  });

  test("times follow the database's clock, also after a restart", async ({ start }) => {
    const net = await network(start, "MariaDB");
    let server = net.server({ settled: false });
    databases(server).clockSkew = 7200;
    server.settle();
    cutOff(server);
    server = net.restart(server);
    databases(server).clockSkew = 7200;
    run(server, `sm_addban 10 ${BO}`);
    reconnect(server);
    const [{ created }] = await net.rows("bans");
    expect(Math.abs(created - net.now - 7200)).toBeLessThanOrEqual(2);
    expect(arrive(server, "Bo", { steamId: BO })).toBeKicked();
  });
});

test("a database that hangs holds up neither the outbox nor the known bans", async ({ start }) => {
  const net = await network(start, "SQLite");
  const server = net.server();
  run(server, `sm_addban 0 ${BO}`);
  databases(server).thread.secondsPerOperation = 60;
  const bo = server.join("Bo", { steamId: BO });
  server.command(`sm_addban 0 ${CY}`);
  expect(outbox(server)).toMatchObject([{ kind: "addban" }]);
  server.advance(4);
  expect(bo).toBeKicked();
  expect(server).toHaveConsole("This is saved here");
});
