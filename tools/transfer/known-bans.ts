import { requireSqlite } from "../../lib/support/sqlite.ts";
import { countRows, readRows } from "../db/bulk.ts";
import type { Database } from "../db/database.ts";
import { toSteam2 } from "../network/identity.ts";
import { banType } from "../network/punishments.ts";
import type { Progress } from "../../lib/support/progress.ts";
import type { ImportedBan } from "./imported-ban.ts";

interface Known {
  /** Null for a ban that this import dates itself. */
  created: number | null;
  length: number | null;
  ends: number | null;
  reason: string | null;
  lifted: number;
  stored: number;
}

function isSame(known: Known, ban: ImportedBan): boolean {
  // A stored ban that was lifted since must not come back; within the files, a lifted ban and an active one differ.
  const sameState = known.stored === 1 || known.lifted === Number(ban.lifted !== undefined);
  if (ban.seconds === undefined) return sameState && known.length !== 0 && known.ends === ban.ends;
  const alike = sameState && known.length === ban.seconds;
  if (ban.created !== undefined) return alike && known.created === ban.created;
  const barredForGood = known.length === 0 && !known.lifted && !ban.lifted;
  return barredForGood || (alike && known.reason === ban.reason);
}

/** The bans that are stored or already read. They go in a scratch file, so memory does not grow with their number. */
export class KnownBans {
  private readonly scratch = new (requireSqlite())("").exec(`
    pragma journal_mode = off;
    create table known (subject text, created int, length int, ends int, reason text, lifted int, stored int);
    create index by_subject on known (subject);
    begin`);
  private readonly insert = this.scratch.prepare("insert into known values (?, ?, ?, ?, ?, ?, ?)");
  private readonly select = this.scratch.prepare<[string], Known>(
    "select created, length, ends, reason, lifted, stored from known where subject = ?",
  );

  async load(db: Database, progress: Progress): Promise<void> {
    const total = await countRows(db, "bans");
    let done = 0;
    for await (const batch of readRows(db, "bans", [
      "type",
      "authid",
      "ip",
      "created",
      "length",
      "ends",
      "reason",
      "RemoveType",
    ])) {
      for (const [type, authid, ip, created, length, ends, reason, removal] of batch) {
        const id = String(authid);
        const subject = type === banType.ip ? (ip ?? "") : id.replace(/^STEAM_(?=\d:[01]:[1-9])\d/i, "STEAM_0");
        this.insert.run(subject, created, length, ends, reason, Number(removal !== null), 1);
        // A row in another spelling bars nobody, so it stands only for the very same ban, with its date.
        const respelled = type !== banType.ip && !/^STEAM_\d:[01]:[1-9]\d*$/.test(id) && toSteam2(id);
        if (respelled) this.insert.run(respelled, created, length, null, null, 1, 1);
      }
      progress("Reading the stored bans", (done += batch.length), total);
    }
  }

  /** Whether the ban is new. From then on it is known. */
  add(ban: ImportedBan): boolean {
    const subject = (ban.barsAddress ? ban.ip : ban.steamId)!;
    if (this.select.all(subject).some((known) => isSame(known, ban))) return false;
    const { created = null, seconds = null, ends = null, reason, lifted, expired } = ban;
    this.insert.run(
      subject,
      created,
      seconds,
      ends,
      reason,
      Number(lifted !== undefined || (expired === true && seconds === 0)),
      0,
    );
    return true;
  }

  close(): void {
    this.scratch.close();
  }
}
