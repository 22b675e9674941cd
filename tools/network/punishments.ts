// Reading bans and comm blocks, whose tables have nearly the same columns.
import { isIPv4 } from "node:net";
import type { Knex } from "knex";
import type { Database } from "../db/database.ts";
import { decodeField, encodeField, unescapeHtml } from "./entities.ts";
import { allSpellings, toSteam2 } from "./identity.ts";
import { notedAdmins } from "./issuers.ts";
import { isoTime } from "./time.ts";

export type PunishmentTable = "bans" | "comms";

export interface Punishment {
  id: number;
  type: "steam" | "ip" | "mute" | "gag";
  steamId: string | null;
  ip: string | null;
  name: string;
  created: string;
  ends: string | null;
  /** 0 is permanent; -1 lasted one session. */
  seconds: number;
  reason: string;
  admin: string | null;
  server: number;
  state: "active" | "expired" | "lifted";
  lifted: string | null;
  liftedBy: string | null;
  liftReason: string | null;
}

export interface PunishmentRow {
  bid: number;
  type: number;
  authid: string;
  ip?: string | null;
  name: string;
  created: number;
  ends: number;
  length: number;
  reason: string;
  aid: number;
  sid: number;
  RemoveType: string | null;
  RemovedBy: number | null;
  RemovedOn: number | null;
  ureason: string | null;
}

export const banType = { steam: 0, ip: 1 };
export const blockType = { mute: 1, gag: 2 };

export function stateOf(row: Omit<PunishmentRow, "ureason">, now: number): Punishment["state"] {
  if (row.RemoveType !== null) return row.RemoveType === "E" ? "expired" : "lifted";
  if (row.length === 0 || (row.length > 0 && row.ends > now)) return "active";
  // A very old panel recorded a lift without its type. Game servers enforce such a row while its term runs.
  return row.RemovedOn && row.RemovedBy ? "lifted" : "expired";
}

export function whereActive(query: Knex.QueryBuilder, now: number): Knex.QueryBuilder {
  return query.whereNull("RemoveType").whereRaw("(length = 0 or (length > 0 and ends > ?))", [now]);
}

export function punishmentOf(
  table: PunishmentTable,
  row: PunishmentRow,
  now: number,
  names: { admin: string | null; lifter: string | null },
): Punishment {
  const state = stateOf(row, now);
  const lifted = state === "lifted";
  return {
    id: row.bid,
    type: table === "bans" ? (row.type === banType.ip ? "ip" : "steam") : row.type === blockType.gag ? "gag" : "mute",
    steamId: row.authid || null,
    ip: row.ip || null,
    // Never decoded: a game server stores the player's own name, which may look encoded and is not.
    name: row.name,
    created: isoTime(row.created),
    ends: row.length > 0 ? isoTime(row.ends) : null,
    seconds: row.length,
    reason: decodeField(row.reason),
    admin: names.admin,
    server: row.sid,
    state,
    lifted: lifted && row.RemovedOn !== null ? isoTime(row.RemovedOn) : null,
    liftedBy: lifted ? names.lifter : null,
    liftReason: lifted ? unescapeHtml(row.ureason ?? "") : null,
  };
}

/** Gives the function that turns a table's rows into what is shown and exported. */
export async function punishmentReader(
  db: Database,
  table: PunishmentTable,
): Promise<(row: PunishmentRow) => Punishment> {
  const now = await db.now();
  const admins: { aid: number; user: string }[] = await db.table("admins").select("aid", "user");
  const names = new Map<number | null, string>(admins.map(({ aid, user }) => [aid, decodeField(user)]));
  const { issuers, lifters } = await notedAdmins(db, table);
  const nameOf = (aid: number | null, noted: string | undefined): string | null =>
    (aid === 0 ? noted : undefined) ?? names.get(aid) ?? null;
  return (row) =>
    punishmentOf(table, row, now, {
      admin: nameOf(row.aid, issuers.get(row.bid)),
      lifter: nameOf(row.RemovedBy, lifters.get(row.bid)),
    });
}

/** Naming both types lets the look-up use the indexes, which start with that column. */
export function anyBan(db: Database): Knex.QueryBuilder {
  return db.table("bans").whereIn("type", Object.values(banType));
}

/** The query is wrapped, since awaiting a bare one would run it. */
async function matching(db: Database, table: PunishmentTable, term: string): Promise<{ query: Knex.QueryBuilder }> {
  const steamId = toSteam2(term);
  if (steamId)
    return { query: (table === "bans" ? anyBan(db) : db.table(table)).whereIn("authid", allSpellings(steamId)) };
  if (!isIPv4(term)) {
    const patterns = [...new Set([term, encodeField(term)])].map((text) => `%${text.replace(/[!%_]/g, "!$&")}%`);
    const tests = patterns.map(() => "name like ? escape '!'").join(" or ");
    return { query: db.table(table).whereRaw(`(${tests})`, patterns) };
  }
  if (table === "bans") return { query: anyBan(db).where("ip", term) };
  // Blocks record no address, so these are the blocks of people who were banned at this one.
  const seen: string[] = await anyBan(db).where("ip", term).pluck("authid");
  return { query: db.table(table).whereIn("authid", seen.flatMap((id) => toSteam2(id) ?? []).flatMap(allSpellings)) };
}

export interface Filter {
  /** An ID in any spelling, an address, or part of a name. */
  term?: string;
  ids?: number[];
  active?: boolean;
  limit?: number;
}

/** Newest first. */
export async function listPunishments(db: Database, table: PunishmentTable, filter: Filter): Promise<Punishment[]> {
  const { query } = filter.term === undefined ? { query: db.table(table) } : await matching(db, table, filter.term);
  if (filter.ids) query.whereIn("bid", filter.ids);
  if (filter.active) whereActive(query, await db.now());
  if (filter.limit) query.limit(filter.limit);
  const rows: PunishmentRow[] = await query.orderBy("bid", "desc");
  return rows.map(await punishmentReader(db, table));
}
