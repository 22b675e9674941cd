import SteamID from "steamid";
import type { Database } from "../db/database.ts";
import { listAdmins, type Admin } from "./admins.ts";
import { toSteam2 } from "./identity.ts";
import { anyBan, banType, listPunishments, type Punishment } from "./punishments.ts";
import { listReports, type Report } from "./reports.ts";

export interface History {
  steamId: string;
  steam3: string;
  steam64: string;
  names: string[];
  addresses: string[];
  admin: Admin | null;
  /** With the bans of addresses that the person was seen at. */
  bans: Punishment[];
  comms: Punishment[];
  refusedJoins: number;
  reports: Report[];
  reportsMade: Report[];
}

function distinct(values: (string | null)[]): string[] {
  return [...new Set(values)].filter((value): value is string => Boolean(value));
}

export async function playerHistory(db: Database, steamId: string): Promise<History> {
  const own = await listPunishments(db, "bans", { term: steamId });
  const comms = await listPunishments(db, "comms", { term: steamId });
  const reports = await listReports(db, { against: steamId });
  const reportsMade = await listReports(db, { by: steamId });
  const addresses = distinct([...own, ...reports].map(({ ip }) => ip));
  const byAddress: number[] = await anyBan(db).where("type", banType.ip).whereIn("ip", addresses).pluck("bid");
  const ownIds = own.map(({ id }) => id);
  const refusals: string[] = await db.table("banlog").whereIn("bid", ownIds).pluck("name");
  const id = new SteamID(steamId);
  return {
    steamId,
    steam3: id.getSteam3RenderedID(),
    steam64: id.getSteamID64(),
    names: distinct([
      ...[...own, ...comms, ...reports].map(({ name }) => name),
      ...reportsMade.map(({ reporter }) => reporter),
      ...refusals,
    ]),
    addresses,
    admin: (await listAdmins(db)).find((admin) => toSteam2(admin.steamId) === steamId) ?? null,
    bans: await listPunishments(db, "bans", { ids: [...ownIds, ...byAddress] }),
    comms,
    refusedJoins: refusals.length,
    reports,
    reportsMade,
  };
}
