// Groups of servers, through which an admin has rights on many at once.
import type { Database } from "../db/database.ts";
import { decodeField } from "./entities.ts";
import { fittedName, sameName } from "./text.ts";

/** `groups` also holds the panel's own permission groups, under other types. */
const serverGroupType = 3;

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
