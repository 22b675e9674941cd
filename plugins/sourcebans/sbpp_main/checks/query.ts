// The one operation that answers for any number of players and for all the plugins. It reads by index only.
import { parseSteamId, unixTime } from "typepawn/std";
import { column, type Row, type Sql, sql, sqlNow } from "typepawn/std/sql";
import { END_OF_TIME } from "../../common/lengths";
import { BlockType, type History, type Sanction } from "../../common/standing";
import { noteDatabaseTime } from "../database/clock";
import { database } from "../database/connection";
import { BanType, optionalParts, table } from "../database/tables";
import { Ledger } from "../known";
import { bansOfAccount, bansOfAddress, blocksOfAccount } from "../subjects";
import { addressesOf, idsOf, type Question } from "./question";

// However many rows a runaway plugin has written, an answer must fit in the heap.
const MOST_BLOCKS = 400;
const MOST_BLOCKS_EACH = 20;
const MOST_MATCHES = 1000;
const MOST_MATCHES_EACH = 100;
const REASON_CHARACTERS = 255;

const totalColumns = { who: column.text, type: column.int, total: column.int };
const banColumns = { ...totalColumns, created: column.int, ends: column.int, reason: column.text };
const matchColumns = { ip: column.text, id: column.int, created: column.int, ends: column.int, length: column.int };
const blockColumns = {
  who: column.text,
  type: column.int,
  id: column.int,
  created: column.int,
  ends: column.int,
  length: column.int,
  reason: column.text,
  serverId: column.int,
  issuer: column.text,
  issuerName: column.text,
  ownImmunity: column.int,
  groupImmunity: column.int,
};

const inForce = sql`RemoveType IS NULL AND (length = 0 OR ends > ${sqlNow})`;

function bareSanction(id: number, created: number, ends: number, length: number): Sanction {
  return { id, created, ends, length, reason: "", serverId: 0, issuerAccount: 0, issuerName: "", issuerImmunity: 0 };
}

export class Answer {
  readonly ledger = new Ledger();
  private readonly totals = new Map<string, number>();
  private readonly matches = new Ledger();

  historyOf({ account, ip }: Question): History {
    return {
      bans: this.total(bansOfAccount(account)) + this.total(bansOfAddress(ip)),
      mutes: this.total(blocksOfAccount(account, BlockType.Mute)),
      gags: this.total(blocksOfAccount(account, BlockType.Gag)),
    };
  }

  matchesOf({ ip }: Question): Sanction[] {
    return this.matches.of(ip).toReversed();
  }

  /** All the bans in force under one spelling come as one, with the end and the reason of the longest. */
  takeBans({ who, type, total, created, ends, reason }: Row<typeof banColumns>): void {
    const subject = type === BanType.Address ? bansOfAddress(who.trim()) : bansOfAccount(parseSteamId(who) ?? 0);
    this.count(subject, total);
    if (ends === 0) return;
    const length = ends === END_OF_TIME ? 0 : Math.max(ends - created, 1);
    this.ledger.add(subject, { ...bareSanction(0, created, ends, length), reason });
  }

  takeBlock(row: Row<typeof blockColumns>): void {
    const subject = blocksOfAccount(parseSteamId(row.who) ?? 0, row.type);
    if (this.ledger.of(subject).length >= MOST_BLOCKS_EACH) return;
    this.ledger.add(subject, {
      ...bareSanction(row.id, row.created, row.ends, row.length),
      reason: row.reason,
      serverId: row.serverId,
      issuerAccount: parseSteamId(row.issuer) ?? 0,
      issuerName: row.issuerName,
      issuerImmunity: Math.max(row.ownImmunity, row.groupImmunity),
    });
  }

  takeBlockTotal({ who, type, total }: Row<typeof totalColumns>): void {
    this.count(blocksOfAccount(parseSteamId(who) ?? 0, type), total);
  }

  takeMatch({ ip, id, created, ends, length }: Row<typeof matchColumns>): void {
    if (this.matches.of(ip).length < MOST_MATCHES_EACH) this.matches.add(ip, bareSanction(id, created, ends, length));
  }

  private total(subject: string): number {
    return this.totals.get(subject) ?? 0;
  }

  private count(subject: string, rows: number): void {
    this.totals.set(subject, this.total(subject) + rows);
  }
}

function bansBy(type: BanType, key: Sql, values: Sql): Sql {
  return sql`SELECT ${key} AS who, ${type} AS type, COUNT(*) AS total,
    MAX(CASE WHEN ${inForce} THEN created END) AS created,
    MAX(CASE WHEN ${inForce} THEN CASE WHEN length = 0 THEN ${END_OF_TIME} ELSE ends END END) AS ends,
    (SELECT SUBSTR(reason, 1, ${REASON_CHARACTERS}) FROM ${table("bans")} r
      WHERE r.type = ${type} AND r.${key} = b.${key} AND ${inForce} ORDER BY length = 0 DESC, ends DESC LIMIT 1) AS reason
    FROM ${table("bans")} b WHERE type = ${type} AND ${key} IN (${values}) GROUP BY ${key}`;
}

// `type + 0` keeps the planner on the index of `authid`, and off the one of `type`, which holds half the table.
function blocksInForce(ids: Sql): Sql {
  return sql`SELECT c.authid AS who, type, bid AS id, created, ends, length, sid AS serverId,
    SUBSTR(reason, 1, ${REASON_CHARACTERS}) AS reason, a.authid AS issuer, a.user AS issuerName,
    a.immunity AS ownImmunity,
    (SELECT MAX(g.immunity) FROM ${table("srvgroups")} g WHERE g.name = a.srv_group) AS groupImmunity
    FROM ${table("comms")} c LEFT JOIN ${table("admins")} a ON a.aid = c.aid AND c.aid <> 0
    WHERE c.authid IN (${ids}) AND type + 0 IN (1, 2) AND length >= 0 AND ${inForce}
    ORDER BY length = 0 DESC, ends DESC, bid LIMIT ${MOST_BLOCKS}`;
}

function blockTotals(ids: Sql): Sql {
  return sql`SELECT authid AS who, type, COUNT(*) AS total FROM ${table("comms")}
    WHERE authid IN (${ids}) AND type + 0 IN (1, 2) GROUP BY authid, type`;
}

function addressMatches(addresses: Sql): Sql {
  return sql`SELECT ip, bid AS id, created, ends, length FROM ${table("bans")}
    WHERE type IN (0, 1) AND ip IN (${addresses}) AND ${inForce} ORDER BY created DESC, bid DESC LIMIT ${MOST_MATCHES}`;
}

/** `newcomers` are those of `everyone` whose history is wanted too. Throws `SqlError`. */
export async function ask(everyone: Question[], newcomers: Question[]): Promise<Answer> {
  const ids = idsOf(everyone);
  const wantsHistory = newcomers.length > 0;
  const transaction = database.transaction();
  const clock = transaction.query(sql`SELECT ${sqlNow} AS now`, { now: column.int });
  const byId = transaction.query(bansBy(BanType.SteamId, sql`authid`, ids), banColumns);
  const byAddress = transaction.query(bansBy(BanType.Address, sql`ip`, addressesOf(everyone)), banColumns);
  const blocks = optionalParts.comms ? transaction.query(blocksInForce(ids), blockColumns) : undefined;
  const totals =
    optionalParts.comms && wantsHistory ? transaction.query(blockTotals(idsOf(newcomers)), totalColumns) : undefined;
  const matches = wantsHistory ? transaction.query(addressMatches(addressesOf(newcomers)), matchColumns) : undefined;
  const askedAt = unixTime();
  await transaction.commit();

  noteDatabaseTime(clock.rows[0].now, askedAt);
  const answer = new Answer();
  for (const row of [...byId.rows, ...byAddress.rows]) answer.takeBans(row);
  for (const row of blocks?.rows ?? []) answer.takeBlock(row);
  for (const row of totals?.rows ?? []) answer.takeBlockTotal(row);
  for (const row of matches?.rows ?? []) answer.takeMatch(row);
  return answer;
}
