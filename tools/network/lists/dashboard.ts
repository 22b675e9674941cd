import type { Database } from "../../db/database.ts";
import { keeperOf } from "../catalogue/keeper.ts";
import { range, stateRanges } from "./criteria.ts";
import { refusedJoin, type Listed, type RefusalRow, type RefusedJoin } from "./listed.ts";
import { pageOf } from "./page.ts";
import type { Sight } from "./sight.ts";

export interface Dashboard {
  bans: Listed[];
  comms: Listed[];
  refusals: RefusedJoin[];
  totals: { bans: number; activeBans: number; comms: number; activeComms: number; refusals: number };
  /** Oldest first, up to today. `day` is `YYYY-MM-DD` in this process's time zone. */
  activity: { day: string; bans: number; comms: number }[];
}

const newest = 10;
const days = 30;
const mostUncounted = 300;

async function refusedJoins(db: Database): Promise<{ refusals: RefusedJoin[]; total: number }> {
  const keeper = keeperOf(db);
  const { before, count } = keeper.refusals;
  const log = db.name("banlog");
  const rows = await db.query<RefusalRow & { since: number }>(
    `select bid, name, time, sid, (select count(*) from ${log} where time >= ?) as since
     from ${log} order by time desc limit ${newest}`,
    [before],
  );
  if (rows.length === 0) return { refusals: [], total: 0 };
  if (rows[0].since > mostUncounted && keeper.now > before + 10) await keeper.countRefusals();
  return { refusals: rows.map(refusedJoin), total: count + rows[0].since };
}

function activityOf(db: Database): Dashboard["activity"] {
  const keeper = keeperOf(db);
  const today = new Date(keeper.now * 1000);
  const midnights = Array.from(
    { length: days + 1 },
    (_, place) => new Date(today.getFullYear(), today.getMonth(), today.getDate() + 1 - days + place),
  );
  const times = midnights.map((midnight) => midnight.getTime() / 1000);
  const [bans, comms] = [keeper.catalogue("bans").countsBetween(times), keeper.catalogue("comms").countsBetween(times)];
  return midnights.slice(0, days).map((date, place) => ({
    day: [date.getFullYear(), date.getMonth() + 1, date.getDate()]
      .map((part) => String(part).padStart(2, "0"))
      .join("-"),
    bans: bans[place],
    comms: comms[place],
  }));
}

/** `db` must not be a transaction. */
export async function dashboard(db: Database, sight: Sight): Promise<Dashboard> {
  const keeper = keeperOf(db);
  await keeper.refresh();
  const all = { clauses: [], ranges: [] };
  const active = { clauses: [], ranges: range("state", ...stateRanges.active) };
  const bans = await pageOf(db, "bans", sight, all, { size: newest });
  const comms = await pageOf(db, "comms", sight, all, { size: newest });
  const { refusals, total } = await refusedJoins(db);
  return {
    bans: bans.rows,
    comms: comms.rows,
    refusals,
    totals: {
      bans: bans.total,
      activeBans: keeper.catalogue("bans").count(active),
      comms: comms.total,
      activeComms: keeper.catalogue("comms").count(active),
      refusals: total,
    },
    activity: activityOf(db),
  };
}
