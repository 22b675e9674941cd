// Groups of servers, through which an admin has rights on many at once.
import type { Database } from "../db/database.ts";
import type { Change } from "./change.ts";
import { decodeField } from "./entities.ts";
import { requireOwnServers } from "./grants.ts";
import { Missing } from "./refusals.ts";
import { requirePermission } from "./rights.ts";
import { fittedName, sameName } from "./text.ts";

/** `groups` also holds the panel's own permission groups, under other types. */
export const serverGroupType = 3;

/** An ordinary group to the panel and the plugins; Typepawn keeps every server in it. */
export const everyServer = "All servers";

export async function serverGroupNames(db: Database): Promise<Map<number, string>> {
  const rows: { gid: number; name: string }[] = await db.table("groups").where("type", serverGroupType);
  return new Map(rows.map(({ gid, name }) => [gid, decodeField(name)]));
}

export async function findServerGroup(db: Database, name: string): Promise<number | undefined> {
  const groups = [...(await serverGroupNames(db))];
  return (groups.find(([, each]) => each === name) ?? groups.find(([, each]) => sameName(each, name)))?.[0];
}

export async function ensureServerGroup(db: Database, name: string): Promise<number> {
  const row = { type: serverGroupType, name: fittedName(name, "groups", "name"), flags: 0 };
  return (await findServerGroup(db, row.name)) ?? (await db.table("groups").insert(row))[0];
}

/** Puts in the servers that the panel or `AutoAddServer` has registered since, and returns the group's number. */
export async function fillEveryServerGroup(db: Database): Promise<number> {
  const group_id = await ensureServerGroup(db, everyServer);
  const members = db.table("servers_groups").where({ group_id }).select("server_id");
  const missing: number[] = await db.table("servers").whereNotIn("sid", members).pluck("sid");
  for (const server_id of missing) await db.table("servers_groups").insert({ server_id, group_id });
  return group_id;
}

export interface ServerGroup {
  id: number;
  name: string;
  servers: number[];
}

export async function listServerGroups(db: Database): Promise<ServerGroup[]> {
  const members: { server_id: number; group_id: number }[] = await db.table("servers_groups").orderBy("server_id");
  return [...(await serverGroupNames(db))].map(([id, name]) => ({
    id,
    name,
    servers: members.filter(({ group_id }) => group_id === id).map(({ server_id }) => server_id),
  }));
}

export async function requireServerGroupNumbered(db: Database, id: number): Promise<ServerGroup> {
  const group = (await listServerGroups(db)).find((each) => each.id === id);
  if (!group) throw new Missing(`there is no server group ${id}`);
  return group;
}

/** Putting a server into a group gives that group's admins their rights on it. */
export async function requireMayEnrol(change: Change, group_id: number, servers: number[]): Promise<void> {
  if (await change.db.table("admins_servers_groups").where("srv_group_id", group_id).first())
    await requireOwnServers(change, servers);
}

/** Adds one if `id` is absent. */
export async function saveServerGroup(
  change: Change,
  id: number | undefined,
  fields: Omit<ServerGroup, "id">,
): Promise<void> {
  const { db } = change;
  requirePermission(change.issuer, id === undefined ? "addGroups" : "editGroups");
  const old = id === undefined ? undefined : await requireServerGroupNumbered(db, id);
  const name = fittedName(fields.name, "groups", "name");
  if (![undefined, id].includes(await findServerGroup(db, name)))
    throw new Error(`there is already a server group "${name}"`);
  const group_id = id ?? (await ensureServerGroup(db, name));
  const existing = db.table("servers").orderBy("sid");
  const servers: number[] = await (
    sameName(name, everyServer) ? existing : existing.whereIn("sid", fields.servers)
  ).pluck("sid");
  await requireMayEnrol(
    change,
    group_id,
    servers.filter((sid) => !old?.servers.includes(sid)),
  );
  await db.table("groups").where("gid", group_id).update({ name });
  await db.table("servers_groups").where({ group_id }).delete();
  for (const server_id of servers) await db.table("servers_groups").insert({ server_id, group_id });
  await change.audit(
    old ? "Group Updated" : "Group Created",
    `Server group ${name} holds: ${servers.join(", ") || "nothing"}`,
  );
}

export async function removeServerGroup({ db, issuer, audit }: Change, id: number): Promise<void> {
  requirePermission(issuer, "deleteGroups");
  const { name } = await requireServerGroupNumbered(db, id);
  await db.table("admins_servers_groups").where("srv_group_id", id).delete();
  await db.table("servers_groups").where("group_id", id).delete();
  await db.table("groups").where("gid", id).delete();
  await audit("Group Deleted", `Server group ${name} was removed.`);
}
