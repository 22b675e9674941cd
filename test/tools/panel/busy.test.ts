// What keeps a busy panel quick must not make it wrong.
import { expect, onTestFinished, test, vi } from "vitest";
import { aside } from "../../../tools/db/aside.ts";
import { readRows } from "../../../tools/db/bulk.ts";
import { connect } from "../../../tools/db/connect.ts";
import { Database } from "../../../tools/db/database.ts";
import { change, consoleIssuer } from "../../../tools/network/change.ts";
import { onBothEngines } from "../../support/database.ts";
import { addBan, listedIds } from "./rows.ts";
import { freshSite, ownerMask } from "./support.ts";

onBothEngines("a page that is sent again", (engine) => {
  test("is never another reader's, nor from before a change", async () => {
    const site = await freshSite(engine);
    const { db } = site;
    const now = await db.now();
    const clock = vi.spyOn(Database.prototype, "clock", "get").mockReturnValue(String(now));
    onTestFinished(() => clock.mockRestore());
    const shown = async (client = site.visitor()) => (await client.get("/dashboard")).text;
    const bid = await addBan(site);
    await shown();
    const first = await shown();
    let statements = 0;
    db.knex.on("query", () => statements++);
    expect([await shown(), statements]).toEqual([first, 2]);

    const german = Object.assign(site.visitor(), { headers: { "accept-language": "de" } });
    expect(await shown(german)).not.toBe(first);
    const odile = await site.admin("Odile", ownerMask);
    expect(await shown(odile)).toContain("Odile");
    await odile.post("/logout");
    expect(await shown(odile)).not.toBe(first);
    expect(await shown()).toBe(first);

    const listed = async (path: string, client = site.visitor()) => listedIds((await client.get(path)).html);
    const hiding = site.visitor();
    await addBan(site, { length: 1 });
    for (let round = 0; round < 3; round++) {
      expect([await listed("/bans"), await listed("/bans?state=expired")]).toEqual([[2, 1], [2]]);
      hiding.cookies.clear();
      expect([await listed("/bans?hideinactive=true", hiding), await listed("/bans", hiding)]).toEqual([[1], [1]]);
    }

    const thrice = async () => [await shown(), await shown(), await shown()][0];
    await thrice();
    await db.table("bans").update({ name: "Renamed" });
    expect(await thrice()).toContain("Renamed");
    await db.table("banlog").insert({ sid: 1, time: now, name: "Knocking", bid });
    expect(await thrice()).toContain("Knocking");
    await site.set({ "template.title": "Safe Room" });
    expect(await thrice()).toContain("Safe Room");
    await db.table("banlog").update({ name: "Corrected" });
    clock.mockReturnValue(String(now + 1));
    expect(await shown()).toContain("Corrected");
  });
});

test("on SQLite, pages are served during an import, and a change waits for it", async () => {
  const site = await freshSite();
  const odile = await site.admin("Odile", ownerMask);
  const total = async () => (await site.visitor().get("/api/v1/bans")).json().total;
  const { waiting } = await aside(site.db, (own) =>
    change(own, consoleIssuer, async ({ db }) => {
      await db.table("bans").insert({ reason: "Imported" });
      expect(await total()).toBe(0);
      const begun = new Promise((resolve) =>
        site.db.knex.on("query", ({ sql }) => sql.startsWith("delete") && resolve(sql)),
      );
      const waiting = odile.post("/staff/bans/new", { players: "STEAM_0:0:5", length: "1h", reason: "Aimbot" });
      await begun;
      return { waiting };
    }),
  );
  expect([(await waiting).status, await total()]).toEqual([303, 2]);
});

test("on SQLite, an export leaves the database to pages and game servers between its batches", async () => {
  const site = await freshSite();
  await site.db.query(`with recursive s(n) as (select 1 union all select n + 1 from s where n < 1500)
    insert into sb_bans (authid, reason) select 'STEAM_0:0:' || n, '' from s`);
  const server = await connect(site.db.address);
  onTestFinished(() => server.close());
  const ids = [];
  for await (const batch of readRows(site.db, "bans", ["bid", "reason"])) {
    if (ids.length === 0) await server.table("bans").insert({ reason: "Meanwhile" });
    expect((await site.visitor().get("/bans/1")).status).toBe(200);
    ids.push(...batch.map(([bid]) => bid));
  }
  expect(ids).toEqual(Array.from({ length: 1501 }, (_, place) => place + 1));
});
