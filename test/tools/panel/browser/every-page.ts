import axe from "axe-core";
import type { BrowserContextOptions, Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { samplePanel } from "../../../../tools/bench/panel/sample-panel.ts";
import { issueLink } from "../../../../tools/network/links.ts";
import { startSession, type Session } from "../../../../tools/network/sessions.ts";
import { routes } from "../../../../tools/panel/routes/table.ts";
import { rconPassword, rconServer } from "../../owner/protocol-servers.ts";
import { marlo } from "../rows.ts";
import { steamStandIn } from "../steam-stand-in.ts";
import { desktop, phone } from "./browser.ts";

const looks = [
  { viewport: desktop, colorScheme: "light" },
  { viewport: phone, colorScheme: "dark" },
] as const;

/** Files, redirects and second names. */
const notPages = /^\/(api\/v1|images|login\/steam|logo$|staff\/export\/|$)|\.php$/;
/** The others take turns, unless TYPEPAWN_BROWSER is `all`. */
const inBothLooks = /^\/(dashboard|bans|me)$/;

async function faultsOf(page: Page): Promise<string[]> {
  const { violations } = await page.evaluate<axe.AxeResults>(
    'axe.run({ resultTypes: ["violations"], preload: false })',
  );
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 150)}`);
}

/** Gives the width that the page needs. All pages have the same stylesheet. */
function show(tab: Page, html: string): Promise<number> {
  return tab.evaluate(`{
    const next = new DOMParser().parseFromString(${JSON.stringify(html)}, "text/html");
    document.title = next.title;
    document.documentElement.lang = next.documentElement.lang;
    document.body.replaceWith(next.body);
    scrollTo(0, 0);
    document.documentElement.scrollWidth;
  }`);
}

export async function checkEveryPage(newPage: (options?: BrowserContextOptions) => Promise<Page>): Promise<void> {
  const faults: string[] = [];
  const steamEndpoint = (await steamStandIn(marlo.steam64)).endpoint;
  const { db, url, close } = await samplePanel({ port: 0, steamEndpoint, log: (line) => faults.push(line) });
  onTestFinished(close);
  const status = `#  7 1 "Pia's Goat \\ 2" ${marlo.inGame} 01:00 50 0 active 1 192.0.2.1:27005`;
  const { port } = await rconServer({ replies: { status } });
  await db.table("servers").insert({ sid: 9, ip: "127.0.0.1", port, rcon: rconPassword, modid: 16, enabled: 0 });
  await db.table("admins_servers_groups").insert({ admin_id: 1, group_id: -1, srv_group_id: -1, server_id: 9 });
  await db.table("groups").insert({ gid: 9, type: 3, name: "Versus", flags: 0 });
  await db.table("settings").where("setting", "banlist.bansperpage").update({ value: "4" });
  // Nothing in it lets a line break.
  await db
    .table("bans")
    .where("bid", 642)
    .update({ name: "W".repeat(128), reason: `https://example.org/${"w".repeat(200)}` });
  const addresses: Record<string, string | undefined> = {
    "/bans/:id": "/bans/642",
    "/players/:player": `/players/${marlo.steam64}`,
    "/reset": `/reset?key=${await issueLink(db, "reset", 1, 3600)}`,
    "/setup": `/setup?key=${await issueLink(db, "owner", null, 3600)}`,
    "/staff/console/:id": "/staff/console/9",
    "/staff/servers/:id/players": "/staff/servers/9/players",
    "/staff/groups/server/:id": "/staff/groups/server/9",
  };
  const addressOf = (path: string) =>
    addresses[path] ?? path.replace(/(bans|comms)\/(edit|lift|delete)$/, "$&?ids=1").replace(":id", "1");

  // Loading and warming axe costs far more than running it, so each look keeps one document, whose body is replaced.
  const tabs: Page[] = [];
  for (const look of looks) {
    const tab = await newPage(look);
    await tab.goto(`${url}login`);
    await tab.evaluate(axe.source);
    tabs.push(tab);
  }
  const page = tabs[1];
  const become = async (session: Session) =>
    page
      .context()
      .addCookies([{ name: "typepawn_session", value: await startSession(db, session, 60), url: url.href }]);
  let turn = 0;
  const check = async (name: string, html: string, both: boolean) => {
    const audited = both || process.env.TYPEPAWN_BROWSER === "all" ? tabs : [tabs[turn++ % 2]];
    for (const tab of new Set([...audited, page])) {
      const width = await show(tab, html);
      if (width > tab.viewportSize()!.width) faults.push(`${name} is ${width} pixels wide`);
      const { colorScheme } = looks[tabs.indexOf(tab)];
      if (audited.includes(tab))
        faults.push(...(await faultsOf(tab)).map((fault) => `${name}, ${colorScheme}: ${fault}`));
    }
  };
  const visit = async (path: string, both = false) => {
    const response = await page.request.get(url + addressOf(path).slice(1));
    if (response.status() !== 200) faults.push(`${path} gives ${response.status()}`);
    await check(path, await response.text(), both);
  };

  const pages = routes.filter(({ method, path }) => method === "GET" && !notPages.test(path));
  expect(pages.length).toBeGreaterThan(40);
  for (const { path, needs } of pages) if (needs === "anyone") await visit(path, inBothLooks.test(path));
  await visit("/appeal");
  const token = await page.locator("main [name=token]").inputValue();
  const refused = await page.request.post(`${url}appeal`, { form: { token } });
  await check("a refused form", await refused.text(), true);
  await page.getByRole("alert").waitFor();
  await page.evaluate("document.querySelector('label').remove()");
  expect(await faultsOf(page), "axe notices a fault").toContainEqual(expect.stringMatching(/^label:/));
  await become({ aid: null, steamId: marlo.id });
  await visit("/me", true);
  await become({ aid: 1, steamId: null });
  for (const path of ["/bans", "/bans/:id", "/players/:player"]) await visit(path);
  for (const { path, needs } of pages) if (needs !== "anyone" && needs !== "player") await visit(path);
  expect(faults).toEqual([]);

  // Still at a phone's width: from a server's players to a ban form that is filled in.
  await page.goto(`${url}staff/servers/9/players`);
  await page.getByRole("link", { name: "Ban", exact: true }).click();
  expect(await page.getByLabel("Name", { exact: true }).inputValue()).toBe("Pia's Goat \\ 2");
  expect(await page.getByLabel("Steam ID or address").inputValue()).toBe(marlo.id);
}
