// An admin as the rules see them: what they hold, directly and through their two groups.
import type { Database } from "../db/database.ts";
import { decodeField } from "./entities.ts";
import { flagLetters } from "./flags.ts";
import { toSteam2 } from "./identity.ts";
import { permissionsIn, type Permission } from "./permissions.ts";
import { sameName } from "./text.ts";

export interface AdminRow {
  aid: number;
  user: string;
  authid: string;
  password: string;
  email: string;
  gid: number;
  extraflags: number;
  immunity: number;
  srv_group: string | null;
  srv_flags: string | null;
  srv_password: string | null;
  lastvisit: number | null;
  // A database that was never migrated lacks these.
  enabled?: number;
  longest_ban?: number | null;
  held_rights?: string | null;
}

export interface Holdings {
  permissions: Permission[];
  /** SourceMod's letters. */
  flags: string;
  immunity: number;
  /** The longest ban or block, in seconds; null is no limit. */
  longestBan: number | null;
}

export interface Account extends Holdings {
  aid: number;
  name: string;
  steamId: string | null;
  email: string;
  /** The web group's number. */
  gid: number | null;
  /** A deactivated account holds nothing, and may not sign in. */
  active: boolean;
}

export interface WebGroupRow {
  gid: number;
  name: string;
  flags: number;
  longest_ban?: number | null;
}

export const noHoldings: Holdings = { permissions: [], flags: "", immunity: 0, longestBan: null };

export function isActive({ enabled }: Pick<AdminRow, "enabled">): boolean {
  return enabled !== 0;
}

interface Groups {
  web: WebGroupRow[];
  game: { name: string; flags: string; immunity: number }[];
}

async function groupsFor(db: Database, rows: AdminRow[]): Promise<Groups> {
  const gids = [...new Set(rows.map(({ gid }) => gid))].filter((gid) => gid > 0);
  return {
    web: gids.length > 0 ? await db.table("groups").whereIn("gid", gids) : [],
    game: rows.some(({ srv_group }) => srv_group) ? await db.table("srvgroups").orderBy("id") : [],
  };
}

/** Groups only add, but the tighter limit holds. */
function holdingsIn(groups: Groups, row: AdminRow): Holdings {
  const web = groups.web.find(({ gid }) => gid === row.gid);
  const game = groups.game.find(({ name }) => sameName(row.srv_group || null, name));
  const held = permissionsIn(row.extraflags | (web?.flags ?? 0));
  const limits = [row.longest_ban, web?.longest_ban].flatMap((limit) => limit || []);
  return {
    permissions: held,
    flags: flagLetters((row.srv_flags ?? "") + (game?.flags ?? "")),
    immunity: Math.max(row.immunity, game?.immunity ?? 0),
    longestBan: limits.length === 0 || held.includes("owner") ? null : Math.min(...limits),
  };
}

/** What the row would give its admin, were it stored and active. */
export async function holdingsOf(db: Database, row: AdminRow): Promise<Holdings> {
  return holdingsIn(await groupsFor(db, [row]), row);
}

/** In the rows' order. */
export async function accountsOf(db: Database, rows: AdminRow[]): Promise<Account[]> {
  const groups = await groupsFor(db, rows);
  return rows.map((row) => ({
    ...(isActive(row) && row.aid > 0 ? holdingsIn(groups, row) : noHoldings),
    aid: row.aid,
    name: decodeField(row.user),
    steamId: toSteam2(row.authid) ?? null,
    email: decodeField(row.email),
    gid: row.gid > 0 ? row.gid : null,
    active: isActive(row),
  }));
}

export async function accountOf(db: Database, row: AdminRow): Promise<Account> {
  return (await accountsOf(db, [row]))[0];
}

export async function allAccounts(db: Database): Promise<Account[]> {
  return accountsOf(db, await db.table("admins").where("aid", ">", 0).orderBy("aid"));
}

/** Read anew for every request, so that a change of rights holds at once. The console has no account. */
export async function loadAccount(db: Database, aid: number): Promise<Account | undefined> {
  const row: AdminRow | undefined = aid > 0 ? await db.table("admins").where({ aid }).first() : undefined;
  return row && accountOf(db, row);
}

/** The servers that the admin is linked to, directly or through a group of servers. */
export async function serversOf(db: Database, aid: number): Promise<number[]> {
  return serversLinked(db, await db.table("admins_servers_groups").where("admin_id", aid));
}

export async function serversLinked(
  db: Database,
  links: { server_id: number; srv_group_id: number }[],
): Promise<number[]> {
  const groups = links.map((link) => link.srv_group_id);
  const grouped: number[] = await db.table("servers_groups").whereIn("group_id", groups).pluck("server_id");
  return [...new Set([...links.map((link) => link.server_id), ...grouped])].filter((sid) => sid > 0);
}
