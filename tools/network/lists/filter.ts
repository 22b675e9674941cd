// Reads a list's filter from an address, ours or the PHP panel's. What makes no sense filters nothing, as it did there.
import { banType, blockType, type PunishmentTable } from "../punishments.ts";

export const longestSearch = 200;

/** A row must meet every part. Texts are compared without case and accents. */
export interface ListFilter {
  /** A player's ID in any spelling, a whole address, or else part of an ID, name, reason or address. */
  search?: string;
  /** The same, but a whole ID or address also finds the longer ones that hold it. */
  searchText?: string;
  /** A whole ID. */
  steamId?: string;
  /** These five are parts. */
  idPart?: string;
  name?: string;
  reason?: string;
  address?: string;
  comment?: string;
  id?: number;
  /** As stored. */
  type?: number;
  /** Permanent rows are active too. */
  state?: "active" | "permanent" | "expired" | "lifted";
  admin?: number;
  server?: number;
  withoutDemo?: boolean;
  /** Epoch seconds of creation, both included. */
  from?: number;
  to?: number;
  /** Both included. A permanent row has 0. */
  leastSeconds?: number;
  mostSeconds?: number;
}

type Query = Record<string, string | undefined>;

function whole(text: string | undefined): number | undefined {
  return /^\s*-?\d{1,15}\s*$/.test(text ?? "") ? Number(text) : undefined;
}

/** In this process's time zone. */
function dayOf(year: number, month: number, day: number): Pick<ListFilter, "from" | "to"> {
  const start = (offset: number): number => new Date(year, month - 1, day + offset).getTime() / 1000;
  return Number.isNaN(start(1)) ? {} : { from: start(0), to: start(1) - 1 };
}

function isoDay(text = ""): Pick<ListFilter, "from" | "to"> {
  const [, year, month, day] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text.trim())?.map(Number) ?? [];
  return dayOf(year, month, day);
}

function oldDay(text: string): ListFilter {
  const [day, month, year] = text.split(",").map((part) => whole(part) ?? NaN);
  return dayOf(year < 70 ? year + 2000 : year <= 100 ? year + 1900 : year, month, day);
}

function oldLength(text: string): ListFilter {
  const [comparison, count] = text.split(",");
  const minutes = whole(count);
  if (minutes === undefined) return {};
  const seconds = minutes * 60;
  const bounds = new Map<string, ListFilter>([
    ["e", { leastSeconds: seconds, mostSeconds: seconds }],
    ["h", { leastSeconds: seconds + 1 }],
    ["eh", { leastSeconds: seconds }],
    ["l", { mostSeconds: seconds - 1 }],
    ["el", { mostSeconds: seconds }],
  ]);
  return bounds.get(comparison) ?? {};
}

/** Row -1 does not exist, so a number that cannot be read finds nothing. */
const numbered = (text: string): number => whole(text.replace(/^#/, "")) ?? -1;

const oldSearches = new Map<string, (value: string) => ListFilter>([
  ["steamid", (steamId) => ({ steamId })],
  ["steam", (idPart) => ({ idPart })],
  ["name", (name) => ({ name })],
  ["reason", (reason) => ({ reason })],
  ["ip", (address) => ({ address })],
  ["comment", (comment) => ({ comment })],
  ["bid", (value) => ({ id: numbered(value) })],
  ["banid", (value) => ({ id: numbered(value) })],
  ["btype", (value) => ({ type: whole(value) })],
  ["admin", (value) => ({ admin: whole(value) })],
  ["where_banned", (value) => ({ server: whole(value) })],
  ["nodemo", (value) => ({ admin: whole(value), withoutDemo: true })],
  ["date", oldDay],
  ["length", oldLength],
]);

const states = new Map<string | undefined, ListFilter["state"]>([
  ["active", "active"],
  ["permanent", "permanent"],
  ["expired", "expired"],
  ["lifted", "lifted"],
  ["unbanned", "lifted"],
]);

function oldSearch(table: PunishmentTable, { advType = "", advSearch = "" }: Query): ListFilter {
  const isKnown = advSearch.trim() !== "" && (table === "bans" || !["ip", "nodemo"].includes(advType));
  return (isKnown && oldSearches.get(advType)?.(advSearch.trim())) || {};
}

export function filterFromQuery(table: PunishmentTable, query: Query): ListFilter {
  const types = new Map<string | undefined, number>(Object.entries(table === "bans" ? banType : blockType));
  const ours: ListFilter = {
    search: query.search?.trim() || undefined,
    searchText: query.searchText?.trim() || undefined,
    state: states.get(query.state) ?? (query.hideinactive === "true" ? "active" : undefined),
    type: types.get(query.type),
    server: whole(query.server),
    admin: whole(query.admin),
    from: isoDay(query.from).from,
    to: isoDay(query.to).to,
  };
  const parts = [...Object.entries(oldSearch(table, query)), ...Object.entries(ours)];
  return Object.fromEntries(parts.filter(([, value]) => value !== undefined));
}
