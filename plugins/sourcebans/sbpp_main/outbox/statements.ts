// The SQL for each kind of write. A reply can be lost after the commit, so each does nothing when it runs again.
import { fieldNames, fieldValues } from "typepawn/sourcemod";
import { column, type Outcome, type Sql, sql, sqlList, type SqlValue, trustedSql } from "typepawn/std/sql";
import { spellings } from "../../common/people";
import { endOf, type Write } from "../../common/writes";
import { BanType, fromNowhere, optionalParts, table } from "../database/tables";
import { accountOf } from "../subjects";
import { type Batch, type Effect, extras } from "./batch";
import { issuerOf, noteIssuer } from "./issuer";

const STAMP_LEAD_SECONDS = 5;
/** The most that `submissions.server` holds. */
const LARGEST_REPORT_SERVER = 127;

const certain: Effect = { happened: () => true };

function ifChanged(outcome: Outcome): Effect {
  return { happened: () => outcome.affectedRows > 0 };
}

function isAboutId(write: Write): Sql {
  return sql`type = ${write.type} AND authid IN (${spellings(accountOf(write))})`;
}

function isSameBan(write: Write): Sql {
  return write.type === BanType.Address ? sql`type = ${write.type} AND ip = ${write.ip}` : isAboutId(write);
}

/** It leaves text out, which a table may have stored otherwise than it was sent. */
function isOwnRow(write: Write): Sql {
  const made = sql`created = ${write.time} AND adminIp = ${write.byIp}`;
  // A write without a server id may have been stored under whichever was found then.
  return write.serverId >= 0 ? sql`${made} AND sid = ${write.serverId}` : made;
}

function runsPast(time: number): Sql {
  return sql`(length = 0 OR ends > ${time})`;
}

function wasInForce({ time }: Write): Sql {
  return sql`${runsPast(time)} AND (RemoveType IS NULL OR RemovedOn > ${time})`;
}

function insertUnless<T extends object>(name: string, row: T, existing: Sql): Sql {
  return sql`INSERT INTO ${table(name)} (${trustedSql(fieldNames(row).join(", "))})
    SELECT ${sqlList(fieldValues<SqlValue>(row))} ${fromNowhere}
    WHERE NOT EXISTS (SELECT 1 FROM ${table(name)} WHERE ${existing})`;
}

/** Adds a row about `subject`, unless one about it meets `existing`. */
function addSanction<T extends object>(
  batch: Batch,
  name: string,
  write: Write,
  own: T,
  subject: Sql,
  existing: Sql,
): Outcome {
  const { type, authid, time, length, reason, byIp } = write;
  const issuer = issuerOf(batch, write);
  const what = { type, authid, name: write.name, created: time, ends: endOf(write), length, reason };
  const row = { ...what, aid: issuer.id, adminIp: byIp, ...own };
  const hasAdminName = name === "bans" ? optionalParts.bansAdminName : optionalParts.commsAdminName;
  const isThere = sql`${subject} AND (${existing})`;
  const outcome = batch.transaction.execute(
    hasAdminName ? insertUnless(name, { ...row, admin_name: issuer.name }, isThere) : insertUnless(name, row, isThere),
  );
  noteIssuer(batch, write, name, "Issued", sql`${subject} AND ${isOwnRow(write)}`);
  return outcome;
}

function addBan(batch: Batch, write: Write, sid: number, subject: Sql, existing: Sql): Outcome {
  return addSanction(batch, "bans", write, { sid, ip: write.ip === "" ? null : write.ip }, subject, existing);
}

function addBanUnlessBanned(batch: Batch, write: Write, sid: number, isPrompt: boolean): Effect {
  const subject = isSameBan(write);
  const isOwn = isOwnRow(write);
  const inForce = isPrompt ? sql`${runsPast(write.time)} AND RemoveType IS NULL` : wasInForce(write);
  const outcome = addBan(batch, write, sid, subject, sql`${isOwn} OR ${inForce}`);
  if (isPrompt) return ifChanged(outcome);
  const ownRow = sql`SELECT bid FROM ${table("bans")} WHERE ${subject} AND ${isOwn}`;
  const own = batch.transaction.query(ownRow, { bid: column.int });
  return { happened: () => own.rows.length > 0 };
}

/** The web panel prints the reason for a lift as HTML, so it is stored escaped, as the panel's own are. */
function asHtml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

function lift(batch: Batch, name: string, write: Write, rows: Sql): Effect {
  const issuer = issuerOf(batch, write);
  const outcome = batch.transaction.execute(sql`UPDATE ${table(name)} SET RemoveType = 'U', RemovedBy = ${issuer.id},
    RemovedOn = ${write.time}, ureason = ${asHtml(write.reason)} WHERE ${rows} AND RemoveType IS NULL`);
  noteIssuer(batch, write, name, "Lifted", rows);
  return ifChanged(outcome);
}

/** One that comes late must not lift a ban that was made after it. */
function bansLiftedBy(write: Write, isPrompt: boolean): Sql {
  const rows = sql`${isSameBan(write)} AND ${runsPast(write.time)}`;
  return isPrompt ? rows : sql`${rows} AND created <= ${write.time}`;
}

function blocksLiftedBy(write: Write): Sql {
  // After a move to another database, the number alone could be someone else's block.
  if (write.rowId !== 0) return sql`bid = ${write.rowId} AND ${isAboutId(write)}`;
  // A session block is in no standing, so sbpp_comms cannot know if its row was given a later second.
  const latest = write.rowCreated + (write.length < 0 ? STAMP_LEAD_SECONDS : 0);
  return sql`${isAboutId(write)} AND created BETWEEN ${write.rowCreated} AND ${latest} AND length = ${write.length}`;
}

function addRefusal(batch: Batch, write: Write, sid: number): void {
  const first = sql`(SELECT MIN(bid) AS bid FROM ${table("bans")} WHERE ${isSameBan(write)} AND ${wasInForce(write)}) b`;
  if (write.type === BanType.SteamId && write.ip !== "") {
    // By `bid` alone, MariaDB would read the whole table to compare each row with the subquery.
    const filling = sql`UPDATE ${table("bans")} SET ip = ${write.ip}
      WHERE ${isSameBan(write)} AND bid = (SELECT b.bid FROM ${first}) AND COALESCE(LENGTH(ip), 0) = 0`;
    batch.addExtra(extras.address, filling);
  }
  batch.transaction.execute(sql`INSERT INTO ${table("banlog")} (sid, time, name, bid)
    SELECT ${sid}, ${write.time}, ${write.name}, b.bid FROM ${first} WHERE b.bid IS NOT NULL
    AND NOT EXISTS (SELECT 1 FROM ${table("banlog")} l WHERE l.sid = ${sid} AND l.time = ${write.time} AND l.bid = b.bid)`);
}

function report(write: Write, sid: number): Sql {
  const { time, authid, name, ip, reason, byAuthid, byName, byIp } = write;
  const server = sid > LARGEST_REPORT_SERVER ? 0 : sid;
  const target = { SteamId: authid, name, sip: ip };
  const reporter = { email: byAuthid, subname: byName, ip: byIp };
  const row = { submitted: time, ...target, ...reporter, reason, ModID: 0, archiv: 0, server };
  return insertUnless("submissions", row, sql`submitted = ${time} AND SteamId = ${authid} AND email = ${byAuthid}`);
}

function archive(batch: Batch, write: Write): Effect {
  const issuer = issuerOf(batch, write);
  return ifChanged(
    batch.transaction.execute(sql`UPDATE ${table("submissions")} SET archiv = ${write.type}, archivedby = ${issuer.id}
      WHERE subid = ${write.rowId} AND archiv = 0`),
  );
}

/** `sid` is the server that made it. `isPrompt` says that the write is new, and has never been sent. */
export function addStatements(batch: Batch, write: Write, sid: number, isPrompt: boolean): Effect {
  switch (write.kind) {
    case "addban":
      return addBanUnlessBanned(batch, write, sid, isPrompt);
    case "unban":
      return lift(batch, "bans", write, bansLiftedBy(write, isPrompt));
    case "unblock":
      return lift(batch, "comms", write, blocksLiftedBy(write));
    case "archive":
      return archive(batch, write);
    case "ban":
      addBan(batch, write, sid, isSameBan(write), isOwnRow(write));
      return certain;
    case "block":
      addSanction(batch, "comms", write, { sid }, isAboutId(write), isOwnRow(write));
      return certain;
    case "refusal":
      addRefusal(batch, write, sid);
      return certain;
    case "report":
      batch.transaction.execute(report(write, sid));
      return certain;
  }
}
