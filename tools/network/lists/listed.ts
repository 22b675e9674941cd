// Whole rows by number, with the names of their admins and server, as a reader may see them.
import type { Database } from "../../db/database.ts";
import { decodeField } from "../entities.ts";
import { toSteam2, toSteam64 } from "../identity.ts";
import { noteOpenings } from "../issuers.ts";
import { punishmentOf, type Punishment, type PunishmentRow, type PunishmentTable } from "../punishments.ts";
import { isoTime } from "../time.ts";
import type { Sight } from "./sight.ts";

export interface Listed extends Punishment {
  /** Null where the row has no ID, or one such as `BOT`. */
  steam64: string | null;
  adminId: number | null;
  /** Two letters, if the PHP panel has stored them. */
  country: string | null;
  serverAddress: string | null;
  game: string | null;
}

export interface JoinedRow extends PunishmentRow {
  country?: string | null;
  /** Later versions of SourceBans++ keep the issuer's name on the row. */
  admin_name?: string;
  issuer?: string | null;
  lifter?: string | null;
  issuerNote?: string | null;
  lifterNote?: string | null;
  serverIp: string | null;
  serverPort: number | null;
  game: string | null;
  now: number;
}

function adminColumns(db: Database, table: PunishmentTable): string[] {
  const user = (aid: string): string => `(select a.user from ${db.name("admins")} a where a.aid = r.${aid})`;
  const note = (test: string, opening: string): string =>
    `case when ${test} then (select c.commenttxt from ${db.name("comments")} c where c.type = '${table === "bans" ? "B" : "C"}'
     and c.bid = r.bid and c.aid = 0 and c.commenttxt like '${opening}%' limit 1) end`;
  return [
    `${user("aid")} as issuer`,
    `${user("RemovedBy")} as lifter`,
    `${note("r.aid = 0", noteOpenings.issued)} as issuerNote`,
    `${note("r.RemovedBy = 0 and r.RemoveType <> 'E'", noteOpenings.lifted)} as lifterNote`,
  ];
}

/** In the order of `ids`, without those that are gone. `more` are further columns, in which the row is `r`. */
export async function readJoined<More = object>(
  db: Database,
  table: PunishmentTable,
  sight: Sight,
  ids: number[],
  more: string[] = [],
): Promise<(JoinedRow & More)[]> {
  if (ids.length === 0) return [];
  const columns = ["r.*, s.ip as serverIp, s.port as serverPort, m.name as game", `${db.clock} as now`, ...more];
  const rows = await db.query<JoinedRow & More>(
    `select ${[...columns, ...(sight.adminNames ? adminColumns(db, table) : [])].join()} from ${db.name(table)} r
     left join ${db.name("servers")} s on s.sid = r.sid left join ${db.name("mods")} m on m.mid = s.modid
     where r.bid in (${ids.map(() => "?").join()})`,
    ids,
  );
  const byId = new Map(rows.map((row) => [row.bid, row]));
  return ids.flatMap((id) => byId.get(id) ?? []);
}

/** A game server stores a name as it is. One that came from a web form, or was edited in one, may be encoded. */
function nameOf({ name, reason, sid, aid }: JoinedRow): string {
  return (sid === 0 && aid !== 0) || decodeField(reason) !== reason ? decodeField(name) : name;
}

function adminOf(note: string | null | undefined, opening: string, user: string | null | undefined): string | null {
  return note?.slice(opening.length) || (user ? decodeField(user) : null);
}

export function listed(table: PunishmentTable, sight: Sight, row: JoinedRow, now: number): Listed {
  const steamId = toSteam2(row.authid);
  const names = {
    admin: adminOf(row.issuerNote, noteOpenings.issued, row.issuer ?? row.admin_name),
    lifter: adminOf(row.lifterNote, noteOpenings.lifted, row.lifter),
  };
  return {
    ...punishmentOf(table, row, now, sight.adminNames ? names : { admin: null, lifter: null }),
    name: nameOf(row),
    ip: (sight.addresses && row.ip) || null,
    country: (sight.countries && /^[a-z]{2}$/i.exec(row.country ?? "")?.[0].toUpperCase()) || null,
    steam64: steamId ? toSteam64(steamId) : null,
    adminId: sight.adminNames ? row.aid : null,
    serverAddress: row.serverIp === null ? null : `${row.serverIp}:${row.serverPort}`,
    game: row.game && decodeField(row.game),
  };
}

export interface RefusedJoin {
  banId: number;
  /** As the player had it, and never decoded. */
  name: string;
  time: string;
  server: number;
}

export interface RefusalRow {
  bid: number;
  name: string;
  time: number;
  sid: number;
}

export function refusedJoin({ bid, name, time, sid }: RefusalRow): RefusedJoin {
  return { banId: bid, name, time: isoTime(time), server: sid };
}
