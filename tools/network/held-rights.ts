// What deactivation took from an admin, as `admins.held_rights` keeps it.
import type { Database } from "../db/database.ts";
import type { AdminRow } from "./accounts.ts";
import type { Link } from "./admin-servers.ts";

export interface HeldRights extends Pick<AdminRow, "gid" | "extraflags" | "immunity" | "srv_flags"> {
  /** By number, since the group may be renamed meanwhile. */
  gameGroup: number;
  links: Omit<Link, "admin_id">[];
}

/** Without the groups that have been deleted since. */
export async function restoredColumns(db: Database, held: HeldRights): Promise<Partial<AdminRow>> {
  const webGroup = await db.table("groups").where("gid", held.gid).first("gid");
  const gameGroup = await db.table("srvgroups").where("id", held.gameGroup).first("name");
  return {
    gid: webGroup?.gid ?? -1,
    extraflags: held.extraflags,
    immunity: held.immunity,
    srv_flags: held.srv_flags,
    srv_group: gameGroup?.name ?? "",
  };
}

export async function livingLinks(db: Database, { links }: HeldRights): Promise<HeldRights["links"]> {
  const servers: number[] = await db.table("servers").pluck("sid");
  const groups: number[] = await db.table("groups").pluck("gid");
  return links.filter((link) => servers.includes(link.server_id) || groups.includes(link.srv_group_id));
}

/** The row with the rights that reactivating would give back, by which a deactivated admin is ranked. */
export async function withHeldRights(db: Database, row: AdminRow): Promise<AdminRow> {
  return row.held_rights ? { ...row, ...(await restoredColumns(db, JSON.parse(row.held_rights))) } : row;
}
