import { describe } from "vitest";
import { describeSite, Failures } from "../../../lib/shim/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { onBothEngines } from "../../support/database.ts";
import { hasMariadb } from "../../support/mariadb.ts";
import { arrive, cutOff, network, ROUND, run } from "./support.ts";

const BO = "STEAM_1:0:1002";

describe("a player who is still loading", () => {
  test("is removed for a ban from the panel, and the checks go on", async ({ start }) => {
    const net = await network(start, "SQLite");
    await net.ban({ authid: BO });
    const server = net.server();
    expect(arrive(server, "Bo", { steamId: BO, inGame: false })).toBeKicked("permanently. Reason: from the panel");
    arrive(server, "Cy");
    expect(run(server, "sb_status")).toContain("Players: 1 of 1 checked");
    expect(await net.rows("banlog")).toHaveLength(1);
  });

  test.for(["sm_ban Bo 5 spam", `sm_addban 5 ${BO} spam`, "sm_banip 192.0.2.7 5 spam"])(
    "is removed by %s",
    async (command, { start }) => {
      const server = (await network(start, "SQLite")).server();
      const bo = arrive(server, "Bo", { steamId: BO, ip: "192.0.2.7", inGame: false });
      run(server, command);
      server.advance(ROUND);
      expect(bo).toBeKicked("for 5 min. Reason: spam");
    },
  );

  test("is removed whichever native fails as they connect", async ({ start }) => {
    const net = await network(start, "SQLite");
    await net.ban({ type: 1, ip: "192.0.2.7" });
    const failures = new Failures();
    const server = net.server({ failures });
    const isRemoved = (begin: () => void): boolean => {
      begin();
      const bo = server.connect("Bo", { ip: "192.0.2.7" });
      failures.stop();
      server.advance(ROUND);
      return !bo.connected;
    };
    expect(isRemoved(() => {})).toBe(true);
    expect(isRemoved(() => failures.list())).toBe(true);
    expect(failures.sites.map(({ name }) => name)).toContain("GetClientUserId");
    for (const site of failures.sites) {
      expect([isRemoved(() => failures.failAt(site)), failures.hasFailed], describeSite(site)).toEqual([true, true]);
    }
    server.takeErrors();
  });

  test("is removed by the menu", async ({ start }) => {
    const server = (await network(start, "SQLite")).server();
    const ana = arrive(server, "Ana", { flags: "z" });
    const bo = arrive(server, "Bo", { steamId: BO, inGame: false });
    ana.command("sm_ban Bo 5");
    ana.choose("Spam");
    expect(bo).toBeKicked("for 5 min. Reason: Spam");
  });
});

onBothEngines("the message", (engine) => {
  test("gives the reason and the time left of the longest ban, at each try", async ({ start }) => {
    const net = await network(start, engine);
    await net.ban({ authid: BO, length: 600, reason: "short" });
    await net.ban({ authid: BO, length: 7260 - 30, reason: "100% {red}Ärger\nhier" });
    await net.ban({ authid: BO, RemoveType: "U", reason: "lifted" });
    await net.ban({ authid: "STEAM_0:0:1002", length: 900, reason: "other spelling" });
    await net.ban({ type: 1, ip: "192.0.2.9", reason: "proxy" });
    const server = net.server({ config: { Website: "https://bans.example" } });
    for (let tries = 0; tries < 3; tries++) {
      expect(arrive(server, "Bo", { steamId: BO }).kickReason).toBe(
        "You are banned from this server for 2 h. See https://bans.example Reason: 100% {red}Ärger hier",
      );
    }
    expect(arrive(server, "Bo", { steamId: BO, ip: "192.0.2.9" })).toBeKicked(/permanently.*Reason: proxy$/);
  });
});

test.skipIf(!hasMariadb)("the message is the same in an outage, and after a restart in it", async ({ start }) => {
  const net = await network(start, "MariaDB");
  await net.ban({ authid: BO, length: 3630, reason: "seen before" });
  let server = net.server();
  arrive(server, "Bo", { steamId: BO });
  cutOff(server);
  run(server, "sm_addban 10 STEAM_1:0:7 made here");
  server = net.restart(server);
  expect(arrive(server, "Bo", { steamId: BO })).toBeKicked("for 1 h. Reason: seen before");
  expect(arrive(server, "Cy", { steamId: "STEAM_1:0:7" })).toBeKicked("for 10 min. Reason: made here");
});

test.for(["https://example.org/bans", " https://example.org/bans/"])(
  "with the panel at %j, the message links to the player's own page",
  async (Panel, { start }) => {
    const net = await network(start, "SQLite");
    await net.ban({ authid: BO, reason: "spam" });
    const server = net.server({ config: { Website: "https://forum.example", Panel } });
    expect(arrive(server, "Bo", { steamId: BO })).toBeKicked("See https://example.org/bans/me Reason: spam");
  },
);

test.for([
  ["https://bans.example", true],
  [`https://${"x".repeat(119)}`, false],
] as const)("a long reason is cut between characters, beside %s", async ([Website, isShown], { start }) => {
  const net = await network(start, "SQLite");
  await net.ban({ authid: BO, reason: "Ж".repeat(400) });
  const message = arrive(net.server({ config: { Website } }), "Bo", { steamId: BO }).kickReason!;
  expect(message).toMatch(/permanently\..* Reason: Ж{50,}\.\.\.$/);
  expect([message.includes(Website), Buffer.byteLength(message) <= 255]).toEqual([isShown, true]);
});

describe("the engine's own ban", () => {
  const steam3 = { steamId: "[U:1:2004]", usesSteam3: true };

  test("is for the eleventh refusal in a minute, in the game's form of ID, and ends with an unban", async ({
    start,
  }) => {
    const net = await network(start, "SQLite");
    await net.ban({ authid: BO });
    const server = net.server();
    for (let tries = 0; tries < 11; tries++) expect(arrive(server, "Bo", steam3)).toBeKicked("Reason");
    expect(server.engineCommands.filter((line) => line.startsWith("banid"))).toEqual(["banid 5 [U:1:2004]"]);
    expect(arrive(server, "Bo", steam3)).toBeKicked();
    expect(await net.rows("banlog")).toHaveLength(11);
    run(server, `sm_unban ${BO}`);
    expect(arrive(server, "Bo", steam3).connected).toBe(true);
  });

  test("never outlasts the real one", async ({ start }) => {
    const net = await network(start, "SQLite");
    await net.ban({ authid: BO, length: 60 + 170 });
    const server = net.server();
    for (let tries = 0; tries < 11; tries++) arrive(server, "Bo", { steamId: BO });
    expect(server.engineCommands).toContain(`banid 2 ${BO}`);
    server.advance(170);
    expect(arrive(server, "Bo", { steamId: BO }).connected).toBe(true);
  });
});
