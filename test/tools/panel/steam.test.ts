import { expect, test } from "vitest";
import { onBothEngines, type Engine } from "../../support/database.ts";
import { marlo } from "./rows.ts";
import { steamStandIn } from "./steam-stand-in.ts";
import { freshSite, ownerMask, type Client } from "./support.ts";

async function scene(engine: Engine = "SQLite") {
  const steam = await steamStandIn(marlo.steam64);
  const site = await freshSite(engine, { steamEndpoint: steam.endpoint });
  const leave = async (client: Client, query = "") => (await client.get(`/login/steam${query}`)).location!;
  const come = (client: Client, reply: URL) => client.get(reply.href.slice(site.panel.url.href.length - 1));
  return { steam, site, leave, come };
}

onBothEngines("Steam", (engine) => {
  test("signs in an admin whose ID is stored as STEAM_1, at the configured address", async () => {
    const { steam, site, leave, come } = await scene(engine);
    await site.admin("Ines", ownerMask, { authid: marlo.inGame });
    const client = site.visitor();
    client.headers = { host: "other.example" };
    const request = await leave(client, "?next=/account");
    expect(new URL(request).searchParams.get("openid.return_to")).toMatch(
      /^https:\/\/example\.org\/sb\/login\/steam\/return/,
    );
    const [reply, cookie] = [steam.replyTo(request), client.cookies.get("typepawn_steam")!];
    expect((await come(client, reply)).location).toBe("/account");
    expect((await client.get("/account")).text).toContain("Ines");

    const again = site.visitor();
    again.cookies.set("typepawn_steam", cookie);
    await come(again, reply);
    expect(again.cookies.has("typepawn_session")).toBe(false);
  });
});

test("a player, or a deactivated admin, gets their own page and no account", async () => {
  const { steam, site, leave, come } = await scene();
  await site.admin("Bram", ownerMask, { authid: marlo.id, enabled: 0 });
  const client = site.visitor();
  expect((await come(client, steam.replyTo(await leave(client)))).location).toBe("/me");
  expect((await client.get("/me")).text).toContain(marlo.id);
  expect((await client.get("/account")).status).toBe(403);
  expect(await site.db.table("admins")).toHaveLength(2);
});

test("a reply that is not exactly Steam's, for this browser, signs nobody in and says why", async () => {
  const { steam, site, leave, come } = await scene();
  const other = "https://steamcommunity.com/openid/id/76561197960265730";
  const edited = (edit: (query: URLSearchParams) => void) => (request: string) => {
    const reply = steam.replyTo(request);
    edit(reply.searchParams);
    return reply;
  };
  const signedWith = (changes: Record<string, string>) => (request: string) => steam.replyTo(request, changes);
  const elsewhere = await leave(site.visitor());
  const faults: [(request: string) => URL, string][] = [
    [
      edited((query) => ["claimed_id", "identity"].forEach((name) => query.set(`openid.${name}`, other))),
      "did not confirm",
    ],
    [edited((query) => query.append("openid.claimed_id", other)), "expected form"],
    [edited((query) => query.append("openid.extra", "1")), "expected form"],
    [edited((query) => query.delete("openid.sig")), "expected form"],
    [signedWith({ ns: "http://openid.net/signon/1.1" }), "expected form"],
    [signedWith({ op_endpoint: `${steam.endpoint}2` }), "expected form"],
    [signedWith({ identity: other }), "expected form"],
    [signedWith({ identity: `${other}/x`, claimed_id: `${other}/x` }), "expected form"],
    [signedWith({ return_to: "https://other.example/" }), "expected form"],
    [signedWith({ signed: "signed,op_endpoint,return_to,response_nonce,assoc_handle" }), "expected form"],
    [signedWith({ response_nonce: "2020-01-01T00:00:00Zabc" }), "too old"],
    [signedWith({ mode: "cancel" }), "cancelled"],
    [() => steam.replyTo(elsewhere), "another browser"],
    [edited(() => (steam.isDown = true)), "does not answer"],
  ];
  for (const [reply, cause] of faults) {
    const client = site.visitor();
    const { location } = await come(client, reply(await leave(client)));
    expect((await client.get(location!)).text).toContain(cause);
  }
  expect(await site.db.table("panel_sessions")).toEqual([]);
  expect(await site.logged()).toHaveLength(faults.length - 1);
});

test("switched off, it refuses a sign-in that was already on its way", async () => {
  const { steam, site, leave, come } = await scene();
  const client = site.visitor();
  const reply = steam.replyTo(await leave(client));
  await site.set({ "config.enablesteamlogin": 0 });
  expect((await come(client, reply)).status).toBe(404);
  expect((await client.get("/login")).text).not.toContain("Steam");
});
