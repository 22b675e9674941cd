import SteamID from "steamid";
import type { Database } from "../../db/database.ts";
import { listOrder, type Key } from "../catalogue/entry.ts";
import { allSpellings, isRelayAddress, requireSteam2 } from "../identity.ts";
import { banType, type PunishmentTable } from "../punishments.ts";
import { listed, readJoined, type Listed } from "./listed.ts";
import type { Sight } from "./sight.ts";

export interface PlayerRecord {
  steamId: string;
  steam3: string;
  steam64: string;
  names: string[];
  addresses: string[];
  /** At most 25 of each, newest first: every active one, and the newest of the others. */
  bans: Listed[];
  comms: Listed[];
  totalBans: number;
  totalBlocks: number;
  /** By ID. A ban of an address that only notes this ID does not count. */
  banned: boolean;
  blocked: boolean;
  /** Other bans of `addresses`. They would tie the person to an address, so they are hidden with it. */
  addressBans: Listed[];
  /** Counted up to 100. */
  refusedJoins: number;
  moreRefusedJoins: boolean;
}

const shown = 25;
const mostRefusals = 100;

interface Brief extends Key {
  list: PunishmentTable;
  type: number;
  active: number;
}

export async function rowsOfPlayer(db: Database, steamId: string): Promise<Record<PunishmentTable, Brief[]>> {
  const spellings = allSpellings(steamId);
  const active = `RemoveType is null and (length = 0 or (length > 0 and ends > ${db.clock}))`;
  const select = (table: PunishmentTable): string =>
    `select '${table}' as list, bid, created, type, ${active} as active from ${db.name(table)}
     where authid in (${spellings.map(() => "?").join()})`;
  const rows = await db.query<Brief>(
    `${select("bans")} and type in (${Object.values(banType).join()}) union all ${select("comms")}`,
    [...spellings, ...spellings],
  );
  return { bans: rows.filter(({ list }) => list === "bans"), comms: rows.filter(({ list }) => list === "comms") };
}

async function newestOf(
  db: Database,
  table: PunishmentTable,
  sight: Sight,
  briefs: (Key & { active?: number })[],
): Promise<Listed[]> {
  const chosen = [...briefs].sort((a, b) => (b.active ?? 0) - (a.active ?? 0) || listOrder(a, b)).slice(0, shown);
  const rows = await readJoined(
    db,
    table,
    sight,
    chosen.sort(listOrder).map(({ bid }) => bid),
  );
  return rows.map((row) => listed(table, sight, row, row.now));
}

function distinct(values: (string | null)[]): string[] {
  return [...new Set(values)].filter((value): value is string => Boolean(value));
}

async function bansOfAddresses(db: Database, sight: Sight, addresses: string[], own: Brief[]): Promise<Listed[]> {
  if (addresses.length === 0) return [];
  const found: Key[] = await db
    .table("bans")
    .where("type", banType.ip)
    .whereIn("ip", addresses)
    .select("bid", "created");
  const others = found.filter(({ bid }) => !own.some((brief) => brief.bid === bid));
  return newestOf(db, "bans", sight, others);
}

/** Takes an ID in any spelling. Someone who was never punished gets an empty record. */
export async function playerRecord(db: Database, anyId: string, sight: Sight): Promise<PlayerRecord> {
  const steamId = requireSteam2(anyId);
  const briefs = await rowsOfPlayer(db, steamId);
  const bans = await newestOf(db, "bans", sight, briefs.bans);
  const comms = await newestOf(db, "comms", sight, briefs.comms);
  // Whoever a ban of an address refused may be someone else.
  const byId = briefs.bans.filter(({ type }) => type === banType.steam);
  const refusals: string[] =
    byId.length === 0
      ? []
      : await db
          .table("banlog")
          .whereIn(
            "bid",
            byId.map(({ bid }) => bid),
          )
          .limit(mostRefusals + 1)
          .pluck("name");
  const addresses = distinct(bans.map(({ ip }) => ip)).filter((ip) => !isRelayAddress(ip));
  const id = new SteamID(steamId);
  const newestFirst = [...bans, ...comms].sort((a, b) => b.created.localeCompare(a.created));
  return {
    steamId,
    steam3: id.getSteam3RenderedID(),
    steam64: id.getSteamID64(),
    names: distinct([...newestFirst.map(({ name }) => name), ...refusals]).slice(0, shown),
    addresses,
    bans,
    comms,
    totalBans: briefs.bans.length,
    totalBlocks: briefs.comms.length,
    banned: byId.some(({ active }) => active),
    blocked: briefs.comms.some(({ active }) => active),
    addressBans: await bansOfAddresses(db, sight, addresses, briefs.bans),
    refusedJoins: Math.min(refusals.length, mostRefusals),
    moreRefusedJoins: refusals.length > mostRefusals,
  };
}
