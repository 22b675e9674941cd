import type { Knex } from "knex";
import type { Database } from "../db/database.ts";
import { steam2Spellings, toSteam2 } from "./identity.ts";
import { banType, whereActive } from "./punishments.ts";

export interface Standing {
  banned: boolean;
  blocked: boolean;
}

/** What is in force now against each of these players, in their order. */
export async function standingsOf(
  db: Database,
  players: { steamId: string; ip: string | null }[],
): Promise<Standing[]> {
  const now = await db.now();
  const ids = players.map(({ steamId }) => toSteam2(steamId));
  const spellings = [...new Set(ids)].flatMap((id) => (id ? steam2Spellings(id) : []));
  const addresses = players.flatMap(({ ip }) => ip || []);
  const bans = (type: number): Knex.QueryBuilder => whereActive(db.table("bans").where({ type }), now);
  const banned: string[] = await bans(banType.steam).whereIn("authid", spellings).pluck("authid");
  const barred: string[] = await bans(banType.ip).whereIn("ip", addresses).pluck("ip");
  const blocked: string[] = await whereActive(db.table("comms").whereIn("authid", spellings), now).pluck("authid");
  return players.map(({ ip }, place) => {
    const isAmong = (stored: string[]): boolean => stored.some((id) => toSteam2(id) === ids[place]);
    return { banned: isAmong(banned) || barred.includes(ip ?? ""), blocked: isAmong(blocked) };
  });
}
