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

/** Replaces the admin's links. An empty scope means every server. */
export async function linkAdmin(db: Database, admin_id: number, group_id: number, scope: Scope): Promise<void> {
  const { servers = [], serverGroups = servers.length === 0 ? [everyServer] : [] } = scope;
  await db.table("admins_servers_groups").where({ admin_id }).delete();
  const link = async (server_id: number, srv_group_id: number): Promise<void> => {
    await db.table("admins_servers_groups").insert({ admin_id, group_id, server_id, srv_group_id });
  };
  for (const server of new Set(servers)) await link((await requireServer(db, server)).sid, unused);
  for (const name of new Set(serverGroups)) await link(unused, await requireServerGroup(db, name));
}
