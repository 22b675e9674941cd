import type { Database } from "../../db/database.ts";
import { decodeField } from "../entities.ts";
import { toSteam2 } from "../identity.ts";
import type { PunishmentTable } from "../punishments.ts";
import { listed, readJoined, refusedJoin, type Listed, type RefusalRow, type RefusedJoin } from "./listed.ts";
import { rowsOfPlayer } from "./player.ts";
import type { Sight } from "./sight.ts";

export interface Details extends Listed {
  /** The name under which a ban's demo is sent. */
  demo: string | null;
  refusedJoins: number;
  /** The newest 10. */
  refusals: RefusedJoin[];
  /** Of the same person under any spelling, with this one. 0 for a row that has no valid ID. */
  playerBans: number;
  playerBlocks: number;
}

interface Extras {
  demo?: string | null;
  refused?: number;
}

export async function punishmentDetails(
  db: Database,
  table: PunishmentTable,
  id: number,
  sight: Sight,
): Promise<Details | undefined> {
  if (!Number.isSafeInteger(id)) return undefined;
  const ofBan = [
    `(select origname from ${db.name("demos")} where demid = r.bid and demtype in ('B', 'b') limit 1) as demo`,
    `(select count(*) from ${db.name("banlog")} l where l.bid = r.bid) as refused`,
  ];
  const [row] = await readJoined<Extras>(db, table, sight, [id], table === "bans" ? ofBan : []);
  if (!row) return undefined;
  const steamId = toSteam2(row.authid);
  const others = steamId ? await rowsOfPlayer(db, steamId) : { bans: [], comms: [] };
  const refusals: RefusalRow[] = row.refused
    ? await db.table("banlog").where("bid", id).orderBy("time", "desc").limit(10)
    : [];
  return {
    ...listed(table, sight, row, row.now),
    demo: row.demo ? decodeField(row.demo) : null,
    refusedJoins: row.refused ?? 0,
    refusals: refusals.map(refusedJoin),
    playerBans: others.bans.length,
    playerBlocks: others.comms.length,
  };
}
