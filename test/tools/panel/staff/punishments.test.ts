import { expect, test } from "vitest";
import { onBothEngines } from "../../../support/database.ts";
import { demo, expectRefused, filesOf, liveServer, marlo, mask, pia, staffSite, stored } from "./support.ts";

const sentence = { length: "2h", reason: "Griefing" };
const unchanged = { name: "Marlo", type: "steam", steamId: marlo, length: "permanent", reason: "Aimbot" };

onBothEngines("staff's bans and blocks", (engine) => {
  test("adding, editing, lifting and deleting reach the live server and the log", async () => {
    const { site, db, odile } = await staffSite(engine);
    const { told } = await liveServer(site);
    await odile.submit("/staff/bans/new", { players: "[U:1:154]", name: pia, ...sentence });
    expect(await db.table("bans").first()).toMatchObject({
      authid: "STEAM_0:0:77",
      name: pia,
      length: 7200,
      aid: odile.aid,
      adminIp: odile.address,
      sid: 1,
    });
    expect(told()).toEqual(['kickid 7 "You have been banned from this server. See https://example.org/sb/me"']);
    await odile.submit("/staff/bans/lift", { ids: 1, reason: "<b>Sorry</b>" });
    expect(await db.table("bans").first()).toMatchObject({ RemoveType: "U", ureason: "&lt;b&gt;Sorry&lt;/b&gt;" });
    expect(told()).toEqual(["removeid STEAM_1:0:77"]);

    await odile.submit("/staff/comms/new", { players: marlo, kind: "silence", ...sentence });
    expect(told()).toEqual(["sc_fw_block 3 7200 STEAM_1:1:40411"]);
    await odile.submit("/staff/comms/1/edit", { ...unchanged, type: "mute" });
    expect(told()).toEqual(["sc_fw_unmute STEAM_1:1:40411", "sc_fw_block 1 0 STEAM_1:1:40411"]);
    await odile.submit("/staff/comms/delete", { ids: 2 });
    expect(told()).toEqual(["sc_fw_ungag STEAM_1:1:40411"]);
    expect(await site.logged()).toEqual([
      "Ban Added",
      "Player Unbanned",
      "Block Added",
      "Block length edited",
      "Block Deleted",
    ]);
  });

  test("many at once are all or nothing, and a refused form keeps what was typed", async () => {
    const { site, db, odile } = await staffSite(engine);
    await stored(site, "bans", { authid: "STEAM_1:1:40411" });
    const refused = await odile.post("/staff/bans/new", { players: `STEAM_0:0:1\n${marlo}`, ...sentence });
    expectRefused(refused, 422, "already banned (ban 1)");
    expect(refused.html).toContain('value="Griefing"');
    expect(await site.logged()).toEqual([]);
    await odile.submit("/staff/bans/new", { players: "STEAM_0:0:1\r\n[U:1:2]\n\n203.0.113.40", ...sentence });
    const ids: number[] = await db.table("bans").where("bid", ">", 1).pluck("bid");
    expect(ids).toHaveLength(2);
    expect((await odile.get(`/staff/bans/edit?ids=${ids[0]}&ids=${ids[1]}`)).text).toContain("Edit 2 bans");
    await odile.submit("/staff/bans/edit", { ids, length: "1w", reason: "" });
    expect(await db.table("bans").whereIn("bid", ids).distinct("length", "reason")).toEqual([
      { length: 604_800, reason: "Griefing" },
    ]);
    expect((await odile.submit("/staff/bans/lift", { ids })).text).toContain("Lifted 2 bans");
    expectRefused(await odile.post("/staff/bans/delete", { ids: [...ids, 99] }), 422, "no ban 99");
    await odile.submit("/staff/bans/delete", { ids });
    expect(await db.table("bans").pluck("bid")).toEqual([1]);
  });

  test("own, group's and all reach only their rows, and admins without a group are no group", async () => {
    const { site, db } = await staffSite(engine);
    const [gid] = await db
      .table("groups")
      .insert({ type: 1, name: "Mods", flags: mask("liftGroupBans", "editGroupBans") | 0 });
    const [ana, bo] = [await site.admin("Ana", 0, { gid }), await site.admin("Bo", 0, { gid })];
    const cy = await site.admin("Cy", mask("liftOwnBans", "editOwnBans"));
    const di = await site.admin("Di", mask("liftGroupBans", "editGroupBans"));
    const bos = await stored(site, "bans", { aid: bo.aid });
    const cys = await stored(site, "bans", { aid: cy.aid, authid: "STEAM_0:0:2" });
    for (const [who, id] of [
      [ana, cys],
      [cy, bos],
      [di, cys],
    ] as const) {
      expectRefused(await who.post("/staff/bans/lift", { ids: id }), 403, "may not lift");
      expectRefused(await who.post("/staff/bans/edit", { ids: id, reason: "Mine now" }), 403, "may not edit");
      expectRefused(await who.get(`/staff/bans/${id}/edit`), 403, "may not edit");
    }
    expectRefused(await ana.post("/staff/bans/lift", { ids: [bos, cys] }), 403, "may not lift");
    expect(new Set(await site.logged())).toEqual(new Set(["Hacking Attempt"]));
    await ana.submit("/staff/bans/edit", { ids: bos, reason: "Wallhack" });
    await ana.submit("/staff/bans/lift", { ids: bos });
    await cy.submit("/staff/bans/lift", { ids: cys });
    expect(await db.table("bans").orderBy("bid").pluck("RemovedBy")).toEqual([ana.aid, cy.aid]);
  });

  test("a trial moderator's limit and an admin's immunity hold on adding, editing and importing", async () => {
    const { site, db } = await staffSite(engine);
    const flags = mask("addBans", "editAllBans", "importBans");
    const [gid] = await db.table("groups").insert({ type: 1, name: "Trial", flags, longest_ban: 86_400 });
    const ruel = await site.admin("Ruel", 0, { gid });
    await db.table("srvgroups").insert({ name: "Seniors", flags: "b", immunity: 50, groups_immune: "" });
    await site.admin("Bram", 0, { authid: "STEAM_1:0:50", srv_group: "seniors" });
    const limit = "longest ban or block that you may give is 1d";
    expectRefused(await ruel.post("/staff/bans/new", { players: marlo, length: "0", reason: "x" }), 403, limit);
    expectRefused(
      await ruel.post("/staff/comms/new", { players: marlo, kind: "gag", length: "25h", reason: "x" }),
      403,
      limit,
    );
    expectRefused(
      await ruel.post("/staff/bans/new", { players: "STEAM_0:0:50", ...sentence }),
      422,
      "Bram has higher immunity",
    );
    await ruel.submit("/staff/bans/new", { players: marlo, length: "1d", reason: "x" });
    expectRefused(await ruel.post("/staff/bans/1/edit", unchanged), 403, limit);
    expectRefused(await ruel.post("/staff/bans/edit", { ids: 1, length: "2d" }), 403, limit);
    expectRefused(
      await ruel.post("/staff/bans/1/edit", { ...unchanged, length: "1d", steamId: "[U:1:100]" }),
      422,
      "higher immunity",
    );
    const permanent = await stored(site, "bans", { authid: "STEAM_0:0:3" });
    expectRefused(
      await ruel.post(`/staff/bans/${permanent}/edit`, { ...unchanged, steamId: "STEAM_0:0:4" }),
      403,
      limit,
    );
    expectRefused(
      await ruel.post("/staff/import", { file: new File(["banid 0 STEAM_0:0:9"], "banned_user.cfg") }),
      422,
      limit,
    );
    expectRefused(
      await ruel.post("/staff/import", { file: new File(["STEAM_0:0:50"], "list.txt"), length: "1h" }),
      422,
      "higher immunity",
    );
    expect(await db.table("bans").orderBy("bid").pluck("length")).toEqual([86_400, 0]);
  });

  test("lengthening revives a ban that was marked expired, unless another stands", async () => {
    const { site, db, odile } = await staffSite(engine);
    const created = (await db.now()) - 7200;
    const expired = { created, ends: created + 60, length: 60, RemoveType: "E", RemovedBy: 0, RemovedOn: created + 99 };
    const [first, second] = [await stored(site, "bans", expired), await stored(site, "bans", expired)];
    await odile.submit(`/staff/bans/${first}/edit`, { ...unchanged, length: "1d" });
    expect(await db.table("bans").where("bid", first).first()).toMatchObject({
      ends: created + 86_400,
      RemoveType: null,
      RemovedOn: null,
    });
    expectRefused(await odile.post(`/staff/bans/${second}/edit`, unchanged), 422, `already has ban ${first}`);
  });

  test("an address ban keeps a typed ID and bars only the address; a row with the ID BOT can be edited and deleted", async () => {
    const { site, db, odile } = await staffSite(engine);
    expectRefused(
      await odile.post("/staff/bans/new", { players: marlo, byAddress: 1, ...sentence }),
      422,
      "needs an address",
    );
    await odile.submit("/staff/bans/new", { players: marlo, ip: "203.0.113.40", byAddress: 1, ...sentence });
    expect(await db.table("bans").first()).toMatchObject({ type: 1, authid: marlo, ip: "203.0.113.40" });
    const bot = await stored(site, "bans", { authid: "BOT" });
    expect((await odile.get(`/staff/bans/${bot}/edit`)).html).toContain('value="BOT"');
    await odile.submit(`/staff/bans/${bot}/edit`, { ...unchanged, steamId: "BOT", reason: "A slip" });
    await odile.submit("/staff/bans/delete", { ids: bot });
    expect(await site.logged()).toEqual(["Ban Added", "Ban edited", "Ban Deleted"]);
  });

  test("a demo comes back under its own name, is replaced and removed, and takes no report's demo with it", async () => {
    const { site, db, odile } = await staffSite(engine);
    const add = () => odile.post("/staff/bans/new", { players: marlo, ...sentence, demo: demo("Тест's 1.dem") });
    // As a double click does.
    expect((await Promise.all([add(), add()])).map(({ status }) => status).sort()).toEqual([303, 422]);
    expect(await db.table("demos").pluck("origname")).toEqual(["Тест&#39;s 1.dem"]);
    const reply = await site.visitor().get("/getdemo.php?type=b&id=1");
    expect(reply.html).toBe(await demo("").text());
    expect(decodeURIComponent(reply.headers.get("content-disposition")!)).toContain("UTF-8''Тест's 1.dem");
    const [first] = filesOf(site);
    await db.table("demos").update({ demtype: "b" });
    await odile.submit("/staff/bans/1/edit", { ...unchanged, demo: demo("second.DEM") });
    expect(filesOf(site)).toEqual([expect.not.stringContaining(first)]);
    await odile.submit("/staff/bans/1/edit", { ...unchanged, removeDemo: 1 });
    expect(filesOf(site)).toEqual([]);

    await odile.submit("/staff/bans/1/edit", { ...unchanged, demo: demo("third.dem") });
    await db.table("demos").insert({ demid: 1, demtype: "S", filename: "../incoming", origname: "report.dem" });
    await db.table("banlog").insert({ sid: 1, time: 1, name: "Marlo", bid: 1 });
    await odile.submit("/staff/comments/ban/1", { text: "Seen" });
    await odile.submit("/staff/bans/delete", { ids: 1 });
    expect(await db.table("demos").pluck("origname")).toEqual(["report.dem"]);
    expect([filesOf(site), await db.table("banlog"), await db.table("comments")]).toEqual([[], [], []]);
    expectRefused(await odile.get("/getdemo.php?type=S&id=1"), 404, "no longer on this server");
  });

  test("only its author or an owner edits a comment or deletes a note, and text stays text", async () => {
    const { site, db, odile } = await staffSite(engine);
    const [ana, bo] = [await site.admin("Ana", mask("listMods")), await site.admin("Bo", mask("listMods"))];
    await stored(site, "bans");
    const text = "<i>Fenn</i> & Jo's\n&#39;";
    const page = await ana.submit("/staff/comments/ban/1", { text });
    expect(page.html).toContain("&lt;i&gt;Fenn&lt;/i&gt; &amp; Jo&#39;s\n&amp;#39;");
    expect((await db.table("comments").first()).commenttxt).not.toContain("<");
    expectRefused(await bo.post("/staff/comments/1", { text: "Mine" }), 403, "someone else's");
    await ana.submit("/staff/comments/1", { text: "Better" });
    expect((await odile.submit("/staff/comments/1", { text: "Best" })).text).toContain("edited by Odile");
    await odile.submit("/staff/comments/1/delete");
    expectRefused(await ana.post("/staff/comments/block/1", { text }), 422, "no block 1");

    const player = await ana.submit("/staff/notes", { player: "[U:1:80823]", text: "Watch him" });
    expect(player.text).toContain("Watch him");
    expect((await site.visitor().get("/players/76561197960346551")).text).not.toContain("Watch him");
    expectRefused(await bo.post("/staff/notes/1/delete"), 403, "someone else's");
    await ana.submit("/staff/notes/1/delete");
    expect([await db.table("comments"), await db.table("notes")]).toEqual([[], []]);
  });
});

test("a demo that is too large, is no demo, or comes with a refused form leaves no file", async () => {
  const { site, db, odile } = await staffSite("SQLite", { uploadBytes: 1024 * 1024 });
  expect((await odile.get("/staff/bans/new")).text).toContain("up to 1 MB");
  const add = (file: File, players = marlo) => odile.post("/staff/bans/new", { players, ...sentence, demo: file });
  expectRefused(await add(demo("big.dem", 1024 * 1024 + 1)), 422, "limit of 1 MB");
  expectRefused(await add(new File(["<?php echo 1;"], "page.dem")), 422, "does not hold what its name says");
  expectRefused(await add(demo("page.php")), 422, "must end in one of .dem");
  expectRefused(await add(demo("fine.dem"), "BOT"), 422, "not a Steam ID");
  expect([filesOf(site), await db.table("bans")]).toEqual([[], []]);
  expect((await add(demo("full.dem", 1024 * 1024))).status).toBe(303);
});

test("a server that does not answer is named, and the ban stays", async () => {
  const { site, db, odile } = await staffSite();
  await liveServer(site);
  await db.table("servers").update({ rcon: "wrong" });
  expect((await odile.submit("/staff/bans/new", { players: marlo, ...sentence })).text).toContain(
    "was not told: wrong RCON password",
  );
  expect(await db.table("servers").pluck("rcon")).toEqual(["wrong"]);
  expect(await db.table("bans").pluck("authid")).toEqual([marlo]);
});

test("the old staff addresses lead to their pages", async () => {
  const { site, odile } = await staffSite();
  await stored(site, "bans", { length: 3600 });
  const follow = async (query: string) => odile.get((await odile.get(`/index.php?p=admin${query}`)).location!);
  expect((await follow("&c=bans")).text).toMatch(/Appeals See all .* Reports See all/);
  expect((await follow("&c=bans&o=edit&id=1")).text).toContain("Edit ban 1");
  expect((await follow("&c=bans&rebanid=1")).html).toContain('value="1h"');
  expect((await follow("&c=comms&blockfromban=1")).html).toContain(marlo);
  expect((await follow(`&c=admins&o=editpermissions&id=${odile.aid}`)).html).toContain('value="Odile"');
  expect((await follow("&c=constructor&o=x&id=..")).status).toBe(200);
});
