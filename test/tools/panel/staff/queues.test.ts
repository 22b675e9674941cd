import { expect, test } from "vitest";
import { appealsOfPlayer } from "../../../../tools/network/appeals.ts";
import { change, visitorIssuer } from "../../../../tools/network/change.ts";
import { fileAppeal, fileReport, type AppealFields } from "../../../../tools/network/filing.ts";
import { onBothEngines } from "../../../support/database.ts";
import type { Site } from "../support.ts";
import { expectRefused, liveServer, marlo, mask, staffSite, stored, storedReport } from "./support.ts";

function appeal({ db, panel }: Site, fields: Partial<AppealFields>): Promise<number> {
  const all = { table: "bans", id: 1, text: "It wasn't <me>", email: "marlo@example.org", ...fields } as const;
  return change(db, visitorIssuer(), (filing) => fileAppeal(filing, all, panel.url.href));
}

onBothEngines("the queues", (engine) => {
  test("a stranger's appeal does not use up the player's own, whose answer only he sees", async () => {
    const { site, db, odile } = await staffSite(engine);
    const { told } = await liveServer(site);
    await site.set({ "smtp.host": "127.0.0.1" });
    await stored(site, "bans", { authid: "STEAM_1:1:40411" });
    const both = await Promise.allSettled(
      [1, 2].map(() => appeal(site, { email: "other@example.org", steamId: "STEAM_0:0:5" })),
    );
    expect(both.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
    const own = await appeal(site, { steamId: marlo });
    await expect(appeal(site, { steamId: marlo })).rejects.toThrow("already been appealed");
    expect((await odile.get(`/staff/appeals/${own}`)).text).toMatch(/It wasn't <me>.* signed in through Steam/);

    const ruel = await site.admin("Ruel", mask("appeals"));
    expectRefused(await ruel.post(`/staff/appeals/${own}`, { outcome: "accepted" }), 403, "may not lift");
    await ruel.submit(`/staff/appeals/${own}`, { outcome: "rejected", answer: "No." });
    expect(await appealsOfPlayer(db, marlo)).toMatchObject([{ id: own, state: "rejected", answer: "No." }]);
    expectRefused(await ruel.post(`/staff/appeals/${own}`, { outcome: "rejected" }), 422, "already closed");
    await ruel.submit(`/staff/appeals/${own}/reopen`);
    const queue = await odile.submit(`/staff/appeals/${own}`, { outcome: "accepted", answer: "Your brother, then." });
    expect(queue.text).toContain("Nothing is waiting");
    expect(told()).toEqual(["removeid STEAM_1:1:40411"]);
    expect(await db.table("protests").pluck("archiv")).toEqual([4, 4]);
    expect((await site.visitor().get("/bans/1")).text).not.toContain("brother");
    const mail = await db.table("typepawn_outbox").orderBy("id", "desc").first();
    expect(mail).toMatchObject({ recipient: "marlo@example.org", body: expect.stringContaining("Your brother") });
    expect(mail.body).not.toContain("Odile");
    await expect(appeal(site, {})).rejects.toThrow("no longer in force");
  });

  test("only its player appeals a block, in a row that the PHP panel does not list, and lifting accepts it", async () => {
    const { site, db, odile } = await staffSite(engine);
    await stored(site, "comms");
    await stored(site, "bans");
    await expect(appeal(site, { table: "comms" })).rejects.toThrow("sign in through Steam");
    await appeal(site, { table: "comms", steamId: marlo, email: "" });
    expect(await db.table("protests").where("archiv", ">=", 0)).toEqual([]);
    await odile.submit("/staff/bans/delete", { ids: 1 });
    expect((await odile.get("/staff/appeals")).text).toContain("block 1 Active");
    await odile.submit("/staff/comms/lift", { ids: 1 });
    expect((await odile.get("/staff/appeals?closed=1")).text).toContain("Accepted");
    await odile.submit("/staff/appeals/1/delete");
    expect(await appealsOfPlayer(db, marlo)).toEqual([]);
  });

  test("the report queue shows each player's present state and links to their history, page by page", async () => {
    const { site, odile } = await staffSite(engine);
    await site.set({ "banlist.bansperpage": 3 });
    await storedReport(site, { SteamId: "BOT", name: "Oldest" });
    await storedReport(site, { SteamId: "[U:1:80823]" });
    await storedReport(site, { SteamId: "STEAM_1:0:2", name: "<i>Fenn</i>" });
    await storedReport(site, { SteamId: "", name: "Nomad", sip: "203.0.113.40" });
    await stored(site, "bans", { authid: "STEAM_1:1:40411" });
    await stored(site, "bans", { authid: "", type: 1, ip: "203.0.113.40" });
    await stored(site, "comms", { authid: "STEAM_0:0:2" });
    const queue = await odile.get("/staff/reports");
    expect(queue.text).toMatch(/Nomad Banned .* <i>Fenn<\/i> Blocked .* Marlo Banned/);
    expect(queue.html).toContain('href="/sb/players/76561197960346551"');
    expect(queue.html).toContain("/sb/staff/reports?before=2");
    expect((await odile.get("/staff/reports?before=2")).text).toContain("Oldest Not punished");
  });

  test("a report is dismissed, reopened and banned from, and its demo is public only if it is shared", async () => {
    const { site, db, odile } = await staffSite(engine);
    await site.set({ "smtp.host": "127.0.0.1" });
    const demo = { filename: "a".repeat(32), origname: "proof.dem" };
    const fields = {
      name: "Jo's",
      steamId: "[U:1:80823]",
      text: "Spins\n& wins",
      email: "tovi@example.org",
      server: 0,
      demo,
    };
    const file = () => change(db, visitorIssuer(), (filing) => fileReport(filing, fields, site.panel.url.href));
    await file();
    expect((await db.table("submissions").first()).name).toBe("Jo&amp;#39;s");
    expect((await site.visitor().get("/getdemo.php?type=S&id=1")).text).toContain("nothing at this address");
    expect((await (await site.admin("Ana", mask("addBans"))).get("/getdemo.php?type=S&id=1")).status).toBe(403);
    expectRefused(
      await (await site.admin("Ruel", mask("reports"))).post("/staff/reports/1/ban", { length: "1d", reason: "x" }),
      403,
      "addBans",
    );
    await odile.submit("/staff/reports/1/dismiss");
    expect((await odile.submit("/staff/reports/1/reopen")).text).toContain("Spins & wins");
    await odile.submit("/staff/reports/1/mail", { text: "Which map?" });
    await odile.submit("/staff/reports/1/ban", { length: "permanent", reason: "Spinbot", shareDemo: 1 });
    expect(await db.table("bans").first()).toMatchObject({ name: "Jo's", authid: marlo, reason: "Spinbot" });
    expect(await db.table("typepawn_outbox").orderBy("id").pluck("body")).toEqual([
      "Which map?",
      expect.stringContaining("has been banned"),
    ]);
    await expect(file()).rejects.toThrow("already banned for good");
    await odile.submit("/staff/reports/1/delete");
    expect(await db.table("demos").select("demtype", "filename")).toEqual([{ demtype: "B", filename: demo.filename }]);
  });
});
