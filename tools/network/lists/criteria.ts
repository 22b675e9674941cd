// Turns a filter into what the catalogue compares. This is where a search is kept from telling what a page hides.
import { isIP } from "node:net";
import type { Knex } from "knex";
import type { Database } from "../../db/database.ts";
import { IdSet, type Clause, type Criteria, type NumberField, type TextField } from "../catalogue/block.ts";
import { Term } from "../catalogue/columns.ts";
import { fold, stateCode } from "../catalogue/entry.ts";
import { encodeField, escapeHtml } from "../entities.ts";
import { allSpellings, toSteam2 } from "../identity.ts";
import { anyBan, type PunishmentTable } from "../punishments.ts";
import { longestSearch, type ListFilter } from "./filter.ts";
import type { Sight } from "./sight.ts";

export const stateRanges: Record<NonNullable<ListFilter["state"]>, [number, number]> = {
  active: [stateCode.running, stateCode.permanent],
  permanent: [stateCode.permanent, stateCode.permanent],
  expired: [stateCode.expired, stateCode.expired],
  lifted: [stateCode.lifted, stateCode.lifted],
};

/** A part that the reader may not use is left out, so the answer is the same whatever it said. */
function permitted(table: PunishmentTable, sight: Sight, filter: ListFilter): ListFilter {
  const hasBans = table === "bans";
  return {
    ...filter,
    address: sight.addresses && hasBans ? filter.address : undefined,
    admin: sight.adminNames ? filter.admin : undefined,
    withoutDemo: sight.adminNames && hasBans && filter.withoutDemo,
    comment: sight.staff ? filter.comment : undefined,
  };
}

function part(text: string, fields: TextField[]): Clause {
  const folded = fold(text.slice(0, longestSearch).replace(/\p{Cs}/gu, ""));
  return folded ? { term: new Term(folded), fields } : {};
}

async function picked(query: Knex.QueryBuilder, column = "bid"): Promise<IdSet> {
  return new IdSet(await query.pluck(column));
}

function withId(db: Database, table: PunishmentTable, spellings: string[]): Promise<IdSet> {
  return picked((table === "bans" ? anyBan(db) : db.table(table)).whereIn("authid", spellings));
}

async function anywhere(
  db: Database,
  table: PunishmentTable,
  sight: Sight,
  text: string,
  inLonger: boolean,
): Promise<Clause> {
  const seesAddresses = sight.addresses && table === "bans";
  const everywhere: TextField[] = ["name", "reason", "authid", ...(seesAddresses ? (["ip"] as const) : [])];
  const mentions = part(text, inLonger ? everywhere : ["name", "reason"]);
  const steamId = toSteam2(text);
  if (steamId) return { ...mentions, ids: await withId(db, table, allSpellings(steamId)) };
  if (seesAddresses && isIP(text) && !inLonger) return { ...mentions, ids: await picked(anyBan(db).where("ip", text)) };
  return part(text, everywhere);
}

async function wholeId(db: Database, table: PunishmentTable, text: string): Promise<Clause> {
  const steamId = toSteam2(text);
  // An old table refuses to compare with a character that it cannot hold, and no ID has one.
  if (!steamId && !/^[ -~]{1,64}$/.test(text)) return {};
  return { ids: await withId(db, table, steamId ? allSpellings(steamId) : [text]) };
}

async function idPart(db: Database, table: PunishmentTable, text: string): Promise<Clause> {
  return { ...part(text, ["authid"]), ...(toSteam2(text) && (await wholeId(db, table, text))) };
}

async function commented(db: Database, table: PunishmentTable, text: string): Promise<Clause> {
  const typed = text.slice(0, longestSearch).replaceAll("\0", " ");
  const patterns = [...new Set([typed, encodeField(typed), escapeHtml(typed)])].map(
    (form) => `%${form.replace(/[!%_]/g, "!$&")}%`,
  );
  const column = db.dialect === "mysql" ? "convert(commenttxt using utf8mb4)" : "commenttxt";
  const tests = patterns.map(() => `${column} like ? escape '!'`).join(" or ");
  const comments = db.table("comments").where("type", table === "bans" ? "B" : "C");
  return { ids: await picked(comments.whereRaw(`(${tests})`, patterns)) };
}

export function range(field: NumberField, least?: number, most?: number): Criteria["ranges"] {
  if (least === undefined && most === undefined) return [];
  return [{ field, least: least ?? Number.MIN_SAFE_INTEGER, most: most ?? Number.MAX_SAFE_INTEGER }];
}

export async function criteriaOf(
  db: Database,
  table: PunishmentTable,
  sight: Sight,
  asked: ListFilter,
): Promise<Criteria> {
  const filter = permitted(table, sight, asked);
  const clauses: Clause[] = [];
  if (filter.search) clauses.push(await anywhere(db, table, sight, filter.search, false));
  if (filter.searchText) clauses.push(await anywhere(db, table, sight, filter.searchText, true));
  if (filter.steamId) clauses.push(await wholeId(db, table, filter.steamId));
  if (filter.idPart) clauses.push(await idPart(db, table, filter.idPart));
  if (filter.name) clauses.push(part(filter.name, ["name"]));
  if (filter.reason) clauses.push(part(filter.reason, ["reason"]));
  if (filter.address) clauses.push(part(filter.address, ["ip"]));
  if (filter.comment) clauses.push(await commented(db, table, filter.comment));
  const ranges = [
    ...range("bid", filter.id, filter.id),
    ...range("aid", filter.admin, filter.admin),
    ...range("sid", filter.server, filter.server),
    ...range("type", filter.type, filter.type),
    ...(filter.state ? range("state", ...stateRanges[filter.state]) : []),
    ...range("created", filter.from, filter.to),
    ...range("length", filter.leastSeconds, filter.mostSeconds),
  ];
  if (!filter.withoutDemo) return { clauses, ranges };
  return { clauses, ranges, except: await picked(db.table("demos").whereIn("demtype", ["B", "b"]), "demid") };
}
