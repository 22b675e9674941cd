import { expect, test } from "../../../lib/shim/vitest.ts";
import { onBothEngines } from "../../support/database.ts";
import { arrive, network, ROUND, run } from "./support.ts";

const BO = "STEAM_1:0:1003";
const COUNTS = ["Bans", "Comms", "Mutes", "Gags"];

onBothEngines("the checker", (engine) => {
  test("counts every row, tells admins once, and starts a slot's next player at nought", async ({ start }) => {
    const net = await network(start, engine);
    await net.ban({ authid: "STEAM_0:0:1003", length: 10 });
    await net.ban({ authid: BO, RemoveType: "U" });
    await net.ban({ type: 1, ip: "192.0.2.3", length: 10 });
    await net.ban({ authid: "STEAM_0:0:1", ip: "192.0.2.3" });
    for (const type of [1, 2, 2]) await net.block({ authid: BO, type, length: type === 1 ? -1 : 10 });
    const server = net.server({ plugins: ["checker"] });
    const [ana, cy] = [arrive(server, "Ana", { flags: "b" }), arrive(server, "Cy")];
    const bo = arrive(server, "Bo", { steamId: BO, ip: "192.0.2.3" });
    const counts = (): number[] => COUNTS.map((what) => server.callNative(`SBPP_CheckerGetClients${what}`, bo.index));
    server.advance(ROUND);
    expect(counts()).toEqual([3, 3, 1, 2]);
    expect(ana.chat).toEqual(["[SourceBans++] Bo has a record. Bans: 3. Mutes and gags: 3."]);
    expect(cy.chat).toEqual([]);
    bo.leave();
    expect(counts()).toEqual([0, 0, 0, 0]);
    expect(server.join("Dee").index).toBe(bo.index);
    expect(counts()).toEqual([0, 0, 0, 0]);
  });

  test("lists bans and blocks, the permanent ones too", async ({ start }) => {
    const net = await network(start, engine, { prefix: "net" });
    const aid = await net.admin("Ana", "STEAM_0:0:7");
    const created = Date.UTC(2020, 0, 2, 12) / 1000;
    await net.ban({ authid: BO, created, length: 86400, aid, RemoveType: "E", reason: "100%s\nrude" });
    await net.ban({ authid: "STEAM_0:0:1", created });
    await net.block({ authid: BO, created, type: 2, reason: "spam" });
    await net.block({ authid: BO, created: created + 1, type: 1, length: -1, RemoveType: "U" });
    const server = net.server({ plugins: ["checker"] });
    const ana = arrive(server, "Ana", { flags: "b" });
    arrive(server, "Bo", { steamId: BO });
    expect(run(server, "sm_listbans Bo").split("\n")).toEqual([
      `Bans of Bo (${BO}):`,
      expect.stringMatching(/^Date +By +Seconds +Ends +R +Reason$/),
      expect.stringMatching(/^2020-01-02 +Ana +86400 +2020-01-03 +E +100%s rude$/),
    ]);
    expect(run(server, "sm_listbans [U:1:2]")).toMatch(/CONSOLE +permanent/);
    expect(run(server, "sm_listbans Ana")).toContain("has no bans");
    ana.say("!listcomms Bo");
    server.settle();
    expect(ana).toHaveChat("The list is in your console");
    expect(ana.console.join("\n")).toMatch(/permanent +G +spam\n.*session +M +U/);
  });
});

test("a list that cannot be made says why", async ({ start }) => {
  const net = await network(start, "SQLite");
  const server = net.server({ plugins: ["checker"] });
  server.join("Pending", { authorized: false });
  expect(run(server, "sm_listbans Pending")).toContain("Steam has not confirmed");
  await net.db.knex.schema.dropTable("sb_comms");
  expect(run(server, `sm_listcomms ${BO}`)).toContain("The database is not answering");
  expect(server).toHaveLogged("no such table");
});
