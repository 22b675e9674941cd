import { describe } from "vitest";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { onBothEngines } from "../../support/database.ts";
import { joinedAtOnce } from "../../support/pace.ts";
import { arrive, databases, family, faults, network, ROUND, run, SOURCEMOD } from "./support.ts";

const BO = "STEAM_1:0:1002";
const sisters = family.slice(1);

onBothEngines("the join check", (engine) => {
  test("refuses exactly those with a ban in force", async ({ start }) => {
    const net = await network(start, engine);
    await net.ban({ authid: "STEAM_0:0:1" });
    await net.ban({ authid: "STEAM_5:0:2", length: 600, sid: 9 });
    await net.ban({ authid: "STEAM_0:0:3", length: 59 });
    await net.ban({ authid: "STEAM_0:0:4", RemoveType: "U" });
    await net.ban({ authid: "STEAM_0:0:55" });
    await net.ban({ type: 1, ip: "192.0.2.6" });
    await net.ban({ type: 0, ip: "192.0.2.7", authid: "STEAM_0:0:70" });
    await net.ban({ type: 1, ip: "192.0.2.80", authid: "STEAM_0:0:8" });
    const server = net.server();
    const numbers = [1, 2, 3, 4, 5, 6, 7, 8];
    const players = numbers.map((n) => server.join(`P${n}`, { steamId: `STEAM_1:0:${n}`, ip: `192.0.2.${n}` }));
    server.settle();
    expect(numbers.filter((n) => !players[n - 1].connected)).toEqual([1, 2, 6]);
  });

  test("a refusal is logged against the ban in force, and fills in its address", async ({ start }) => {
    const net = await network(start, engine);
    await net.ban({ authid: BO, length: 30 });
    const bid = await net.ban({ authid: BO, ip: "" });
    const server = net.server();
    for (const ip of ["192.0.2.1", "192.0.2.2"]) {
      const bo = arrive(server, "Bö", { steamId: BO, ip });
      expect(bo).toBeKicked("You are banned from this server permanently.");
    }
    expect(await net.rows("banlog")).toMatchObject([1, 2].map(() => ({ sid: 1, name: "Bö", bid })));
    expect(await net.rows("bans")).toMatchObject([{ ip: null }, { ip: "192.0.2.1" }]);
  });

  test("a ban from the panel or another server removes an online player, by one operation", async ({ start }) => {
    const net = await network(start, engine);
    const [server, other] = [net.server({ plugins: sisters }), net.server({ config: { ServerID: 2 } })];
    const players = [1, 2, 3].map((n) => arrive(server, `P${n}`, { steamId: `STEAM_1:0:${n}`, ip: `192.0.2.${n}` }));
    await net.ban({ type: 1, ip: "192.0.2.1" });
    run(other, "sm_addban 10 STEAM_0:0:2");
    databases(server).operations.length = 0;
    server.clock.advance(ROUND, () => !players[0].connected);
    expect(players.map(({ connected }) => connected)).toEqual([false, false, true]);
    expect(databases(server).operations).toHaveLength(1);
  });

  test("a join costs the whole family one operation, and 32 at most three", async ({ start }) => {
    const net = await network(start, engine);
    const server = net.server({ plugins: sisters, ...joinedAtOnce });
    const { operations } = databases(server);
    const costOf = (joins: () => void): number => {
      operations.length = 0;
      joins();
      server.advance(4);
      expect(run(server, "sb_status")).toMatch(/Players: (\d+) of \1 checked/);
      for (const client of server.clients.all) server.clients.disconnect(client);
      return operations.length;
    };
    expect(costOf(() => server.join("Ana"))).toBe(1);
    expect(costOf(() => server.join("Bot", { bot: true }))).toBe(0);
    const slowSteam = (): void => {
      const cy = server.join("Cy", { authorized: false });
      server.advance(5);
      cy.authorize();
    };
    expect(costOf(slowSteam)).toBe(1);
    const burst = (gap: number) => (): void => {
      for (let n = 0; n < 32; n++) {
        expect(server.join(`P${n}`).connected).toBe(true);
        server.advance(gap);
      }
    };
    expect(costOf(burst(0))).toBe(1);
    expect(costOf(burst(1 / 30))).toBeLessThanOrEqual(3);
    expect(databases(server).blockingCalls).toBe(0);
  });

  test("bans are enforced on a database that has no comms table", async ({ start }) => {
    const net = await network(start, engine);
    await net.db.knex.schema.dropTable("sb_comms");
    await net.ban({ authid: BO });
    expect(arrive(net.server(), "Bo", { steamId: BO })).toBeKicked();
  });
});

describe("on any database", () => {
  test("an address ban needs no Steam ID, and an unconfirmed ID is not acted on", async ({ start }) => {
    const net = await network(start, "SQLite");
    await net.ban({ type: 1, ip: "198.51.100.7" });
    await net.ban({ authid: BO });
    const server = net.server();
    const silent = server.join("Silent", { ip: "198.51.100.7", authorized: false });
    const bo = server.join("Bo", { steamId: BO, authorized: false });
    server.advance(3);
    expect([silent.connected, bo.connected]).toEqual([false, true]);
    bo.authorize();
    expect(bo).toBeKicked();
  });

  test("a relay's address is neither stored nor matched", async ({ start }) => {
    const net = await network(start, "SQLite");
    await net.ban({ type: 1, ip: "169.254.1.1" });
    const server = net.server({ plugins: ["sleuth"] });
    arrive(server, "Bo", { steamId: BO, ip: "169.254.1.1" });
    run(server, "sm_ban Bo 0 cheating");
    expect(arrive(server, "Bo", { steamId: BO, ip: "169.254.1.1" })).toBeKicked();
    expect(arrive(server, "Cy", { ip: "169.254.1.1" }).connected).toBe(true);
    expect(await net.rows("bans", { type: 0 })).toMatchObject([{ ip: null }]);
  });

  test("the database keeps Steam2, whatever the game's own form of ID", async ({ start }) => {
    const net = await network(start, "SQLite");
    await net.ban({ authid: "STEAM_0:1:1004" });
    const server = net.server();
    expect(arrive(server, "Bo", { steamId: "[U:1:2009]", usesSteam3: true })).toBeKicked();
    arrive(server, "Cy", { steamId: "[U:1:2010]", usesSteam3: true });
    run(server, "sm_ban Cy 0 cheating");
    expect((await net.rows("bans"))[1].authid).toMatch(/^STEAM_\d:0:1005$/);
  });

  test("a phrase file without the kick message keeps nobody in", async ({ start }) => {
    const net = await network(start, "SQLite");
    await net.ban({ authid: BO });
    const files = { [`${SOURCEMOD}/translations/sbpp_main.phrases.txt`]: '"Phrases" { "Other" { "en" "x" } }' };
    expect(arrive(net.server({ files }), "Bo", { steamId: BO })).toBeKicked("You are banned");
  });

  test("a late load checks those who are there", async ({ start }) => {
    const net = await network(start, "SQLite");
    const server = net.server();
    server.unload("sbpp_main");
    await net.ban({ authid: BO });
    const [ana, bo] = [server.join("Ana"), server.join("Bo", { steamId: BO })];
    run(server, "sm plugins load sbpp_main");
    expect([ana.connected, bo.connected]).toEqual([true, false]);
  });

  test("a verdict for someone who has left does not hit the next in that slot", async ({ start }) => {
    const net = await network(start, "SQLite");
    await net.ban({ authid: BO });
    const server = net.server();
    databases(server).thread.secondsPerOperation = 1;
    const bo = server.join("Bo", { steamId: BO });
    server.advance(0.5);
    bo.leave();
    const cy = server.join("Cy");
    server.advance(5);
    expect([cy.index, cy.connected]).toEqual([bo.index, true]);
  });

  test("a check that fails is logged once, and repeated", async ({ start }) => {
    const net = await network(start, "SQLite");
    await net.ban({ authid: BO });
    const server = net.server();
    await net.db.knex.schema.renameTable("sb_bans", "elsewhere");
    const bo = arrive(server, "Bo", { steamId: BO });
    server.advance(60);
    expect(faults(server)).toEqual([expect.stringMatching(/Players cannot be checked.*no such table/)]);
    expect(run(server, "sb_status")).toContain("Players: 0 of 1 checked; last error: no such table");
    await net.db.knex.schema.renameTable("elsewhere", "sb_bans");
    server.advance(16);
    expect(bo).toBeKicked();
  });

  test("thousands of rows about one player fit in the heap", async ({ start }) => {
    const net = await network(start, "SQLite");
    const many = "with recursive n(i) as (select 1 union all select i + 1 from n where i < 5000)";
    const rows = (table: string, more: string, values: string): Promise<unknown> =>
      net.db.query(`${many} insert into ${table} (reason, ${more}) select printf('%.900c', 'x'), ${values} from n`);
    await rows("sb_bans", "authid, ip", "'STEAM_0:0:9', '192.0.2.9'");
    await rows("sb_comms", "authid, type", `'${BO}', 1 + i % 2`);
    const server = net.server({ plugins: sisters, cvars: { sm_sleuth_actions: 4 } });
    const bo = arrive(server, "Bo", { steamId: BO, ip: "192.0.2.9" });
    expect(server.callNative("SBPP_CheckerGetClientsComms", bo)).toBe(5000);
    expect(run(server, "sm_listcomms Bo")).toContain("Only the newest 100");
    expect(arrive(server, "Cy", { steamId: "STEAM_0:0:9" })).toBeKicked();
  });
});
