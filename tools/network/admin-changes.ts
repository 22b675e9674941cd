// Adding, changing and removing admins.
import type { Database } from "../db/database.ts";
import { existingTables } from "../db/schema/inspect.ts";
import { holdingsOf, isActive, type AdminRow } from "./accounts.ts";
import { requireJunior, requireMayGrant, requireWayIn } from "./admin-guards.ts";
import { linksFor, storeLinks, unused, type Scope } from "./admin-servers.ts";
import { findAdminByName, findAdminBySteamId, listAdmins, requireAdmin, type Admin } from "./admins.ts";
import { describeFields, type Change } from "./change.ts";
import { decodeField } from "./entities.ts";
import { parseFlags } from "./flags.ts";
import { requireAnOwnerLeft } from "./grants.ts";
import { findGroup, requireGroup } from "./groups.ts";
import { withHeldRights } from "./held-rights.ts";
import { requireSteam2, toSteam2 } from "./identity.ts";
import { storedLimit } from "./lengths.ts";
import { maskOf, type Permission } from "./permissions.ts";
import { isOwner, requirePermission } from "./rights.ts";
import { fitted, fittedName, requireEmail } from "./text.ts";
import { requireWebGroup } from "./web-groups.ts";

export interface AdminFields extends Scope {
  name?: string;
  steamId?: string;
  flags?: string;
  immunity?: number;
  /** Empty for none. */
  group?: string;
  /** What the player gives with `setinfo`; empty for none. */
  password?: string;
  email?: string;
  permissions?: Permission[];
  /** By number; null for none. */
  webGroup?: number | null;
  /** In seconds; null is no limit. */
  longestBan?: number | null;
  /** Of the password for the web panel. */
  passwordHash?: string;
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
  return { ...columns, ...(await webColumnsFor(db, fields, aid)) };
}

async function webColumnsFor(db: Database, fields: AdminFields, aid = 0): Promise<Partial<AdminRow>> {
  const columns: Partial<AdminRow> = {};
  if (fields.email !== undefined) {
    columns.email = fields.email && requireEmail(fields.email);
    const twin = columns.email && (await db.table("admins").where("email", columns.email).whereNot({ aid }).first());
    if (twin) throw new Error("another admin has that e-mail address");
  }
  if (fields.permissions) columns.extraflags = maskOf(fields.permissions);
  if (fields.webGroup !== undefined)
    columns.gid = fields.webGroup ? (await requireWebGroup(db, fields.webGroup)).id : -1;
  if (fields.longestBan !== undefined) columns.longest_ban = storedLimit(fields.longestBan);
  if (fields.passwordHash !== undefined) columns.password = fields.passwordHash;
  return columns;
}

async function groupNumber(db: Database, name: string | null | undefined): Promise<number> {
  return (name ? await findGroup(db, name) : undefined)?.id ?? unused;
}

async function deleteByAdmin(db: Database, aid: number, tables: string[]): Promise<void> {
  for (const table of await existingTables(db))
    if (tables.includes(table)) await db.table(table).where({ aid }).delete();
}

/** Sessions, and the links that would start one, with the PHP panel's. */
export async function endSignIns(db: Database, aid: number): Promise<void> {
  await db.table("admins").where({ aid }).update({ validate: null });
  await deleteByAdmin(db, aid, ["panel_sessions", "panel_links"]);
}

// No hash matches an empty `password`, so the admin cannot sign in to a panel with one until it is set there.
const blank = {
  password: "",
  gid: -1,
  email: "",
  extraflags: 0,
  immunity: 0,
  srv_group: "",
  srv_flags: "",
  srv_password: "",
};

export async function addAdmin(
  change: Change,
  fields: AdminFields & { name: string; steamId: string },
): Promise<Admin[]> {
  const { db } = change;
  requirePermission(change.issuer, "addAdmins");
  const columns = { ...blank, ...(await columnsFor(db, fields)) };
  const row = { aid: 0, user: "", authid: "", lastvisit: null, ...columns };
  const links = await linksFor(db, fields);
  await requireMayGrant(change, undefined, row, links);
  await requireWayIn(change, undefined, row);
  const [aid] = await db.table("admins").insert(columns);
  await storeLinks(db, aid, await groupNumber(db, fields.group), links);
  await change.audit("Admin added", `Admin ${aid} was added: ${describeFields(fields)}`);
  return listAdmins(db, aid);
}

export async function changeAdmin(change: Change, admin: string | number, fields: AdminFields): Promise<Admin[]> {
  const { db, issuer } = change;
  requirePermission(issuer, "editAdmins");
  const old = await requireAdmin(db, admin);
  const { aid, user } = old;
  if (!isActive(old)) throw new Error(`${decodeField(user)} is deactivated: reactivate them first`);
  await requireJunior(change, old);
  // People set their own on their account page, which asks for the present one.
  if (fields.passwordHash !== undefined) requirePermission(issuer, "owner");
  const columns = await columnsFor(db, fields, aid);
  const row = { ...old, ...columns };
  const links = fields.servers || fields.serverGroups ? await linksFor(db, fields) : undefined;
  await requireMayGrant(change, old, row, links);
  await requireWayIn(change, old, row);
  await db
    .table("admins")
    .where({ aid })
    .update({ user, ...columns });
  const group_id = await groupNumber(db, row.srv_group);
  if (links) await storeLinks(db, aid, group_id, links);
  else await db.table("admins_servers_groups").where("admin_id", aid).update({ group_id });
  await requireAnOwnerLeft(change);
  if (row.password !== old.password || toSteam2(row.authid) !== toSteam2(old.authid)) await endSignIns(db, aid);
  else if (row.email !== old.email) await deleteByAdmin(db, aid, ["panel_links"]);
  await change.audit("Admin Details Updated", `Admin ${decodeField(user)} changed: ${describeFields(fields)}`);
  return listAdmins(db, aid);
}

export async function removeAdmin(change: Change, admin: string | number): Promise<Admin[]> {
  const { db, issuer } = change;
  requirePermission(issuer, "deleteAdmins");
  const row = await withHeldRights(db, await requireAdmin(db, admin));
  const { aid, user, authid } = row;
  if (isOwner(await holdingsOf(db, row)))
    throw new Error(`${decodeField(user)} owns the web panel and cannot be removed`);
  await requireJunior(change, row);
  const removed = await listAdmins(db, aid);
  await db.table("admins").where({ aid }).delete();
  await storeLinks(db, aid, unused, []);
  await endSignIns(db, aid);
  await deleteByAdmin(db, aid, ["api_tokens"]);
  await change.audit("Admin Deleted", `Admin ${decodeField(user)} (${authid}) was removed.`);
  return removed;
}
