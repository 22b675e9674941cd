import { expect, test } from "vitest";
import { freshNetwork } from "../../support/cli.ts";
import { onBothEngines } from "../../support/database.ts";

const report = {
  submitted: 1700000000,
  ModID: 0,
  SteamId: "STEAM_1:0:5",
  name: "Cy",
  sip: "203.0.113.5",
  email: "STEAM_1:0:9",
  subname: "Ana",
  ip: "",
  reason: "aimbot",
};

onBothEngines("bans, comms and reports", (engine) => {
  test("a ban and its lifting write the panel's rows, and text stays text", async () => {
    const { db, json, run } = await freshNetwork(engine);
    const name = "🎲'); drop table sb_bans; -- \\ ? \x1b[2J";
    await json("admins add Ana STEAM_0:0:9");
    await json("bans add 76561197960265739 2h wall hack --as Ana --name", [name]);
    const row = await db.table("bans").first();
    expect(row).toMatchObject({
      type: 0,
      authid: "STEAM_0:1:5",
      ip: "",
      name,
      length: 7200,
      ends: row.created + 7200,
      reason: "wall hack",
      aid: 1,
      sid: 0,
      RemoveType: null,
    });
    expect((await run("bans list")).out).toMatch(
      /STEAM_0:1:5 +🎲'\); drop table sb_bans; -- \\ \? �\[2J .* 2h +active +Ana +wall hack/,
    );

    await db.table("protests").insert({ bid: 1, datesubmitted: 0, reason: "", email: "", pip: "" });
    expect(await json("bans lift [U:1:11] <b>sorry</b>")).toMatchObject({
      changed: [{ state: "lifted", liftedBy: "CONSOLE", liftReason: "<b>sorry</b>" }],
    });
    expect(await db.table("bans").first()).toMatchObject({
      RemoveType: "U",
      RemovedBy: 0,
      RemovedOn: expect.any(Number),
      ureason: "&lt;b&gt;sorry&lt;/b&gt;",
    });
    expect(await db.table("protests").pluck("archiv")).toEqual([4]);
    const log = await db.table("log").orderBy("lid");
    expect(log).toMatchObject([
      { title: "Admin added" },
      { title: "Ban Added", aid: 1, type: "m" },
      { title: "Player Unbanned", aid: 0 },
    ]);
    expect(log[2].message).not.toContain("<");
  });

  test("refuses junk, doubles and the immune, leaving no row", async () => {
    const { db, json, refused } = await freshNetwork(engine);
    await db.table("bans").insert({ authid: "STEAM_1:0:5", reason: "" });
    await json("admins add Low STEAM_0:0:1 --immunity 5");
    await json("groups add Top --immunity 50");
    await json("admins add High STEAM_0:0:2 --group Top");
    for (const [words, message] of [
      ["add BOT 0", "not a Steam ID"],
      ["add 169.254.1.1 0", "relay"],
      ["add 300.1.1.1 0", "not an IPv4 address"],
      ["add STEAM_0:0:6 soon", "not a length"],
      ["add STEAM_0:0:6 99999999", "the longest length is"],
      [`add STEAM_0:0:6 0 --name ${"é".repeat(129)}`, "longer than 128 characters"],
      ["add [U:1:10] 0", "already banned (ban 1)"],
      ["add STEAM_0:0:2 0 --as Low", "High has higher immunity"],
      ["add STEAM_0:0:6 0 --as Nobody", 'no admin "Nobody"'],
      ["lift STEAM_0:0:6", "no active ban"],
    ]) {
      expect(await refused(`bans ${words}`)).toContain(message);
    }
    expect([(await db.table("bans")).length, (await db.table("log")).length]).toEqual([1, 3]);
  });

  test("a change that cannot be logged is not made", async () => {
    const { db, refused } = await freshNetwork(engine);
    await db.query("alter table sb_log rename column host to gone");
    expect(await refused("bans add STEAM_0:0:6 0")).toMatch(/^database: .*host/);
    expect(await db.table("bans")).toEqual([]);
  });

  test("searches by any spelling, address or name", async () => {
    const { db, json, run } = await freshNetwork(engine);
    const ban = { reason: "", type: 0, ip: "", length: 0, ends: 0 };
    await db.table("bans").insert([
      { ...ban, authid: "STEAM_1:0:5", name: "100% Cy", ip: "203.0.113.5", length: 60, ends: 60 },
      { ...ban, authid: "STEAM_0:0:5", name: "1000 cy_" },
      { ...ban, authid: "[U:1:10]", name: "typed" },
      { ...ban, authid: "STEAM_0:0:55", name: "Other" },
      { ...ban, authid: "", name: "", type: 1, ip: "203.0.113.5" },
    ]);
    await json("comms add gag STEAM_0:0:5 0");
    const found = async (words: string) => (await json(words)).map(({ id }) => id);
    for (const id of [
      "steam_1:0:5",
      "[U:1:10]",
      "76561197960265738",
      "https://steamcommunity.com/profiles/76561197960265738/",
    ]) {
      expect(await found(`bans search ${id}`)).toEqual([3, 2, 1]);
    }
    expect(await found("bans search 203.0.113.5")).toEqual([5, 1]);
    expect(await found("comms search 203.0.113.5")).toEqual([1]);
    expect([await found("bans search CY"), await found("bans search 100%"), await found("bans search _")]).toEqual([
      [2, 1],
      [1],
      [2],
    ]);
    expect(await found("bans search cy --active")).toEqual([2]);
    expect((await run("bans list --limit 2")).err).toContain("--limit shows more");
  });

  test("a silence is two rows, lifted together or apart; a session's row is never in force", async () => {
    const { db, json, refused } = await freshNetwork(engine);
    await db.table("comms").insert({ authid: "STEAM_1:0:5", type: 1, length: -1, ends: 2 ** 31 - 1, reason: "" });
    await json("comms add silence [U:1:10] 1d spam --name Cy");
    expect(await db.table("comms").where("bid", ">", 1).orderBy("bid")).toMatchObject(
      [1, 2].map((type) => ({ type, authid: "STEAM_0:0:5", length: 86400 })),
    );
    expect(await refused("comms add mute STEAM_0:0:5 5")).toContain("already blocked (block 2)");
    await json("comms lift STEAM_1:0:5 --only gag");
    expect(await json("comms list")).toMatchObject([
      { type: "gag", state: "lifted" },
      { type: "mute", state: "active" },
      { state: "expired" },
    ]);
    await json("comms lift #2");
    expect(await json("comms list --active")).toEqual([]);
  });

  test("a ban from a report closes the others against that player; a dismissal only its own", async () => {
    const { db, json, refused } = await freshNetwork(engine);
    await db.table("submissions").insert([report, report, report, { ...report, SteamId: "STEAM_1:0:6" }]);
    await json("reports dismiss 1");
    expect(await refused("reports ban 2 never-ever")).toContain("not a length");
    expect(await json("reports ban 2 1w")).toMatchObject({
      changed: [{ steamId: "STEAM_0:0:5", name: "Cy", ip: "203.0.113.5", reason: "aimbot", seconds: 604800 }],
    });
    expect(await db.table("submissions").orderBy("subid").pluck("archiv")).toEqual([1, 3, 3, 0]);
    expect(await json("reports list")).toMatchObject([{ id: 4, reporter: "Ana" }]);
    expect(await json("reports list --all")).toHaveLength(4);
    expect(await refused("reports dismiss 3")).toContain("already closed (banned)");
    expect((await json("log")).map(({ title }) => title)).toEqual(["Ban Added", "Submission Archived"]);
  });

  test("player shows one person's whole history", async () => {
    const { db, json, run } = await freshNetwork(engine);
    await db
      .table("submissions")
      .insert([report, { ...report, SteamId: "STEAM_1:0:6", email: "STEAM_1:0:5", subname: "Cyrus" }]);
    for (const words of [
      "bans add STEAM_1:0:5 0",
      "bans add 203.0.113.5 0",
      "bans add STEAM_0:0:7 0",
      "comms add mute [U:1:10] 5",
      "admins add Boss STEAM_0:0:5",
    ])
      await json(words);
    await db.table("banlog").insert({ sid: 1, time: 1, name: "NotCy", bid: 1 });
    expect(await json("player 76561197960265738")).toMatchObject({
      steam3: "[U:1:10]",
      names: ["Cy", "Cyrus", "NotCy"],
      addresses: ["203.0.113.5"],
      admin: { name: "Boss" },
      bans: [{ type: "ip" }, { type: "steam" }],
      comms: [{ type: "mute" }],
      refusedJoins: 1,
      reports: [{ id: 1 }],
      reportsMade: [{ id: 2 }],
    });
    expect((await run("player STEAM_0:0:5")).out).toMatch(/Names: Cy, Cyrus, NotCy[^]*Mutes and gags\n.*\n1 +mute/);
  });
});
