import { describe } from "vitest";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { onBothEngines } from "../../support/database.ts";
import { withTranslations } from "../../support/translations.ts";
import { arrive, network, ROUND, run, sbpp, withSqlite } from "./support.ts";

const BO = "STEAM_1:1:2001";
const AWKWARD = `🎲 O'Hara %s \\ {green} ;-- Ж`;

test("with no entry and no config it keeps bans in a SQLite file of its own", ({ start }) => {
  const server = start({ plugins: [sbpp("main")] });
  run(server, `sm_addban 60 ${BO} aimbot`);
  expect(arrive(server, "Bo", { steamId: BO })).toBeKicked("You are banned from this server for 1 h.");
  const rows = withSqlite(server, "sourcebans", (file) => file.prepare("select authid, length from sb_bans").all());
  expect(rows).toEqual([{ authid: "STEAM_0:1:2001", length: 3600 }]);
  expect(run(server, "sb_status")).toMatch(/SQLite \(this server's own\)[^]*Server id: 0[^]*Outbox: 0 waiting, 0 set/);
});

test("a length's unit may be a word of its own", ({ start }) => {
  const server = start({ plugins: [sbpp("main")] });
  const lines = [
    "2 weeks griefing",
    "1mo x",
    "1 Day, 12h x",
    '2 "weeks of it"',
    "60 second offence",
    "5 2 days x",
    "0 days x",
  ];
  for (const [index, line] of lines.entries()) run(server, `sm_ban #${arrive(server, `P${index}`).userId} ${line}`);
  run(server, `sm_addban 3 hours ${BO} x`);
  run(server, "sm_banip 203.0.113.5 1 year x");
  expect(run(server, "sm_banip 203.0.113.6 30 seconds x")).toContain("30seconds");
  const rows = withSqlite(server, "sourcebans", (file) =>
    file.prepare("select length / 60, reason from sb_bans").raw().all(),
  );
  expect(rows).toEqual([
    [20160, "griefing"],
    [43200, "x"],
    [2160, "x"],
    [2, "weeks of it"],
    [60, "second offence"],
    [5, "2 days x"],
    [0, "days x"],
    [180, "x"],
    [525600, "x"],
  ]);
});

onBothEngines("the ban commands", (engine) => {
  test("sm_ban stores the row that the panel expects, with its text whole", async ({ start }) => {
    const net = await network(start, engine, { prefix: "my_net" });
    const aid = await net.admin("Ana", "STEAM_0:0:7", { srv_flags: "d" });
    const server = net.server({ config: { Website: "https://example.org/bans" } });
    const forwards = server.watchForward("SBPP_OnBanPlayer");
    const ana = arrive(server, "Ana", { steamId: "STEAM_1:0:7", ip: "192.0.2.1" });
    const bo = arrive(server, AWKWARD, { steamId: BO, ip: "192.0.2.2" });
    const reason = `${AWKWARD} ${"я".repeat(150)}`;
    const created = server.clock.unixTime;
    server.commands.runAsClient(ana.client, `sm_ban #${bo.userId} 2h ${reason}`);
    server.settle();

    expect(bo).toBeKicked(/^You are banned from this server for 2 h\. See https:\/\/example.org\/bans Reason: 🎲/);
    expect(forwards).toEqual([[ana.index, bo.index, 120, reason]]);
    expect(await net.rows("bans")).toMatchObject([
      {
        ...{ type: 0, authid: BO, ip: "192.0.2.2", name: AWKWARD, reason, RemoveType: null },
        ...{ created, ends: created + 7200, length: 7200, aid, adminIp: "192.0.2.1", sid: 1 },
      },
    ]);
    expect(server.engineCommands.join()).not.toContain("banid");
  });

  test("every spelling of an ID is stored as Steam2, once", async ({ start }) => {
    const net = await network(start, engine);
    const server = net.server();
    expect(run(server, "sm_addban 30 STEAM_0:1:1555000113")).toContain("Banned STEAM_0:1:1555000113 for 30 min.");
    const spellings = ["[U:1:1110000229]", "steam_1:1:555000114", '"STEAM_7:1:555000114"', "76561199070265957"];
    const replies = [...spellings, '"https://steamcommunity.com/profiles/76561199070265957/"'].map((id) =>
      run(server, `sm_addban 1w ${id} evasion`).includes("STEAM_0:1:555000114 is already banned"),
    );
    expect(replies).toEqual([false, true, true, true, true]);
    expect(await net.rows("bans")).toMatchObject([
      { authid: "STEAM_0:1:1555000113", name: "", length: 1800, aid: 0, adminIp: "127.0.0.1" },
      { authid: "STEAM_0:1:555000114", length: 604800, reason: "evasion" },
    ]);
  });

  test("sm_unban lifts the bans in force under any spelling, and no others", async ({ start }) => {
    const net = await network(start, engine);
    const aid = await net.admin("Ana", "STEAM_0:0:7", { srv_flags: "e" });
    await net.admin("Ana again", "STEAM_1:0:7");
    await net.ban({ authid: BO, length: 30 });
    await net.ban({ authid: BO });
    await net.ban({ authid: "STEAM_0:1:2001", length: 600 });
    await net.ban({ authid: "STEAM_0:1:20011" });
    const server = net.server();
    const ana = arrive(server, "Ana", { steamId: "STEAM_1:0:7" });
    expect(arrive(server, "Bo", { steamId: BO })).toBeKicked("permanently");

    const RemovedOn = server.clock.unixTime;
    ana.command("sm_unban [U:1:4003] it's fine");
    server.settle();
    expect(ana).toHaveConsole("Unbanned STEAM_0:1:2001.");
    const lifted = { RemoveType: "U", RemovedBy: aid, RemovedOn, ureason: "it's fine" };
    expect(await net.rows("bans")).toMatchObject([{ RemoveType: null }, lifted, lifted, { RemoveType: null }]);
    expect(arrive(server, "Bo", { steamId: BO }).connected).toBe(true);
    expect(run(server, `sm_unban ${BO}`)).toContain("has no active ban");
  });

  test("sm_banip takes an address or a player, and sm_unban an address", async ({ start }) => {
    const net = await network(start, engine);
    const server = net.server();
    const bo = arrive(server, "Bo", { steamId: BO, ip: "198.51.100.7" });
    const cy = arrive(server, "Cy", { ip: "198.51.100.8" });
    run(server, "sm_banip Bo 3d proxy");
    run(server, "sm_banip 198.51.100.008 0");
    expect([bo.connected, cy.connected]).toEqual([false, false]);
    expect(run(server, "sm_banip 198.51.100.7 5")).toContain("already banned");
    expect(await net.rows("bans")).toMatchObject([
      { type: 1, ip: "198.51.100.7", authid: BO, name: "Bo", length: 259200 },
      { type: 1, ip: "198.51.100.8", authid: "", name: "Cy", length: 0 },
    ]);
    expect(arrive(server, "Bo", { steamId: BO }).connected).toBe(true);
    expect(arrive(server, "Dee", { steamId: "STEAM_1:0:9", ip: "198.51.100.7" })).toBeKicked("for 3 d");
    run(server, "sm_unban 198.51.100.7");
    expect(arrive(server, "Dee", { steamId: "STEAM_1:0:9", ip: "198.51.100.7" }).connected).toBe(true);
  });

  test("an issuer whom the database does not know is stored as the console", async ({ start }) => {
    const net = await network(start, engine);
    await net.db.table("admins").delete();
    const server = net.server();
    arrive(server, "Ana", { steamId: "STEAM_0:0:1005", flags: "m" }).command("sm_addban 30 STEAM_0:1:1006 evasion");
    run(server, "sm_addban 30 STEAM_0:1:1007 evasion");
    expect(await net.rows("bans")).toMatchObject([{ aid: 0 }, { aid: 0 }]);
  });

  test("a ban, an unban and a ban within one second leave one ban in force", async ({ start }) => {
    const net = await network(start, engine);
    const server = net.server();
    for (const command of [`sm_addban 5 ${BO}`, `sm_unban ${BO}`, `sm_addban 5 ${BO}`]) run(server, command);
    expect(await net.rows("bans")).toMatchObject([{ RemoveType: "U" }, { RemoveType: null }]);
  });
});

describe("what is refused", () => {
  test("junk leaves no row, and the reply says what is wrong", async ({ start }) => {
    const net = await network(start, "SQLite");
    const server = net.server();
    server.join("Robby", { bot: true });
    arrive(server, "Bob");
    arrive(server, "Relayed", { ip: "169.254.1.1" });
    arrive(server, "Pending", { authorized: false });
    const refusals = {
      "sm_addban 60 198.51.100.8 x": /198.51.100.8.* Steam ID/,
      "sm_addban 60 BOT x": /BOT.* Steam ID/,
      "sm_addban 60 STEAM_0:1:5'OR'1": /Steam ID/,
      [`sm_addban 99999999 ${BO}`]: /The longest ban is \d{7} minutes. Use 0 for permanent/,
      [`sm_addban -5 ${BO}`]: /'-5' is not a length/,
      sm_addban: /sm_addban <minutes> <steamid> \[reason\]/,
      "sm_ban Bob soon x": /'soon' is not a length/,
      "sm_ban Bob 5": /Give a reason/,
      "sm_ban Robby 5 x": /bot|No matching/,
      "sm_ban @all 5 x": /No matching/,
      "sm_ban Pending 4320 bhop": /Steam has not confirmed the ID of Pending/,
      "sm_banip Nobody 5": /No matching/,
      "sm_banip 1.2.3.256 5": /No matching/,
      "sm_banip Relayed 5": /no real address/,
      "sm_banip 169.254.1.1 5": /no real address/,
      "sm_unban Bo": /'Bo' is neither a Steam ID nor an address/,
    };
    for (const [command, reply] of Object.entries(refusals)) expect(run(server, command), command).toMatch(reply);
    expect(await net.rows("bans")).toEqual([]);
    expect(server.clients.all).toHaveLength(4);
  });

  test("flags, immunity and the rule for permanent bans hold", async ({ start }) => {
    const net = await network(start, "SQLite");
    const server = net.server();
    const ana = arrive(server, "Ana", { flags: "d", immunity: 10 });
    const bo = arrive(server, "Bob");
    arrive(server, "Boss", { flags: "b", immunity: 50, ip: "192.0.2.50" });
    const refusals = {
      "sm_ban Bob 0 x": "A permanent ban needs access to sm_unban",
      "sm_banip 192.0.2.9 0": "A permanent ban needs access to sm_unban",
      "sm_ban Boss 5 x": "target",
      "sm_banip 192.0.2.50 5": "You may not ban Boss",
      [`sm_addban 5 ${BO}`]: "access",
      [`sm_unban ${BO}`]: "access",
      sb_status: "access",
    };
    for (const [command, reply] of Object.entries(refusals)) {
      server.clearOutput();
      ana.command(command);
      expect(ana, command).toHaveConsole(reply);
    }
    bo.command("sm_ban Ana 5 x");
    server.settle();
    expect(await net.rows("bans")).toEqual([]);
  });

  test("Addban and Unban turn their commands off, and point to the website", async ({ start }) => {
    const net = await network(start, "SQLite");
    await net.ban({ authid: BO });
    const server = net.server({ config: { Addban: 0, Unban: 0, Website: "example.org" } });
    expect(run(server, "sm_addban 5 STEAM_0:0:5")).toContain("sm_addban is turned off on this server. Use example.org");
    expect(run(server, `sm_unban ${BO}`)).toContain("sm_unban is turned off");
    expect(await net.rows("bans")).toMatchObject([{ RemoveType: null }]);
  });
});

test("sm_addban kicks nobody, but the next round does, in the player's language", async ({ start }) => {
  const net = await network(start, "SQLite");
  const server = net.server({ copy: withTranslations });
  const bo = arrive(server, "Bo", { steamId: BO, language: "de" });
  run(server, `sm_addban 0 ${BO}`);
  expect(bo.connected).toBe(true);
  server.advance(ROUND);
  expect(bo).toBeKicked("Du bist auf diesem Server dauerhaft gebannt.");
});
