import type { Database } from "../db/database.ts";
import { linkAdmin, unused, type Link, type Scope } from "./admin-servers.ts";
import { describeFields, type Change, type Issuer } from "./change.ts";
import { decodeField } from "./entities.ts";
import { parseFlags } from "./flags.ts";
import { findGroup, requireGroup } from "./groups.ts";
import { requireSteam2, steam2Spellings, toSteam2 } from "./identity.ts";
import { Ambiguous, Refusal } from "./refusals.ts";
import { serverGroupNames } from "./server-groups.ts";
import { fitted, fittedName, sameName } from "./text.ts";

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
}

export interface AdminFields extends Scope {
  name?: string;
  steamId?: string;
  flags?: string;
  immunity?: number;
  /** Empty for none. */
  group?: string;
  /** What the player gives with `setinfo`; empty for none. */
  password?: string;
}

interface AdminRow {
  aid: number;
  user: string;
  authid: string;
  immunity: number;
  extraflags: number;
  srv_group: string | null;
  srv_flags: string | null;
  srv_password: string | null;
}

const panelOwnerFlag = 1 << 24;

/** Everyone but the console. */
async function adminRows(db: Database): Promise<AdminRow[]> {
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
async function requireAdmin(db: Database, text: string): Promise<AdminRow> {
  const rows = await adminRows(db);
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

export async function immunityOf(db: Database, admin: AdminRow): Promise<number> {
  const group = admin.srv_group ? await findGroup(db, admin.srv_group) : undefined;
  return Math.max(admin.immunity, group?.immunity ?? 0);
}

export async function issuerNamed(db: Database, text: string): Promise<Issuer> {
  const admin = await requireAdmin(db, text);
  return { aid: admin.aid, immunity: await immunityOf(db, admin) };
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
      };
    });
}

async function columnsFor(db: Database, fields: AdminFields, aid?: number): Promise<Partial<AdminRow>> {
  const columns: Partial<AdminRow> = {};
  if (fields.name !== undefined) {
    columns.user = fittedName(fields.name, "admins", "user");
    const twin = await findAdminByName(db, columns.user);
    if (twin && twin.aid !== aid) throw new Error(`there is already an admin named "${decodeField(twin.user)}"`);
  }
  if (fields.steamId !== undefined) {
    columns.authid = requireSteam2(fields.steamId);
    const twin = await findAdminBySteamId(db, columns.authid);
    if (twin && twin.aid !== aid) throw new Error(`${columns.authid} is already the admin "${decodeField(twin.user)}"`);
  }
  if (fields.flags !== undefined) columns.srv_flags = parseFlags(fields.flags);
  if (fields.immunity !== undefined) columns.immunity = fields.immunity;
  if (fields.group !== undefined) columns.srv_group = fields.group && (await requireGroup(db, fields.group)).name;
  if (fields.password !== undefined)
    columns.srv_password = fitted(fields.password, "admins", "srv_password", "password");
  return columns;
}

async function groupNumber(db: Database, name: string | null | undefined): Promise<number> {
  return (name ? await findGroup(db, name) : undefined)?.id ?? unused;
}

export async function addAdmin(
  { db, audit }: Change,
  fields: AdminFields & { name: string; steamId: string },
): Promise<Admin[]> {
  // No hash matches an empty `password`, so the admin cannot sign in to a panel with one until it is set there.
  const panel = { password: "", gid: -1, email: "", extraflags: 0 };
  const columns = await columnsFor(db, fields);
  const [aid] = await db
    .table("admins")
    .insert({ ...panel, srv_group: "", srv_flags: "", srv_password: "", ...columns });
  await linkAdmin(db, aid, await groupNumber(db, fields.group), fields);
  await audit("Admin added", `Admin ${aid} was added: ${describeFields(fields)}`);
  return listAdmins(db, aid);
}

export async function changeAdmin({ db, audit }: Change, admin: string, fields: AdminFields): Promise<Admin[]> {
  const { aid, user, srv_group } = await requireAdmin(db, admin);
  await db
    .table("admins")
    .where({ aid })
    .update({ user, ...(await columnsFor(db, fields, aid)) });
  const group_id = await groupNumber(db, fields.group ?? srv_group);
  if (fields.servers || fields.serverGroups) await linkAdmin(db, aid, group_id, fields);
  else await db.table("admins_servers_groups").where("admin_id", aid).update({ group_id });
  await audit("Admin Details Updated", `Admin ${decodeField(user)} changed: ${describeFields(fields)}`);
  return listAdmins(db, aid);
}

export async function removeAdmin({ db, audit }: Change, admin: string): Promise<Admin[]> {
  const { aid, user, authid, extraflags } = await requireAdmin(db, admin);
  if (extraflags & panelOwnerFlag) throw new Error(`${decodeField(user)} owns the web panel and cannot be removed`);
  const removed = await listAdmins(db, aid);
  await db.table("admins").where({ aid }).delete();
  await db.table("admins_servers_groups").where("admin_id", aid).delete();
  await audit("Admin Deleted", `Admin ${decodeField(user)} (${authid}) was removed.`);
  return removed;
}
