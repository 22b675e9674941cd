// A deactivated admin keeps their name on their bans and holds nothing. The old plugins and the PHP panel do not read
// `enabled`, so the rights themselves are moved out of the columns that those read, into `held_rights`.
import { holdingsOf, isActive } from "./accounts.ts";
import { requireJunior, requireMayGrant } from "./admin-guards.ts";
import { storeLinks, unused } from "./admin-servers.ts";
import { endSignIns } from "./admin-changes.ts";
import { listAdmins, requireAdmin, type Admin } from "./admins.ts";
import type { Change } from "./change.ts";
import { decodeField } from "./entities.ts";
import { activeOwners } from "./grants.ts";
import { findGroup } from "./groups.ts";
import { livingLinks, restoredColumns, type HeldRights } from "./held-rights.ts";
import { Refusal } from "./refusals.ts";
import { isOwner, requirePermission } from "./rights.ts";

const noRights = { gid: -1, extraflags: 0, immunity: 0, srv_flags: "", srv_group: "" };

export async function deactivateAdmin(change: Change, admin: string | number): Promise<Admin[]> {
  const { db, issuer } = change;
  requirePermission(issuer, "deleteAdmins");
  const row = await requireAdmin(db, admin);
  const { aid, gid, extraflags, immunity, srv_flags } = row;
  const name = decodeField(row.user);
  if (row.held_rights === undefined)
    throw new Refusal("the database has no place for a deactivated admin's rights", "migrate");
  if (!isActive(row)) throw new Error(`${name} is already deactivated`);
  if (aid === issuer.aid) throw new Error("you cannot deactivate yourself");
  await requireJunior(change, row);
  if (isOwner(await holdingsOf(db, row)) && (await activeOwners(db)) === 1)
    throw new Error(`${name} is the panel's only owner: make another one first`);
  const gameGroup = (row.srv_group ? await findGroup(db, row.srv_group) : undefined)?.id ?? unused;
  const links = await db.table("admins_servers_groups").where("admin_id", aid).select("server_id", "srv_group_id");
  const held: HeldRights = { gid, extraflags, immunity, srv_flags, gameGroup, links };
  await db
    .table("admins")
    .where({ aid })
    .update({ ...noRights, enabled: 0, held_rights: JSON.stringify(held) });
  await storeLinks(db, aid, unused, []);
  await endSignIns(db, aid);
  await change.audit("Admin Deactivated", `Admin ${name} (${row.authid}) was deactivated.`);
  return listAdmins(db, aid);
}

export async function reactivateAdmin(change: Change, admin: string | number): Promise<Admin[]> {
  const { db, issuer } = change;
  requirePermission(issuer, "deleteAdmins");
  const row = await requireAdmin(db, admin);
  const { aid } = row;
  if (isActive(row)) throw new Error(`${decodeField(row.user)} is already active`);
  // A later PHP panel deactivates by `enabled` alone.
  const held: HeldRights | undefined = row.held_rights ? JSON.parse(row.held_rights) : undefined;
  const columns = held && { ...(await restoredColumns(db, held)), held_rights: null };
  const links = held ? await livingLinks(db, held) : await db.table("admins_servers_groups").where("admin_id", aid);
  await requireMayGrant(change, undefined, { ...row, ...columns }, links);
  await db
    .table("admins")
    .where({ aid })
    .update({ ...columns, enabled: 1 });
  if (held) await storeLinks(db, aid, held.gameGroup, links);
  await change.audit("Admin Reactivated", `Admin ${decodeField(row.user)} (${row.authid}) was reactivated.`);
  return listAdmins(db, aid);
}
