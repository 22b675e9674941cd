// Game servers and the PHP panel store reports and appeals themselves, so the panel looks for new ones to announce.
import type { Database } from "../db/database.ts";
import { announceAppeal, announceReport } from "./announcements.ts";
import { change, consoleIssuer, type Change } from "./change.ts";
import { requireReport } from "./reports.ts";

interface Queue {
  table: string;
  key: string;
  /** The setting that holds the last number from before a panel first looked. Those are never announced. */
  floor: string;
  announce(queuing: Change, id: number, siteUrl: string): Promise<void>;
}

const mostAtOnce = 50;

// The PHP panel has sent its own mail.
const queues: Queue[] = [
  {
    table: "submissions",
    key: "subid",
    floor: "typepawn.announceReportsAfter",
    async announce(queuing, id, siteUrl) {
      const report = await requireReport(queuing.db, id);
      await announceReport(queuing, report, siteUrl, !report.reporterId.includes("@"));
    },
  },
  {
    table: "protests",
    key: "pid",
    floor: "typepawn.announceAppealsAfter",
    async announce(queuing, id, siteUrl) {
      const { db } = queuing;
      const ban: { bid: number; name: string; aid: number } | undefined = await db
        .table("bans")
        .where("bid", db.table("protests").where("pid", id).select("bid"))
        .first("bid", "name", "aid");
      if (ban)
        await announceAppeal(
          queuing,
          { id, subject: `ban ${ban.bid}`, name: ban.name, issuer: ban.aid },
          siteUrl,
          false,
        );
    },
  },
];

async function floorOf(db: Database, { table, key, floor: setting }: Queue): Promise<number> {
  const stored: { value: string } | undefined = await db.table("settings").where({ setting }).first("value");
  if (stored) return Number(stored.value) || 0;
  const [{ last }] = await db.table(table).max({ last: key });
  await db
    .table("settings")
    .insert({ setting, value: String(last ?? 0) })
    .onConflict("setting")
    .ignore();
  return last ?? 0;
}

export async function announceArrivals(db: Database, siteUrl: string): Promise<void> {
  for (const queue of queues) {
    const { table, key, announce } = queue;
    const waiting = { archiv: 0, announced: null };
    const floor = await floorOf(db, queue);
    const ids: number[] = await db
      .table(table)
      .where(waiting)
      .where(key, ">", floor)
      .orderBy(key)
      .limit(mostAtOnce)
      .pluck(key);
    for (const id of ids) {
      await change(db, consoleIssuer, async (queuing) => {
        // Of several processes, the one that sets the mark announces.
        const isMine = await queuing.db
          .table(table)
          .where({ [key]: id, announced: null })
          .update({ announced: 1 });
        if (isMine) await announce(queuing, id, siteUrl);
      });
    }
  }
}
