import { describe, expect, onTestFinished, test, vi } from "vitest";
import { standInServer } from "../../../tools/bench/panel/stand-in-server.ts";
import { introHtml } from "../../../tools/panel/dashboard/intro.ts";
import { zonedDate } from "../../../tools/panel/ui/php-date.ts";
import { writeFiles } from "../../support/cli.ts";
import { queryServer } from "../owner/protocol-servers.ts";
import { addBan, addBlock, addServer, listedIds, marlo } from "./rows.ts";
import { decoded, freshSite, ownerMask } from "./support.ts";

describe("the public pages", () => {
  test("every spelling of an ID shows both of a player's rows, and counts them", async () => {
    const site = await freshSite();
    const ids = [await addBlock(site), await addBlock(site, { authid: marlo.id, type: 2 })];
    await addBlock(site, { authid: "STEAM_0:1:404110" });
    const link = `https://steamcommunity.com/profiles/${marlo.steam64}/`;
    for (const id of [marlo.id, marlo.inGame, "[U:1:80823]", marlo.steam64, link].map(encodeURIComponent)) {
      const list = await site.visitor().get(`/comms?search=${id}`);
      expect([listedIds(list.html).sort(), list.text]).toEqual([ids, expect.stringContaining("1 to 2 of 2")]);
      expect((await site.visitor().get(`/players/${id}`)).text).toContain("Blocks: 2");
    }
    expect((await site.visitor().get("/players/nobody")).status).toBe(404);
  });

  test("a row with the ID BOT, or with none, is listed and has no profile link", async () => {
    const site = await freshSite();
    const odd = [
      await addBan(site, { authid: "BOT" }),
      await addBan(site, { authid: "", type: 1, ip: "203.0.113.40" }),
    ];
    const usual = await addBan(site);
    expect(listedIds((await site.visitor().get("/bans")).html)).toHaveLength(3);
    for (const id of [...odd, usual]) {
      const { status, html } = await site.visitor().get(`/bans/${id}`);
      expect([status, html.includes("steamcommunity"), html.includes("/players/")]).toEqual([
        200,
        id === usual,
        id === usual,
      ]);
    }
  });

  test("markup in a name or a reason is shown as typed, on every page", async () => {
    const site = await freshSite();
    const name = `<i>Fenn</i> &amp; "Pia's \\ 2`;
    const bid = await addBan(site, { name, reason: name, sid: 1 });
    await site.db.table("banlog").insert({ sid: 1, time: await site.db.now(), name, bid });
    const typed = encodeURIComponent(name);
    const player = await site.player(marlo.id);
    for (const path of [
      "/",
      "/bans",
      `/bans/${bid}`,
      `/players/${marlo.id}`,
      "/me",
      `/bans?search=${typed}`,
      `/report?name=${typed}`,
    ]) {
      const { html } = await player.get(path);
      expect([html.includes("<i>Fenn"), decoded(html).includes(name)], path).toEqual([false, true]);
    }
  });

  test("the pages lead through a filtered list and back, skipping and repeating nothing", async () => {
    const site = await freshSite();
    await site.set({ "banlist.bansperpage": 2 });
    const active = [];
    for (let n = 0; n < 5; n++) active.unshift(await addBan(site, { created: 1000 + n }));
    await addBan(site, { created: 1002, length: 60 });
    const client = site.visitor();
    const follow = (html: string, rel: string) => {
      const link = new RegExp(`rel="${rel}" href="/sb([^"]*)"`).exec(html);
      return link && client.get(decoded(link[1]));
    };
    const pages = [await client.get("/bans?state=active")];
    for (let next; (next = await follow(pages.at(-1)!.html, "next"));) pages.push(next);
    expect(pages.flatMap(({ html }) => listedIds(html))).toEqual(active);
    expect(listedIds((await follow(pages[2].html, "prev"))!.html)).toEqual(active.slice(2, 4));
  });
});

test("the PHP panel's addresses lead to the same things, under a sub-path", async () => {
  const site = await freshSite();
  const first = await addBan(site, { created: Date.UTC(2024, 2, 5, 12) / 1000, length: 3600, reason: "[AC] aimbot" });
  const second = await addBan(site, { authid: "STEAM_0:0:5", name: "O'Dell" });
  const block = await addBlock(site);
  const client = site.visitor();
  const open = async (path: string) => client.get((await client.get(path)).location!);
  const lists = {
    [`/index.php?p=banlist&searchText=${marlo.id}&Submit`]: [first],
    "/?p=banlist&searchText=[AC]&Submit=": [first],
    "/?p=banlist&advType=steam&advSearch=1:40411": [first],
    "/?p=banlist&advType=name&advSearch=O'Dell": [second],
    "/?p=banlist&advType=date&advSearch=5,3,24": [first],
    "/?p=banlist&advType=length&advSearch=e,60": [first],
    [`/?p=banlist&advType=banid&advSearch=${second}`]: [second],
    "/?p=banlist&advType=unknown&advSearch=1": [second, first],
    [`/?p=banlist&a=delete&id=${first}`]: [second, first],
    "/?p=banlist&page=2": [],
    [`/?p=commslist&searchText=${marlo.steam64}`]: [block],
    "/?p=banlist&hideinactive=true": [second],
    "/?p=banlist": [second],
    "/?p=banlist&hideinactive=false": [second, first],
  };
  for (const [path, ids] of Object.entries(lists)) expect(listedIds((await open(path)).html), path).toEqual(ids);
  const pages = {
    "p=home": "/dashboard",
    "p=servers&s=1": "/servers?s=1",
    "p=submit": "/report",
    "p=protest": "/appeal",
    "p=login": "/login",
    "p=login&o=steam": "/login/steam",
    "p=lostpassword&email=a&validation=b": "/lost-password",
    "p=account": "/account",
    "p=banlist&comment=2&ctype=B": "/bans/2",
    "p=admin&c=admins": "/staff/admins",
  };
  for (const [query, path] of Object.entries(pages))
    expect((await client.get(`/index.php?${query}`)).location).toBe(path);
  expect((await client.get("/?p=unknown")).text).toContain("Latest bans");
  await site.set({ "config.defaultpage": 2 });
  expect((await client.get("/?p=unknown")).location).toBe("/servers");
  expect((await site.app.request("https://example.org/sb")).status).toBe(302);
  expect(await (await site.app.request("https://example.org/bans")).text()).toContain("pass on the whole path");
});

test("what is switched off is gone from the menu, the pages and the API", async () => {
  const site = await freshSite();
  await addBlock(site, { reason: "Microphone" });
  await site.set({ "config.enablecomms": 0, "config.enablesubmit": 0, "config.enableprotest": 0 });
  const client = site.visitor();
  for (const path of ["/comms", "/comms/1", "/api/v1/comms", "/report", "/appeal"])
    expect((await client.get(path)).status).toBe(404);
  for (const path of ["/", `/players/${marlo.id}`, `/api/v1/players/${marlo.id}`])
    expect((await client.get(path)).html).not.toMatch(/Microphone|Marlo|\/sb\/(comms|report|appeal)/);
  expect((await (await site.admin("Odile", ownerMask)).get("/comms")).text).toContain("Microphone");
});

test("a time names its zone and carries its value, and texts follow the browser's language", async () => {
  vi.stubEnv("TZ", "Asia/Seoul");
  onTestFinished(() => void vi.unstubAllEnvs());
  const site = await freshSite();
  await addBan(site, { created: Date.UTC(2024, 2, 1, 20, 5) / 1000, length: 36 * 3600 });
  const client = site.visitor();
  expect((await client.get("/bans")).html).toContain(
    '<time datetime="2024-03-01T20:05:00Z">2024-03-02 05:05:00 UTC+9</time>',
  );
  expect(zonedDate("D jS M y \\a\\t g:ia P", new Date("2024-03-01T20:05Z"), "en")).toBe(
    "Sat 2nd Mar 24 at 5:05am +09:00",
  );
  const expected = {
    "ko, de-AT;q=0.8": /lang="de".*1 Tag 12 Stunden/,
    es: /lang="es".*Motivo/,
    ru: /lang="ru".*Причина/,
    ko: /lang="en"/,
  };
  for (const [language, pattern] of Object.entries(expected)) {
    client.headers = { "accept-language": language };
    expect((await client.get("/bans")).html).toMatch(pattern);
  }
});

test("the dashboard's chart counts each day's bans and blocks", async () => {
  const site = await freshSite();
  const now = await site.db.now();
  for (const days of [2, 2, 2, 40]) await addBan(site, { created: now - days * 86400 });
  await addBlock(site, { created: now - 2 * 86400 });
  const { html } = await site.visitor().get("/");
  expect(html).toMatch(
    /Bans: 3, Blocks: 1<\/title><path class="bans" d="M271.5 100h7v-75h-7z"><\/path><path class="comms" d="M271.5 25h7v-25/,
  );
});

test("the welcome text keeps its formatting and links, and nothing that runs or loads", () => {
  expect(introHtml("# Hi\n**Be** [kind](https://example.org)")).toBe(
    '<h3>Hi</h3>\n<p><strong>Be</strong> <a href="https://example.org">kind</a></p>\n',
  );
  const old =
    '<center><p style="color:red" onclick="x()">Hi<script>x()</script><img src="//a.example/b"><a href="javascript:x()">there</a></p></center>';
  expect(introHtml(old)).toBe("<p>Hi<a href>there</a></p>");
});

test("the logo is a picture under images/, and no other file", async () => {
  const site = await freshSite();
  writeFiles(site.panel.dataFolder, { "images/logos/sb-large.png": "picture", "other.png": "private" });
  expect((await site.visitor().get("/bans")).html).toContain('src="/sb/logo"');
  expect((await site.visitor().get("/logo")).html).toBe("picture");
  await site.set({ "template.logo": "../other.png" });
  expect((await site.visitor().get("/logo")).status).toBe(404);
});

test("servers are shown with their players, and one that is silent or lists none spoils nothing", async () => {
  const site = await freshSite("SQLite", { serverSeconds: 1.5 });
  const game = await standInServer({ name: "<b>One</b>", map: "c1m1_hotel", maxPlayers: 8, players: ["Tovi", "Юля"] });
  onTestFinished(game.close);
  await addServer(site, `127.0.0.1:${game.port}`, "rcon-Secret-9");
  for (const manner of ["silent", "plain"] as const) await addServer(site, (await queryServer(manner)).address);
  const page = await site.visitor().get("/servers");
  expect(page.text).toMatch(
    /<b>One<\/b> 2 \/ 8 .*c1m1_hotel.* Tovi 14 0:05:00 Юля 7 .*No answer.* 5 \/ 8 .*c2m1_highway/,
  );
  expect(page.html).toContain(`steam://connect/127.0.0.1:${game.port}`);
  expect((await site.visitor().get("/servers?s=1")).html).not.toContain("<details open");
  const api = await site.visitor().get("/api/v1/servers");
  expect(api.json().data).toMatchObject([
    { online: true, playerList: [{ name: "Tovi" }, { name: "Юля" }] },
    { online: false },
    { players: 5 },
  ]);
  expect(api.html + page.html).not.toContain("Secret");
});
