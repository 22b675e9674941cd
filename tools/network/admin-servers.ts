// Where an admin has rights.
import type { Database } from "../db/database.ts";
import { Refusal } from "./refusals.ts";
import { everyServer, fillEveryServerGroup, findServerGroup } from "./server-groups.ts";
import { requireServer } from "./servers.ts";
import { sameName } from "./text.ts";

export interface Scope {
  /** Numbers or addresses. */
  servers?: string[];
  serverGroups?: string[];
}

/** A link names a server or a group of servers, and holds this in place of the other. */
export const unused = -1;

export interface Link {
  admin_id: number;
  server_id: number;
  srv_group_id: number;
}

async function requireServerGroup(db: Database, name: string): Promise<number> {
  const id = sameName(name, everyServer) ? await fillEveryServerGroup(db) : await findServerGroup(db, name);
  if (id === undefined) throw new Refusal(`there is no server group "${name}"`, "make server group");
  return id;
}

/** A scope that names neither servers nor groups means every server; one with two empty lists means none. */
export async function linksFor(db: Database, scope: Scope): Promise<Omit<Link, "admin_id">[]> {
  const { servers = [], serverGroups = servers.length === 0 ? [everyServer] : [] } = scope;
  const links = [];
  for (const server of new Set(servers))
    links.push({ server_id: (await requireServer(db, server)).sid, srv_group_id: unused });
  for (const name of new Set(serverGroups))
    links.push({ server_id: unused, srv_group_id: await requireServerGroup(db, name) });
  return links;
}

/** Replaces the admin's links. */
export async function storeLinks(
  db: Database,
  admin_id: number,
  group_id: number,
  links: Omit<Link, "admin_id">[],
): Promise<void> {
  await db.table("admins_servers_groups").where({ admin_id }).delete();
  for (const link of links) await db.table("admins_servers_groups").insert({ ...link, admin_id, group_id });
}

export async function adminsOfServer(db: Database, server_id: number): Promise<number[]> {
  const groups = db.table("servers_groups").where({ server_id }).select("group_id");
  return db.table("admins_servers_groups").where({ server_id }).orWhereIn("srv_group_id", groups).pluck("admin_id");
}
