import { readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { expect } from "vitest";
import { maskOf, type Permission } from "../../../../tools/network/permissions.ts";
import type { Engine } from "../../../support/database.ts";
import { rconPassword, rconServer } from "../../owner/protocol-servers.ts";
import { freshSite, ownerMask, type Reply, type Site } from "../support.ts";

export const marlo = "STEAM_0:1:40411";
export const mask = (...held: Permission[]) => maskOf(held);

export async function staffSite(engine: Engine = "SQLite", options = {}) {
  const site = await freshSite(engine, options);
  return { site, db: site.db, odile: await site.admin("Odile", ownerMask) };
}

/** Stores a ban or a block as a game server would, and gives its number. */
export async function stored(site: Site, table: "bans" | "comms", columns: object = {}): Promise<number> {
  const now = await site.db.now();
  const row = { authid: marlo, name: "Marlo", created: now, ends: now, length: 0, reason: "Aimbot" };
  return (await site.db.table(table).insert({ ...row, type: table === "bans" ? 0 : 1, ...columns }))[0];
}

export async function storedReport(site: Site, columns: object = {}): Promise<number> {
  const row = { submitted: await site.db.now(), ModID: 0, SteamId: marlo, name: "Marlo", email: "STEAM_1:0:5" };
  return (await site.db.table("submissions").insert({ ...row, reason: "Spins", ip: "", archiv: 0, ...columns }))[0];
}

export const pia = String.raw`Pia's Goat \ 2`;

const status = `hostname: One
# userid name uniqueid connected ping loss state rate adr
#  7 1 "${pia}" STEAM_1:0:77 01:02 50 0 active 30000 203.0.113.9:27005
#  8 2 "Marlo" STEAM_1:1:40411 01:02 50 0 active 30000 169.254.3.4:27005
#  9 "Coach" BOT active
#end`;

/** Registers a server on which Pia and Marlo play. `told` gives the commands since it was last called, without `status`. */
export async function liveServer(site: Site, replies = {}) {
  const { port, commands } = await rconServer({ replies: { status, ...replies } });
  const [sid] = await site.db.table("servers").insert({ ip: "127.0.0.1", port, rcon: rconPassword, modid: 16 });
  return { sid, port, told: () => commands.splice(0).filter((command) => command !== "status") };
}

export function expectRefused(reply: Reply, status: number, cause: string): void {
  expect(reply.text).toContain(cause);
  expect(reply.status).toBe(status);
}

export function demo(name: string, bytes = 100): File {
  return new File([Buffer.from("HL2DEMO\0"), Buffer.alloc(bytes - 8, "x")], name);
}

export function filesOf({ panel: { dataFolder } }: Site): string[] {
  return readdirSync(dataFolder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(dataFolder, join(entry.parentPath, entry.name)));
}
