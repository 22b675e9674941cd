import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { filesUnder } from "../../../lib/support/files.ts";
import { answerAppeal } from "../../../tools/network/appeals.ts";
import { change, consoleIssuer } from "../../../tools/network/change.ts";
import { listReports } from "../../../tools/network/reports.ts";
import { megabyte } from "../../../tools/panel/core/panel.ts";
import { onBothEngines } from "../../support/database.ts";
import { hasMariadb } from "../../support/mariadb.ts";
import { addBan, addBlock, marlo } from "./rows.ts";
import { decoded, freshSite } from "./support.ts";

const report = {
  name: "Pia's Goat \\ 2",
  steamId: marlo.steam64,
  server: 0,
  text: "<b>Aims</b>\r\n100% 🎲",
  email: "t@example.org",
};
const demo = (bytes: number, name = "Раунд 1.dem") => new File(["HL2DEMO\0", Buffer.alloc(bytes - 8)], name);

onBothEngines("appeals", (engine) => {
  test("a stranger's appeal does not use up the player's own, whose answer only the player sees", async () => {
    const site = await freshSite(engine);
    const [ban, block, others] = [
      await addBan(site),
      await addBlock(site),
      await addBan(site, { authid: "STEAM_0:0:5" }),
    ];
    await site.visitor().submit("/appeal", { ban: marlo.steam64, email: "x@example.org", text: "Not Marlo" });
    const player = await site.player(marlo.id);
    expect((await player.post(`/me/bans/${others}/appeal`, { text: "Not mine" })).status).toBe(404);
    await player.submit(`/me/comms/${block}/appeal`, { text: "A stuck key" });
    const waiting = await player.submit(`/me/bans/${ban}/appeal`, { text: "It's <my> brother" });
    expect(waiting.text).toMatch(/Waiting for an answer.*It's <my> brother.*A stuck key/);
    expect(waiting.html).not.toMatch(/Not Marlo|<textarea/);
    expect((await player.post(`/me/bans/${ban}/appeal`, { text: "Again" })).text).toContain("already been appealed");

    await change(site.db, consoleIssuer, (change) => answerAppeal(change, 3, "accepted", "Welcome back"));
    expect((await player.get("/me")).text).toMatch(/Accepted.*Welcome back.*Lifted/);
    expect((await (await site.player("STEAM_0:0:5")).get("/me")).text).not.toContain("Welcome back");
  });
});

test("the appeal form does not tell whether someone else's address is banned", async () => {
  const site = await freshSite();
  await addBan(site, { authid: "", type: 1, ip: "203.0.113.40" });
  const fields = { email: "x@example.org", text: "A shared line" };
  const answer = async (ban: string) => (await site.visitor().post("/appeal", { ...fields, ban })).text;
  expect(await answer("203.0.113.40")).toBe(await answer("203.0.113.41"));
  await site.visitor("203.0.113.40").submit("/appeal", { ...fields, ban: "203.0.113.40" });
  expect(await site.db.table("protests").pluck("pip")).toEqual(["203.0.113.40"]);
});

onBothEngines("reports", (engine) => {
  test("one is stored as typed with its demo and its log entry, and an address may send five an hour", async () => {
    const site = await freshSite(engine, { uploadBytes: megabyte });
    const client = site.visitor("2001:db8::1");
    expect((await client.submit("/report", { ...report, demo: demo(megabyte) })).text).toContain("have your report");
    expect(await listReports(site.db, {})).toMatchObject([
      { name: report.name, steamId: marlo.id, reason: "<b>Aims</b>\n100% 🎲" },
    ]);
    const { filename, origname } = await site.db.table("demos").first();
    expect([origname, filesUnder(site.panel.dataFolder)]).toEqual(["Раунд 1.dem", [`demos/${filename}`]]);
    expect(readFileSync(join(site.panel.dataFolder, "demos", filename))).toHaveLength(megabyte);
    expect(await site.logged()).toEqual(["Submission Added"]);

    for (let n = 0; n < 4; n++) await client.submit("/report", report);
    const refused = await site.visitor("2001:db8:0:0:9::2").post("/report", report);
    expect([refused.status, refused.text]).toEqual([429, expect.stringMatching(/Too many tries.*Aims/)]);
    const others = [1, 2, 3, 4, 5, 6].map((net) => site.visitor(`2001:db8:0:${net}::1`).post("/report", report));
    expect(
      (await Promise.all(others)).map(({ status }) => status),
      "others, all at once",
    ).toEqual(Array(6).fill(303));
  });
});

test("bad input gets the form back with the cause and what was typed, and leaves no row or file", async () => {
  const site = await freshSite("SQLite", { uploadBytes: megabyte });
  const faults: [object, string][] = [
    [{ email: "nobody" }, "not an e-mail address"],
    [{ email: "a@example.org\nBcc: b@example.org" }, "not an e-mail address"],
    [{ steamId: "Marlo" }, "not a Steam ID"],
    [{ ip: "1.2.3" }, "not an IPv4 address"],
    [{ reporter: "x".repeat(129) }, "at most 128 characters"],
    [{ reporter: "a\0b" }, "not a valid value"],
    [{ server: 9, demo: demo(100) }, "no server 9"],
    [{ demo: demo(megabyte + 1) }, "larger than the limit of 1 MB"],
    [{ demo: demo(100, "notes.txt") }, "must end in"],
  ];
  for (const [fault, cause] of faults) {
    const reply = await site.visitor().post("/report", { ...report, ...fault });
    expect([reply.status, reply.text]).toEqual([422, expect.stringContaining(cause)]);
    expect(decoded(reply.html)).toContain(`value="${report.name}"`);
    expect(decoded(reply.html)).toContain("<b>Aims</b>\n100% 🎲</textarea>");
  }
  expect([await site.db.table("submissions"), await site.logged(), filesUnder(site.panel.dataFolder)]).toEqual([
    [],
    [],
    [],
  ]);
});

test("a body that is too large, cut short, of another kind or from another site is refused", async () => {
  const site = await freshSite();
  const client = site.visitor();
  const token = /name="token" value="(\w+)"/.exec((await client.get("/report")).html)![1];
  const send = (type: string, body: string) =>
    client.send("/report", { method: "POST", headers: { "content-type": type }, body });
  const part = (disposition: string, value: string) =>
    `--b\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n${value}`;
  const cutShort = `${part('name="token"', token)}\r\n${part('name="demo"; filename="a.dem"', "HL2DEMO")}`;
  expect((await send("multipart/form-data; boundary=b", cutShort)).status).toBe(400);
  expect((await send("multipart/form-data", "")).status).toBe(400);
  expect((await send("application/json", "{}")).status).toBe(415);
  expect((await client.post("/report", { ...report, text: "x".repeat(300_000) })).status).toBe(413);
  expect((await client.post("/report", { ...report, text: "x".repeat(300_000), demo: demo(9) })).status).toBe(413);
  const stale = await client.post("/report", { ...report, token: "old", demo: demo(100) });
  expect([stale.status, stale.text]).toEqual([403, expect.stringMatching(/out of date.*<b>Aims/)]);
  client.headers = { "sec-fetch-site": "cross-site" };
  expect((await client.post("/report", report)).status).toBe(403);
  expect([await site.db.table("submissions"), filesUnder(site.panel.dataFolder)]).toEqual([[], []]);
});

test.skipIf(!hasMariadb)("text that an old table cannot hold gets the form back", async () => {
  const site = await freshSite("MariaDB");
  await site.db.query("alter table sb_submissions convert to character set utf8mb3");
  const reply = await site.visitor().post("/report", report);
  expect([reply.status, reply.text]).toEqual([422, expect.stringMatching(/such as an emoji.*Aims/)]);
});
