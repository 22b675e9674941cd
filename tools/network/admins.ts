import type { Database } from "../db/database.ts";
import { accountOf, isActive, type AdminRow } from "./accounts.ts";
import { unused, type Link } from "./admin-servers.ts";
import type { Issuer } from "./change.ts";
import { decodeField } from "./entities.ts";
import { steam2Spellings, toSteam2 } from "./identity.ts";
import { Ambiguous, Missing, Refusal } from "./refusals.ts";
import { serverGroupNames } from "./server-groups.ts";
import { sameName } from "./text.ts";

export interface Admin {
  id: number;
  name: string;
  steamId: string;
  flags: string;
  immunity: number;
  group: string | null;
  hasPassword: boolean;
  servers: number[];
  serverGroups: string[];
  /** Present only on a deactivated admin. */
  deactivated?: true;
}

/** Everyone but the console. */
export async function adminRows(db: Database): Promise<AdminRow[]> {
  return db.table("admins").where("aid", ">", 0).orderBy("aid");
}

export async function findAdminBySteamId(db: Database, steamId: string): Promise<AdminRow | undefined> {
  return db.table("admins").whereIn("authid", steam2Spellings(steamId)).first();
}

export async function findAdminByName(db: Database, name: string): Promise<AdminRow | undefined> {
  const rows: AdminRow[] = await db.table("admins");
  return rows.find((row) => sameName(row.user, name));
}

/** By name, Steam ID or number. */
export async function requireAdmin(db: Database, text: string | number): Promise<AdminRow> {
  const rows = await adminRows(db);
  if (typeof text === "number") {
    const row = rows.find(({ aid }) => aid === text);
    if (!row) throw new Missing(`there is no admin ${text}`);
    return row;
  }
  const steamId = toSteam2(text);
  const byId = rows.filter((row) => steamId !== undefined && toSteam2(row.authid) === steamId);
  const found = byId.length > 0 ? byId : rows.filter((row) => sameName(row.user, text) || String(row.aid) === text);
  if (found.length === 0) throw new Refusal(`there is no admin "${text}"`, "list admins");
  if (found.length > 1) {
    const readings = found.map((row) => `admin ${row.aid}, ${decodeField(row.user)} (${row.authid})`).join(" or ");
    throw new Ambiguous(`"${text}" could be ${readings}: give the ${byId.length > 0 ? "name" : "Steam ID"}`);
  }
  return found[0];
}

export async function issuerNamed(db: Database, text: string): Promise<Issuer> {
  const { aid, name, active, immunity, longestBan } = await accountOf(db, await requireAdmin(db, text));
  if (!active) throw new Error(`the admin ${name} is deactivated`);
  return { aid, immunity, longestBan };
}

export async function listAdmins(db: Database, only?: number): Promise<Admin[]> {
  const groupNames = await serverGroupNames(db);
  const allLinks: Link[] = await db.table("admins_servers_groups");
  return (await adminRows(db))
    .filter(({ aid }) => only === undefined || aid === only)
    .map((row) => {
      const links = allLinks.filter((link) => link.admin_id === row.aid);
      return {
        id: row.aid,
        name: decodeField(row.user),
        steamId: row.authid,
        flags: row.srv_flags ?? "",
        immunity: row.immunity,
        group: decodeField(row.srv_group ?? "") || null,
        hasPassword: Boolean(row.srv_password),
        servers: links.map((link) => link.server_id).filter((id) => id !== unused),
        serverGroups: links.flatMap((link) => groupNames.get(link.srv_group_id) ?? []),
        ...(!isActive(row) && { deactivated: true as const }),
      };
    });
}
