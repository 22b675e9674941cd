// The SQL for each kind of write. A reply can be lost after the commit, so each does nothing when it runs again.
import { fieldNames, fieldValues } from "typepawn/sourcemod";
import { parseSteamId, truncate } from "typepawn/std";
import { column, type Outcome, type Sql, sql, sqlList, type SqlTransaction, trustedSql } from "typepawn/std/sql";
import type { SqlValue } from "typepawn/std/sql";
import { endOf, type Write } from "../../common/writes";
import { serverIdInSql } from "../database/identity";
import { BanType, fromNowhere, optionalParts, spellings, table } from "../database/tables";
import { accountOf } from "../subjects";

const ADMIN_NAME_BYTES = 64;
const STAMP_LEAD_SECONDS = 5;
/** The most that `submissions.server` holds. */
const LARGEST_REPORT_SERVER = 127;

export interface Effect {
  /** After the commit: whether the database has the change, as against having had nothing to do. */
  happened: () => boolean;
}

const certain: Effect = { happened: () => true };

function ifChanged(outcome: Outcome): Effect {
  return { happened: () => outcome.affectedRows > 0 };
}

function serverOf(write: Write): Sql {
  return write.serverId >= 0 ? sql`${write.serverId}` : serverIdInSql();
}

/** Two admins may share a Steam ID, and one from a flat file has no row at all. */
function issuerColumn(write: Write, name: Sql, fallback: SqlValue): Sql {
  const account = parseSteamId(write.byAuthid);
  if (account === undefined) return sql`${fallback}`;
  return sql`COALESCE((SELECT a.${name} FROM ${table("admins")} a WHERE a.authid IN (${spellings(account)})
    ORDER BY a.aid LIMIT 1), ${fallback})`;
}

function issuerId(write: Write): Sql {
  return issuerColumn(write, sql`aid`, 0);
}

function isAboutId(write: Write): Sql {
  return sql`type = ${write.type} AND authid IN (${spellings(accountOf(write))})`;
}

function isSameBan(write: Write): Sql {
  return write.type === BanType.Address ? sql`type = ${write.type} AND ip = ${write.ip}` : isAboutId(write);
}

/** It leaves text out, which a table may have stored otherwise than it was sent. */
function isOwnRow(write: Write): Sql {
  // A write without a server id may have been stored before the server was registered.
  const server = write.serverId >= 0 ? sql`${write.serverId}` : sql`0, ${serverIdInSql()}`;
  return sql`created = ${write.time} AND adminIp = ${write.byIp} AND sid IN (${server})`;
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

function insertSanction<T extends object>(name: string, write: Write, own: T, existing: Sql): Sql {
  const { type, authid, time, length, reason, byIp, byName } = write;
  const what = { type, authid, name: write.name, created: time, ends: endOf(write), length, reason };
  const row = { ...what, aid: issuerId(write), adminIp: byIp, sid: serverOf(write), ...own };
  const hasAdminName = name === "bans" ? optionalParts.bansAdminName : optionalParts.commsAdminName;
  if (!hasAdminName) return insertUnless(name, row, existing);
  const adminName = issuerColumn(write, sql`user`, truncate(byName, ADMIN_NAME_BYTES) || "CONSOLE");
  return insertUnless(name, { ...row, admin_name: adminName }, existing);
}

function insertBan(write: Write, existing: Sql): Sql {
  const ip = write.ip === "" ? null : write.ip;
  return insertSanction("bans", write, { ip }, sql`${isSameBan(write)} AND (${existing})`);
}

function addBanUnlessBanned(transaction: SqlTransaction, write: Write, isPrompt: boolean): Effect {
  const inForce = isPrompt ? sql`${runsPast(write.time)} AND RemoveType IS NULL` : wasInForce(write);
  const outcome = transaction.execute(insertBan(write, sql`${isOwnRow(write)} OR ${inForce}`));
  if (isPrompt) return ifChanged(outcome);
  const own = transaction.query(
    sql`SELECT bid FROM ${table("bans")} WHERE ${isSameBan(write)} AND ${isOwnRow(write)}`,
    {
      bid: column.int,
    },
  );
  return { happened: () => own.rows.length > 0 };
}

function lift(name: string, write: Write, rows: Sql): Sql {
  return sql`UPDATE ${table(name)} SET RemoveType = 'U', RemovedBy = ${issuerId(write)}, RemovedOn = ${write.time},
    ureason = ${write.reason} WHERE ${rows} AND RemoveType IS NULL`;
}

/** One that comes late must not lift a ban that was made after it. */
function unban(write: Write, isPrompt: boolean): Sql {
  const rows = sql`${isSameBan(write)} AND ${runsPast(write.time)}`;
  return lift("bans", write, isPrompt ? rows : sql`${rows} AND created <= ${write.time}`);
}

function unblock(write: Write): Sql {
  if (write.rowId !== 0) return lift("comms", write, sql`bid = ${write.rowId}`);
  // A session block is in no standing, so sbpp_comms cannot know if its row was given a later second.
  const latest = write.rowCreated + (write.length < 0 ? STAMP_LEAD_SECONDS : 0);
  const made = sql`created BETWEEN ${write.rowCreated} AND ${latest}`;
  return lift("comms", write, sql`${isAboutId(write)} AND ${made} AND length = ${write.length}`);
}

function addRefusal(transaction: SqlTransaction, write: Write): void {
  const first = sql`(SELECT MIN(bid) AS bid FROM ${table("bans")} WHERE ${isSameBan(write)} AND ${wasInForce(write)}) b`;
  if (write.type === BanType.SteamId && write.ip !== "") {
    // By `bid` alone, MariaDB would read the whole table to compare each row with the subquery.
    transaction.execute(sql`UPDATE ${table("bans")} SET ip = ${write.ip}
      WHERE ${isSameBan(write)} AND bid = (SELECT b.bid FROM ${first}) AND COALESCE(LENGTH(ip), 0) = 0`);
  }
  transaction.execute(sql`INSERT INTO ${table("banlog")} (sid, time, name, bid)
    SELECT ${serverOf(write)}, ${write.time}, ${write.name}, b.bid FROM ${first} WHERE b.bid IS NOT NULL
    AND NOT EXISTS (SELECT 1 FROM ${table("banlog")} l
      WHERE l.sid = ${serverOf(write)} AND l.time = ${write.time} AND l.bid = b.bid)`);
}

function report(write: Write): Sql {
  const { time, authid, name, ip, reason, byAuthid, byName, byIp } = write;
  const server = sql`CASE WHEN ${serverOf(write)} > ${LARGEST_REPORT_SERVER} THEN 0 ELSE ${serverOf(write)} END`;
  const target = { SteamId: authid, name, sip: ip };
  const reporter = { email: byAuthid, subname: byName, ip: byIp };
  const row = { submitted: time, ...target, ...reporter, reason, ModID: 0, archiv: 0, server };
  return insertUnless("submissions", row, sql`submitted = ${time} AND SteamId = ${authid} AND email = ${byAuthid}`);
}

function archive(write: Write): Sql {
  return sql`UPDATE ${table("submissions")} SET archiv = ${write.type}, archivedby = ${issuerId(write)}
    WHERE subid = ${write.rowId} AND archiv = 0`;
}

/** `isPrompt` says that the write is new, and has never been sent. */
export function addStatements(transaction: SqlTransaction, write: Write, isPrompt: boolean): Effect {
  switch (write.kind) {
    case "addban":
      return addBanUnlessBanned(transaction, write, isPrompt);
    case "unban":
      return ifChanged(transaction.execute(unban(write, isPrompt)));
    case "unblock":
      return ifChanged(transaction.execute(unblock(write)));
    case "archive":
      return ifChanged(transaction.execute(archive(write)));
    case "ban":
      transaction.execute(insertBan(write, isOwnRow(write)));
      return certain;
    case "block":
      transaction.execute(insertSanction("comms", write, {}, sql`${isAboutId(write)} AND ${isOwnRow(write)}`));
      return certain;
    case "refusal":
      addRefusal(transaction, write);
      return certain;
    case "report":
      transaction.execute(report(write));
      return certain;
  }
}
