// Rows as the game servers and the PHP panel would write them.
import type { Site } from "./support.ts";

export const marlo = { id: "STEAM_0:1:40411", inGame: "STEAM_1:1:40411", steam64: "76561197960346551" };

async function insert({ db }: Site, table: string, given: Record<string, unknown>): Promise<number> {
  const { created = (await db.now()) - 60, length = 0, ...row } = given;
  const term = { created, length, ends: Number(created) + Number(length) };
  return (
    await db.table(table).insert({ authid: marlo.inGame, name: "Marlo", reason: "Griefing", ...term, ...row })
  )[0];
}

/** Marlo's, permanent and a minute old, unless `row` says otherwise. */
export const addBan = (site: Site, row = {}) => insert(site, "bans", row);
export const addBlock = (site: Site, row = {}) => insert(site, "comms", { type: 1, ...row });

export async function addServer({ db }: Site, address: string, rcon = ""): Promise<number> {
  const [ip, port] = address.split(":");
  return (await db.table("servers").insert({ ip, port, rcon, modid: 16 }))[0];
}

/** The numbers of the rows that a page lists. */
export const listedIds = (html: string) =>
  [...html.matchAll(/<td class="main"><a href="\/sb\/(?:bans|comms)\/(\d+)"/g)].map(([, id]) => Number(id));
