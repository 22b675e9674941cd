import { expect, test } from "vitest";
import { z } from "zod";
import { maskOf } from "../../../tools/network/permissions.ts";
import { routes } from "../../../tools/panel/routes/table.ts";
import { onBothEngines } from "../../support/database.ts";
import { rconPassword, rconServer } from "../owner/protocol-servers.ts";
import { addBan, addBlock, addServer, marlo } from "./rows.ts";
import { freshSite, ownerMask, type Client, type Site } from "./support.ts";

async function botOf(site: Site, admin: Client) {
  const [token] = /tp_\w{64}/.exec((await admin.post("/account/tokens", { name: "bot", days: 30 })).html)!;
  const bot = site.visitor();
  bot.headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
  return Object.assign(bot, {
    token,
    put: (path: string, body: unknown) => bot.send(path, { method: "POST", body: JSON.stringify(body) }),
  });
}

onBothEngines("the API", (engine) => {
  test("gives a bot a player's punishments with the pages' privacy, and a token its admin's sight", async () => {
    const site = await freshSite(engine);
    const bram = await site.admin("Bram", maskOf(["addBans"]));
    await addBan(site, { ip: "203.0.113.40", aid: bram.aid });
    const path = `/api/v1/players/${marlo.steam64}`;
    const hidden = {
      steam64: marlo.steam64,
      banned: true,
      addresses: [],
      bans: [{ steam64: marlo.steam64, ip: null, admin: null }],
    };
    expect((await site.visitor().get(path)).json()).toMatchObject(hidden);
    expect((await bram.get(path)).json(), "a cookie counts for nothing").toMatchObject(hidden);
    expect((await bram.get(path.replace("api", "%61pi"))).json()).toMatchObject(hidden);
    const bot = await botOf(site, bram);
    expect((await bot.get(path)).json()).toMatchObject({ bans: [{ ip: "203.0.113.40", admin: "Bram" }] });
    expect((await bram.get("/account")).html + JSON.stringify(await site.db.table("api_tokens"))).not.toContain(
      bot.token,
    );
    expect((await bot.get("/account")).status, "a token opens no page").toBe(303);
  });

  test("bans and lifts under the admin's rights, and tells the servers", async () => {
    const site = await freshSite(engine);
    const game = await rconServer({
      replies: { status: `#  7 1 "Marlo" ${marlo.inGame} 01:00 50 0 active 1 192.0.2.1:27005` },
    });
    await addServer(site, game.address, rconPassword);
    const others = await addBan(site, { authid: "STEAM_0:0:5" });
    const bot = await botOf(site, await site.admin("Ruel", maskOf(["addBans", "liftOwnBans"]), { longest_ban: 86400 }));
    const ban = { player: marlo.steam64, name: "Marlo", length: "2h", reason: "Aimbot" };
    expect((await bot.put("/api/v1/bans", { ...ban, length: "0" })).status).toBe(403);
    const made = await bot.put("/api/v1/bans", ban);
    expect([made.status, made.json()]).toMatchObject([
      201,
      { data: [{ id: 2, seconds: 7200, admin: "Ruel" }], warnings: [] },
    ]);
    expect((await bot.put("/api/v1/bans", ban)).json()).toEqual({
      error: { status: 422, message: expect.stringContaining("already banned") },
    });
    expect((await bot.put(`/api/v1/bans/${others}/lift`, { reason: "no" })).status).toBe(403);
    expect((await bot.put("/api/v1/bans/99/lift", { reason: "no" })).status).toBe(404);
    expect((await bot.put("/api/v1/bans/2/lift", { reason: "Sorry" })).json()).toMatchObject({
      data: [{ state: "lifted" }],
    });
    expect((await bot.put("/api/v1/comms", { ...ban, type: "silence" })).json().data).toHaveLength(2);
    expect(game.commands.join("\n")).toMatch(/kickid 7 [^]*removeid[^]*sc_fw_block 3 7200/);
  });
});

test("an address that is hidden from junior staff is in no answer to a write either", async () => {
  const site = await freshSite();
  await site.set({ "typepawn.hideAddressesFromJuniors": 1, "banlist.nocountryfetch": 0 });
  const answers = [];
  for (const [name, mask] of [
    ["Ruel", maskOf(["liftAllBans"])],
    ["Odile", ownerMask],
  ] as const) {
    const bot = await botOf(site, await site.admin(name, mask));
    const id = await addBan(site, { type: 1, ip: "203.0.113.40", country: "PT" });
    answers.push((await bot.put(`/api/v1/bans/${id}/lift`, { reason: "Sorry" })).html);
  }
  expect(answers.map((json) => json.match(/lifted"|203\.0\.113\.40|"PT"/g)!.length)).toEqual([2, 4]);
});

test("a token stops at once when it is revoked or expires, or its admin is deactivated", async () => {
  const site = await freshSite();
  const [ines, bram] = [await site.admin("Ines", ownerMask), await site.admin("Bram", 0)];
  const bots = [await botOf(site, ines), await botOf(site, ines), await botOf(site, bram)];
  const statuses = () => Promise.all(bots.map(async (bot) => (await bot.get("/api/v1/me")).status));
  expect((await bram.post("/account/tokens/1/revoke")).status).toBe(422);
  expect(await statuses()).toEqual([200, 200, 200]);
  await ines.submit("/account/tokens/1/revoke");
  await site.db
    .table("api_tokens")
    .where("id", 2)
    .update({ expires_at: await site.db.now() });
  await site.db.table("admins").where("aid", bram.aid).update({ enabled: 0 });
  expect(await statuses()).toEqual([401, 401, 401]);
});

test("bad input gets JSON that names the field", async () => {
  const site = await freshSite();
  const bot = await botOf(site, await site.admin("Ines", ownerMask));
  const replies = [
    [await bot.get("/api/v1/bans?limit=1000"), 400, "limit"],
    [await bot.get("/api/v1/bans?state=gone"), 400, "state"],
    [await bot.get("/api/v1/bans?after=x"), 400, "after"],
    [await bot.get("/api/v1/nothing"), 404, "nothing"],
    [await bot.send("/api/v1/bans", { method: "POST", body: "{" }), 400, "not JSON"],
    [await bot.put("/api/v1/bans", { player: marlo.id, lenght: "2h", reason: "x" }), 400, "lenght"],
    [await bot.put("/api/v1/bans", { player: "Marlo", length: "2h", reason: "x" }), 422, "not a Steam ID"],
    [await bot.put("/api/v1/bans", { reason: "x".repeat(300_000) }), 413, "more than"],
  ] as const;
  for (const [reply, status, cause] of replies)
    expect([reply.status, reply.json()]).toEqual([
      status,
      { error: { status, message: expect.stringContaining(cause) } },
    ]);
});

test("the OpenAPI description has every route of the API, and each answer fits it", async () => {
  const site = await freshSite();
  for (const add of [addBan, addBan, addBlock]) await add(site);
  const bot = await botOf(site, await site.admin("Ines", ownerMask));
  type Paths = Record<
    string,
    Record<string, { responses: Record<number, { content: Record<string, { schema: object }> }> }>
  >;
  const { paths, servers } = (await site.visitor().get("/api/v1/openapi.json")).json<{
    paths: Paths;
    servers: object[];
  }>();
  expect(servers).toEqual([{ url: "https://example.org/sb" }]);
  const served = routes.filter(({ path }) => /^\/api\/v1\/(?!openapi)/.test(path));
  expect(Object.values(paths).flatMap(Object.keys)).toHaveLength(served.length);
  for (const [path, { get }] of Object.entries(paths).filter(([, { get }]) => get)) {
    const reply = await bot.get(path.replace("{id}", "1").replace("{player}", marlo.id));
    expect(
      z.fromJSONSchema(get.responses[200].content["application/json"].schema).safeParse(reply.json()).error,
      path,
    ).toBeUndefined();
  }
  const { next } = (await bot.get("/api/v1/bans?limit=1&search=marlo")).json();
  expect((await bot.get(`/api/v1/bans?limit=1&search=marlo&after=${next}`)).json()).toMatchObject({
    data: [{ id: 1 }],
    total: 2,
    next: null,
  });
});
