// Groups of web permissions.
import type { Database } from "../db/database.ts";
import { noHoldings, type Holdings, type WebGroupRow } from "./accounts.ts";
import { describeFields, type Change } from "./change.ts";
import { decodeField } from "./entities.ts";
import { requireAnOwnerLeft, requireGrantable, requireManageable } from "./grants.ts";
import { storedLimit } from "./lengths.ts";
import { maskOf, permissionsIn, type Permission } from "./permissions.ts";
import { Missing } from "./refusals.ts";
import { requirePermission, requireWithinLimit } from "./rights.ts";
import { serverGroupType } from "./server-groups.ts";
import { encodedName, sameName } from "./text.ts";

const webGroupType = 1;

export interface WebGroupFields {
  name: string;
  permissions: Permission[];
  /** In seconds; null is no limit. */
  longestBan: number | null;
}

export interface WebGroup extends WebGroupFields {
  id: number;
  members: number;
}

export async function listWebGroups(db: Database): Promise<WebGroup[]> {
  const rows: WebGroupRow[] = await db.table("groups").whereNot("type", serverGroupType).orderBy("gid");
  const memberships: number[] = await db.table("admins").where("aid", ">", 0).pluck("gid");
  return rows.map(({ gid, name, flags, longest_ban }) => ({
    id: gid,
    name: decodeField(name),
    permissions: permissionsIn(flags),
    longestBan: longest_ban || null,
    members: memberships.filter((each) => each === gid).length,
  }));
}

export async function requireWebGroup(db: Database, id: number): Promise<WebGroup> {
  const group = (await listWebGroups(db)).find((each) => each.id === id);
  if (!group) throw new Missing(`there is no web group ${id}`);
  return group;
}

export function webGroupHoldings({ permissions, longestBan }: WebGroupFields): Holdings {
  return { ...noHoldings, permissions, longestBan };
}

async function columnsFor(db: Database, fields: WebGroupFields, id?: number): Promise<object> {
  const twin = (await listWebGroups(db)).find((each) => each.id !== id && sameName(each.name, fields.name));
  if (twin) throw new Error(`there is already a web group "${twin.name}"`);
  return {
    name: encodedName(fields.name, "groups"),
    flags: maskOf(fields.permissions),
    longest_ban: storedLimit(fields.longestBan),
  };
}

/** A group's limit also binds what its members hold directly, so loosening it is a grant. */
function requireMayLoosen({ issuer }: Change, old: WebGroup, longestBan: number | null): void {
  if (old.longestBan !== null && old.longestBan !== longestBan) requireWithinLimit(issuer, longestBan ?? 0);
}

export async function addWebGroup({ db, issuer, audit }: Change, fields: WebGroupFields): Promise<number> {
  requirePermission(issuer, "addGroups");
  requireGrantable(issuer, webGroupHoldings(fields));
  const [id] = await db.table("groups").insert({ type: webGroupType, ...(await columnsFor(db, fields)) });
  await audit("Group Created", `Web group ${id} was added: ${describeFields(fields)}`);
  return id;
}

export async function changeWebGroup(change: Change, id: number, fields: WebGroupFields): Promise<void> {
  const { db, issuer } = change;
  requirePermission(issuer, "editGroups");
  const old = await requireWebGroup(db, id);
  requireManageable(issuer, `the group ${old.name}`, webGroupHoldings(old));
  requireGrantable(issuer, webGroupHoldings(fields), webGroupHoldings(old));
  requireMayLoosen(change, old, fields.longestBan);
  await db
    .table("groups")
    .where("gid", id)
    .update(await columnsFor(db, fields, id));
  await requireAnOwnerLeft(change);
  await change.audit("Group Updated", `Web group ${old.name} changed: ${describeFields(fields)}`);
}

export async function removeWebGroup(change: Change, id: number): Promise<void> {
  const { db, issuer } = change;
  requirePermission(issuer, "deleteGroups");
  const old = await requireWebGroup(db, id);
  requireManageable(issuer, `the group ${old.name}`, webGroupHoldings(old));
  requireMayLoosen(change, old, null);
  await db.table("admins").where("gid", id).update({ gid: -1 });
  await db.table("groups").where("gid", id).delete();
  await requireAnOwnerLeft(change);
  await change.audit("Group Deleted", `Web group ${old.name} was removed.`);
}
