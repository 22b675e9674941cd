// Follows every link that a reader is given, and looks for what they must not see.
import { expect, test } from "vitest";
import { onBothEngines, type Engine } from "../../support/database.ts";
import { rconPassword, rconServer } from "../owner/protocol-servers.ts";
import { addBan, addBlock, listedIds, marlo } from "./rows.ts";
import { decoded, freshSite, ownerMask, type Client } from "./support.ts";

const addresses = ["203.0.113.40", "203.0.113.41", "Portugal"];
const adminNames = ["Bramwell", "Kesiah", "Flatfile"];
const comments = ["Seen it myself"];
const staffOnly = ["A private note", "A private report", "A private appeal", "sender@example.org"];
const nobodys = ["192.0.2.201", rconPassword, "game-Secret", "smtp-Secret", "$2y$"];

async function scene(engine: Engine) {
  const site = await freshSite(engine);
  const { db } = site;
  const now = await db.now();
  const secrets = { password: "$2y$10$", srv_password: "game-Secret" };
  const [bram, kesi] = [await site.admin("Bramwell", ownerMask, secrets), await site.admin("Kesiah", 2 ** 8)];
  const issued = { aid: bram.aid, adminIp: "192.0.2.201", sid: 1 };
  const lifted = { RemoveType: "U", RemovedBy: kesi.aid, RemovedOn: now, ureason: "Mistake" };
  await db
    .table("servers")
    .insert({ ip: "127.0.0.1", port: (await rconServer()).port, rcon: rconPassword, modid: 16, enabled: 0 });
  await addBan(site, { ...issued, ip: addresses[0], country: "PT" });
  await addBan(site, { ...issued, authid: "", name: "", type: 1, ip: addresses[1] });
  await addBan(site, { ...issued, ...lifted });
  await addBan(site, { authid: "STEAM_0:0:5", aid: 0 });
  await addBlock(site, { ...issued, ...lifted });
  await db.table("banlog").insert({ sid: 1, time: now, name: "Guest", bid: 2 });
  const comment = { bid: 1, aid: bram.aid, commenttxt: comments[0], added: now, editaid: kesi.aid, edittime: now };
  await db.table("comments").insert([
    { ...comment, type: "B" },
    { ...comment, type: "C" },
  ]);
  await db
    .table("comments")
    .insert({ bid: 4, type: "B", aid: 0, commenttxt: "Issued by Flatfile (STEAM_0:0:9)", added: now });
  await db.table("notes").insert({ steam_id: marlo.id, aid: bram.aid, body: staffOnly[0], created: now });
  const sender = { email: staffOnly[3] };
  await db
    .table("submissions")
    .insert({ ...sender, submitted: now, ModID: 0, SteamId: marlo.id, name: "Marlo", reason: staffOnly[1], ip: "" });
  await db.table("protests").insert({ ...sender, bid: 1, datesubmitted: now, reason: staffOnly[2], pip: "" });
  await site.set({ "smtp.pass": "smtp-Secret" });
  // With no such rows, everything is hidden.
  await db.table("settings").where("setting", "like", "banlist.hide%").delete();
  await site.set({ "banlist.nocountryfetch": 0 });
  return { site, kesi };
}

const unlinked = [
  ...["bans", "comms", "servers", "bans/1", "bans/2", "bans/3", "bans/4", "comms/1", `players/${marlo.id}`].map(
    (path) => `/api/v1/${path}`,
  ),
  "/exportbans.php?type=ip",
  "/exportbans.php?type=steam",
  "/getdemo.php?type=S&id=1",
  "/bans?search=203.0",
];

async function crawl(client: Client): Promise<string> {
  const paths = new Set(["/", ...unlinked]);
  let seen = "";
  for (const path of paths) {
    const { html, status, headers } = await client.get(path);
    expect(status, path).toBeLessThan(500);
    seen += decoded(html) + [...headers.values()].join();
    for (const [, link] of html.matchAll(/(?:href|src)="([^"#]*)/g)) {
      if (link.startsWith("/")) paths.add(decoded(link.slice(3)));
      if (link.startsWith("/")) expect(link, path).toMatch(/^\/sb\//);
    }
    expect(html, path).not.toMatch(/<script|\ssrc="(?!\/sb\/)|<link[^>]*href="(?!\/sb\/)|\sstyle="/);
  }
  expect(paths.size).toBeGreaterThan(30);
  return seen;
}

const found = (seen: string) =>
  [addresses, adminNames, comments, staffOnly, nobodys].flat().filter((secret) => seen.includes(secret));

onBothEngines("a crawl", (engine) => {
  test("as a visitor, the banned player or an account with no rights finds nothing hidden", async () => {
    const { site } = await scene(engine);
    for (const client of [site.visitor(), await site.player(marlo.id), await site.admin("Newcomer", 0)])
      expect(found(await crawl(client))).toEqual([]);
  });

  test("no search tells a visitor what the pages hide", async () => {
    const { site, kesi } = await scene(engine);
    const pairs = [
      ["search=203.0.113.41", "search=203.0.113.99"],
      ["searchText=203.0.113", "searchText=203.0.199"],
      ["advType=ip&advSearch=203.0.113.4", "advType=ip&advSearch=9"],
      ["advType=admin&advSearch=1", "advType=admin&advSearch=9"],
      ["advType=nodemo&advSearch=1", "advType=nodemo&advSearch=9"],
      ["advType=comment&advSearch=myself", "advType=comment&advSearch=nobody"],
      ["admin=1", "admin=9"],
    ];
    for (const pair of pairs) {
      const results = (client: Client) =>
        Promise.all(pair.map(async (query) => listedIds((await client.get(`/bans?${query}`)).html)));
      const [[hit, miss], [staffHit, staffMiss]] = [await results(site.visitor()), await results(kesi)];
      expect(hit, pair[0]).toEqual(miss);
      expect(staffHit, pair[0]).not.toEqual(staffMiss);
    }
  });
});

test("each setting shows a visitor its own part and no other", async () => {
  const { site } = await scene("SQLite");
  const hidden = { "banlist.hideplayerips": 1, "banlist.hideadminname": 1, "config.enablepubliccomments": 0 };
  const shown = {
    "banlist.hideplayerips": addresses,
    "banlist.hideadminname": adminNames,
    "config.enablepubliccomments": comments,
  };
  for (const [setting, value] of Object.entries(hidden)) {
    await site.set({ ...hidden, [setting]: 1 - value });
    expect(found(await crawl(site.visitor())), setting).toEqual(shown[setting as keyof typeof shown]);
  }
});

test("countries can be hidden while addresses are shown", async () => {
  const { site, kesi } = await scene("SQLite");
  await site.set({ "banlist.nocountryfetch": 1 });
  expect(found((await kesi.get("/bans/1")).html)).toEqual([addresses[0], "Bramwell", "Kesiah", ...comments]);
});

test("the owner's crawl finds all of it but the passwords, so the others' could have", async () => {
  const { site } = await scene("SQLite");
  const seen = await crawl(await site.admin("Odile", ownerMask));
  expect(found(seen).filter((secret) => secret !== nobodys[0])).toEqual(
    [addresses, adminNames, comments, staffOnly].flat(),
  );
});
