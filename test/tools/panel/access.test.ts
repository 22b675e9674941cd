// Every route against every kind of account, from the route table.
import { expect, onTestFinished, test } from "vitest";
import { fillSample } from "../../../tools/bench/panel/sample.ts";
import { databaseAt } from "../../../tools/db/connect.ts";
import { migrate } from "../../../tools/db/migrate.ts";
import { existingTables } from "../../../tools/db/schema/inspect.ts";
import { addApiToken } from "../../../tools/network/api-tokens.ts";
import { change } from "../../../tools/network/change.ts";
import { maskOf, permissions, type Permission } from "../../../tools/network/permissions.ts";
import { remember } from "../../../lib/support/remember.ts";
import { isApiPath, type Need, type Route } from "../../../tools/panel/core/route.ts";
import { routes } from "../../../tools/panel/routes/table.ts";
import { rconPassword, rconServer } from "../owner/protocol-servers.ts";
import { marlo } from "./rows.ts";
import { freshSite, type Client, type Site } from "./support.ts";

interface Kind {
  name: string;
  /** Absent for one with no working account. */
  holds?: readonly Permission[];
  flags?: string;
}

function kindsFor(needs: Need): Kind[] {
  const listed = typeof needs === "string" ? [] : needs;
  const others = permissions.filter((each) => each !== "owner" && !listed.includes(each));
  return [
    ...["visitor", "player", "deactivated owner"].map((name) => ({ name })),
    { name: "no rights", holds: [] },
    { name: "game root", holds: [], flags: "z" },
    { name: "owner", holds: ["owner"] },
    { name: `all but ${listed.join()}`, holds: others },
    ...listed.map((permission) => ({ name: `only ${permission}`, holds: [permission] })),
  ];
}

function isLetIn({ name, holds, flags }: Kind, needs: Need): boolean {
  if (needs === "anyone" || (needs === "player" && name === "player")) return true;
  if (!holds) return false;
  if (needs === "rcon") return flags === "z";
  if (needs === "staff") return holds.length > 0;
  return typeof needs === "string" || holds.some((each) => each === "owner" || needs.includes(each));
}

async function clientFor(site: Site, { name, holds, flags = "" }: Kind): Promise<Client> {
  if (name === "visitor") return site.visitor();
  if (name === "player") return site.player(marlo.id);
  const admin = await site.admin(name.slice(0, 64), maskOf(holds ?? ["owner"]), {
    srv_flags: flags,
    enabled: holds ? 1 : 0,
  });
  const token = await change(site.db, { aid: admin.aid, immunity: 0 }, (change) => addApiToken(change, "test", 0));
  if (holds) admin.headers = { authorization: `Bearer ${token}` };
  return admin;
}

/** One who is let in posts without the form's token, which must stop them too. The others post with a good one. */
async function outcomeOf(client: Client, { method, path }: Route, letIn: boolean): Promise<string> {
  const address = path.replace(":id", "1").replace(":player", marlo.id).replace(":name", "a.png");
  const { status, location, html } = await (method === "GET"
    ? client.get(address)
    : client.post(address, letIn ? { token: "" } : {}));
  if (status === 401 || (status === 303 && /^\/login(\?|$)/.test(location!) && path !== "/login/steam/return"))
    return "refused";
  if (status === 403 && html.includes("does not have the right")) return "refused";
  if (method === "POST") return status === (isApiPath(path) ? 415 : 403) ? "let in" : `unguarded ${status}`;
  return status < 500 ? "let in" : `fault ${status}`;
}

test("each route lets in exactly those whom the table names, and no GET or tokenless POST changes anything", async () => {
  const db = databaseAt({ dialect: "sqlite", file: ":memory:", prefix: "sb" });
  onTestFinished(() => db.close());
  await migrate(db);
  await fillSample(db);
  await db.table("servers").where("sid", ">", 1).delete();
  await db.table("servers").update({ ip: "127.0.0.1", port: (await rconServer()).port, rcon: rconPassword });
  const site = await freshSite("SQLite", { db });
  await site.set({ "banlist.bansperpage": 2 });
  const clients = new Map<string, Promise<Client>>();
  const cases = [];
  for (const route of routes)
    for (const kind of kindsFor(route.needs))
      cases.push({ route, kind, client: await remember(clients, kind.name, () => clientFor(site, kind)) });
  const tables = (await existingTables(db)).filter((table) => !["log", "panel_throttle", "api_tokens"].includes(table));
  const contents = async () => JSON.stringify(await Promise.all(tables.map((table) => db.table(table))));
  const before = await contents();

  const wrong = [];
  let logged = 0;
  for (const { route, kind, client } of cases) {
    const letIn = isLetIn(kind, route.needs);
    const outcome = await outcomeOf(client, route, letIn);
    if (outcome !== (letIn ? "let in" : "refused"))
      wrong.push(`${route.method} ${route.path} as ${kind.name}: ${outcome}`);
    if (!letIn && kind.holds) logged++;
  }
  expect(wrong).toEqual([]);
  expect((await contents()) === before).toBe(true);
  expect((await site.logged()).filter((title) => title === "Hacking Attempt").length).toBeGreaterThanOrEqual(logged);
});

test("the table has each route once, and opens nothing of staff's to others", () => {
  const names = routes.map(({ method, path }) => `${method} ${path}`);
  expect(new Set(names).size).toBe(names.length);
  const open = routes.filter(({ needs }) => ["anyone", "player", "account"].includes(needs as string));
  expect(open.filter(({ path }) => path.startsWith("/staff"))).toEqual([]);
  const posts = open.filter(({ method, needs }) => method === "POST" && needs === "anyone");
  expect(posts.map(({ path }) => path)).toEqual(["/report", "/appeal", "/login", "/lost-password", "/reset", "/setup"]);
});

test("every answer forbids scripts, frames and other sites", async () => {
  const client = (await freshSite()).visitor();
  for (const path of ["/", "/nowhere", "/account", "/api/v1/bans"]) {
    const { headers } = await client.get(path);
    expect(headers.get("content-security-policy")).toMatch(
      /^default-src 'none'; (?!.*(script|unsafe|http)).*frame-ancestors 'none'/,
    );
    expect(headers.get("x-content-type-options")).toBe("nosniff");
  }
});
