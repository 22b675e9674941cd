import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { readSettings } from "../../../../tools/network/settings.ts";
import { archiveOf } from "../../../../tools/transfer/archive.ts";
import { onBothEngines } from "../../../support/database.ts";
import { rconPassword } from "../../owner/protocol-servers.ts";
import { demo, expectRefused, filesOf, liveServer, marlo, mask, staffSite, stored } from "./support.ts";

onBothEngines("running the panel", (engine) => {
  test("each section of the settings saves only itself, and secrets are kept and never shown", async () => {
    const { site, db, odile } = await staffSite(engine);
    const before = await readSettings(db);
    const fields = {
      title: "Jo's <Bans>",
      defaultPage: "bans",
      dateFormat: "Y-m-d",
      pageSize: 20,
      customReasons: "Тест\nRushing",
    };
    await odile.submit("/staff/settings/site", fields);
    expect(await readSettings(db)).toEqual({
      ...before,
      ...fields,
      logo: "",
      introTitle: "",
      introText: "",
      customReasons: ["Тест", "Rushing"],
    });
    expect((await odile.get("/staff/bans/new")).html).toContain('<option value="Rushing"');
    const minutes = { shortestPassword: 8, sessionMinutes: 1, rememberedMinutes: 1, steamSessionMinutes: 1 };
    expectRefused(await odile.post("/staff/settings/sign-in", minutes), 422, "Leave one way of signing in");

    const notices = { smtpPort: 25, smtpPassword: "mail-Secret", discordWebhook: "http://127.0.0.1:1/hook-Secret" };
    expectRefused(
      await odile.post("/staff/settings/notices", { ...notices, discordWebhook: "discord" }),
      422,
      "starts with https://",
    );
    await odile.submit("/staff/settings/notices", notices);
    const page = await odile.submit("/staff/settings/notices", { smtpPort: 26, clear: "smtpPassword" });
    expect(await readSettings(db)).toMatchObject({ ...notices, smtpPort: 26, smtpPassword: "" });
    expect(page.html + (await odile.get("/staff/log")).html).not.toContain("-Secret");
    await odile.submit("/staff/settings/test");
    expect(await db.table("typepawn_outbox").pluck("channel")).toEqual(["discord"]);
    expect((await (await site.admin("Ines", mask("settings"))).get("/staff/settings")).html).not.toContain("smtpHost");
  });

  test("the log is searched, shows text as text, and cannot be emptied without trace", async () => {
    const { site, db, odile } = await staffSite(engine);
    const ana = await site.admin("Ana", mask("addBans"));
    await ana.submit("/staff/bans/new", { players: marlo, length: "1h", reason: "<b>O'Dell</b> 100%" });
    await ana.get("/staff/log");
    const found = async (query: string) =>
      (await odile.get(`/staff/log?${query}`)).text.match(/Ban Added|Hacking Attempt/g) ?? [];
    expect((await odile.get("/staff/log")).text).toContain(`<b>O'Dell</b> 100% Ana ${ana.address}`);
    expect(await found("search=O'Dell")).toEqual(["Ban Added"]);
    expect(await found("search=%25")).toEqual(["Ban Added"]);
    expect(await found(`type=warning&admin=${ana.aid}&from=2020-01-01`)).toEqual(["Hacking Attempt"]);
    expect(await found("to=2020-01-01")).toEqual([]);
    await odile.submit("/staff/log/clear", { days: 1 });
    expect(await db.table("log")).toHaveLength(3);
    await odile.submit("/staff/log/clear", { days: 0 });
    expect(await site.logged()).toEqual(["Log Cleared", "Log Cleared"]);
  });

  test("an import is checked, names its faults by line, and comes back out at the old address", async () => {
    const { site, db, odile } = await staffSite(engine);
    const file = new File([`\ufeffbanid 0 ${marlo}\r\nbanid 0 BOT\r\naddip 0 203.0.113.40\r\n`], "banned_user.cfg");
    const refused = await odile.post("/staff/import", { file });
    expectRefused(refused, 422, " banned_user.cfg:2: ");
    expect(refused.text).not.toMatch(/--skip|incoming/);
    expect((await odile.post("/staff/import", { file, skipUnsupported: 1, dryRun: 1 })).text).toContain("New 2");
    expect(await db.table("bans")).toEqual([]);
    expect((await odile.post("/staff/import", { file, skipUnsupported: 1 })).text).toContain(
      "New 2 Already there 0 Left out 1",
    );

    const visitor = site.visitor();
    expect((await visitor.get("/exportbans.php?type=steam")).status).toBe(403);
    await site.set({ "config.exportpublic": 1 });
    expect((await visitor.get("/exportbans.php?type=steam")).html).toBe("banid 0 STEAM_1:1:40411\r\n");
    expect((await visitor.get("/exportbans.php?type=ip")).status).toBe(403);
    expect((await odile.get("/exportbans.php?type=ip")).html).toBe("addip 0 203.0.113.40\r\n");
    expect((await odile.get("/staff/export/bans?file=bans.json")).json()).toHaveLength(2);
    expect(filesOf(site)).toEqual([]);
  });

  test("the archive has every row and demo, and no secret", async () => {
    const { site, db, odile } = await staffSite(engine);
    await odile.submit("/staff/bans/new", { players: "STEAM_0:0:1", length: "1h", reason: "x", demo: demo("a.dem") });
    await liveServer(site);
    await stored(site, "comms");
    await site.admin("Ana", 0, { password: "hash-Secret", srv_password: "game-Secret" });
    await site.set({ "smtp.pass": "mail-Secret" });
    const pieces: Uint8Array[] = [];
    await db.transaction(async (inside) => {
      for await (const piece of archiveOf(inside, site.panel.dataFolder)) pieces.push(piece);
    });
    const files = Object.fromEntries(
      Object.entries(unzipSync(Buffer.concat(pieces))).map(([name, bytes]) => [name, strFromU8(bytes)]),
    );
    expect(JSON.parse(files["comms.jsonl"])).toMatchObject({ authid: marlo });
    expect(files[filesOf(site)[0]]).toBe(await demo("").text());
    expect(files["admins.jsonl"]).toContain("Ana");
    expect(Object.values(files).join()).not.toMatch(new RegExp(`-Secret|${rconPassword}`));
    expect((await odile.post("/staff/export/archive", { demos: 1 })).html).toContain("HL2DEMO");
  });
});
