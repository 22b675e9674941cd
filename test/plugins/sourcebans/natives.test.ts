import { expect, test } from "../../../lib/shim/vitest.ts";
import { onBothEngines } from "../../support/database.ts";
import { arrive, network } from "./support.ts";

const BO = "STEAM_1:0:1002";

test.for(["SBPP_BanPlayer", "SBBanPlayer"])("%s bans whatever the immunity", async (native, { start }) => {
  const net = await network(start, "SQLite");
  const server = net.server();
  const forwards = server.watchForward("SBPP_OnBanPlayer");
  const engineBans = server.watchForward("OnBanClient");
  const ana = arrive(server, "Ana", { flags: "d" });
  const bo = arrive(server, "Bo", { steamId: BO, flags: "z", immunity: 99 });
  server.callNative(native, ana, bo, 2, "");
  expect(forwards).toEqual([[ana.index, bo.index, 2, "Banned by SourceBans"]]);
  expect(engineBans).toMatchObject([{ 0: bo.index, 1: 2, 5: "sm_ban", 6: ana.index }]);
  expect(bo).toBeKicked();
  server.settle();
  expect(await net.rows("bans")).toMatchObject([{ authid: BO, length: 120, reason: "Banned by SourceBans" }]);
});

test("bad calls are errors or do nothing, and too long a ban ends in 2038", async ({ start }) => {
  const net = await network(start, "SQLite");
  const server = net.server();
  const [ana, bo] = [arrive(server, "Ana", { flags: "b" }), arrive(server, "Bo")];
  const unfit = [server.join("Bot", { bot: true }), server.join("Pending", { authorized: false }), 0, 20, -1];
  for (const target of unfit) server.callNative("SBPP_BanPlayer", 0, target, 5, "x");
  server.callNative("SBPP_BanPlayer", ana, bo, 5, "x");
  server.callNative("SBPP_BanPlayer", 0, bo, -5, "x");
  server.callNative("SBPP_BanPlayerBySteamId", 0, "BOT", "", 5, "x");
  server.callNative("SBPP_ReportPlayer", ana, 20, "x");
  expect(server.takeErrors().map(({ message }) => message)).toEqual(
    ["ban flag", "Invalid ban length -5", '"BOT" is not a Steam ID', "Client 20 is not connected"].map((text) =>
      expect.stringContaining(text),
    ),
  );
  server.callNative("SBPP_BanPlayer", 0, bo, 2_000_000_000, "x");
  server.settle();
  expect((await net.rows("bans")).map(({ ends }) => new Date(ends * 1000).getUTCFullYear())).toEqual([2038]);
});

onBothEngines("the natives", (engine) => {
  test("SBPP_BanPlayerBySteamId twice gives one row and one forward", async ({ start }) => {
    const net = await network(start, engine);
    const server = net.server();
    const forwards = server.watchForward("SBPP_OnBanPlayer");
    const dee = arrive(server, "Dee", { steamId: "STEAM_1:1:1009" });
    for (let times = 0; times < 2; times++)
      server.callNative("SBPP_BanPlayerBySteamId", 0, "STEAM_0:1:1009", "Dee", 60, "tk");
    server.settle();
    expect(dee).toBeKicked();
    expect(await net.rows("bans")).toMatchObject([{ authid: "STEAM_0:1:1009", name: "Dee", length: 3600 }]);
    expect(forwards).toEqual([[0, -1, 60, "tk"]]);
  });

  test("SBPP_ReportPlayer writes a submission, and then tells", async ({ start }) => {
    const net = await network(start, engine);
    const server = net.server({ config: { ServerID: 200 } });
    const forwards = server.watchForward("SBPP_OnReportPlayer");
    const ana = arrive(server, "Ana", { steamId: "STEAM_1:0:7", ip: "192.0.2.1" });
    const bo = arrive(server, "Bo", { steamId: BO, ip: "192.0.2.2" });
    const submitted = server.clock.unixTime;
    for (const reason of ["it's 🎲", "again"]) server.callNative("SBPP_ReportPlayer", ana, bo, reason);
    expect(forwards).toEqual([]);
    server.settle();
    expect(forwards).toEqual(["it's 🎲", "again"].map((reason) => [ana.index, bo.index, reason]));
    expect(await net.rows("submissions")).toMatchObject([
      {
        ...{ SteamId: BO, name: "Bo", sip: "192.0.2.2", email: "STEAM_1:0:7", subname: "Ana", ip: "192.0.2.1" },
        ...{ submitted, reason: "it's 🎲", ModID: 0, archiv: 0, server: 0 },
      },
      { reason: "again" },
    ]);
  });
});
