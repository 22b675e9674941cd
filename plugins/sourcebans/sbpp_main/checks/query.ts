// The one operation that answers for many players and for all the plugins. It reads by index only.
import { unixTime } from "typepawn/std";
import { column, type Sql, sql, SqlError, sqlNow } from "typepawn/std/sql";
import { END_OF_TIME } from "../../common/lengths";
import { config } from "../config";
import { noteDatabaseTime } from "../database/clock";
import { database } from "../database/connection";
import { BanType, table } from "../database/tables";
import { Fault } from "../faults";
import { recall } from "../known";
import { isAboutBlocks } from "../subjects";
import { Answer, banColumns, blockColumns, matchColumns, totalColumns } from "./answer";
import { Prepared } from "./prepared";
import { addressesOf, idsOf, type Question } from "./question";

const MOST_BLOCKS = 400;
const MOST_MATCHES = 1000;
const REASON_CHARACTERS = 255;
/** For an issuer who cannot be looked up, so that no lesser admin lifts their block meanwhile. */
const HIGHEST_IMMUNITY = 100;

/** What a check reads. When a table fails it, the check goes again at once with the next of these. */
enum Scope {
  Everything,
  NoIssuers,
  BansOnly,
}

const issuersFault = new Fault("Those who made blocks cannot be looked up, so immunity lifts no admin's block");
const blocksFault = new Fault("Blocks cannot be read, so only known ones apply");

let scope = Scope.Everything;
let narrowedAt = 0;

const inForce = sql`RemoveType IS NULL AND (length = 0 OR ends > ${sqlNow})`;

function bansBy(type: BanType, key: Sql, values: Sql): Sql {
  return sql`SELECT ${key} AS who, ${type} AS type, COUNT(*) AS total,
    MAX(CASE WHEN ${inForce} THEN created END) AS created,
    MAX(CASE WHEN ${inForce} THEN CASE WHEN length = 0 THEN ${END_OF_TIME} ELSE ends END END) AS ends,
    (SELECT SUBSTR(reason, 1, ${REASON_CHARACTERS}) FROM ${table("bans")} r
      WHERE r.type = ${type} AND r.${key} = b.${key} AND ${inForce} ORDER BY length = 0 DESC, ends DESC LIMIT 1) AS reason
    FROM ${table("bans")} b WHERE type = ${type} AND ${key} IN (${values}) GROUP BY ${key}`;
}

// `type + 0` keeps the planner on the index of `authid`, and off the one of `type`, which holds half the table.
function blocksInForce(ids: Sql, wantsIssuers: boolean): Sql {
  const withIssuers = sql`a.authid AS issuer, a.user AS issuerName, a.immunity AS ownImmunity,
    (SELECT MAX(g.immunity) FROM ${table("srvgroups")} g WHERE g.name = a.srv_group) AS groupImmunity
    FROM ${table("comms")} c LEFT JOIN ${table("admins")} a ON a.aid = c.aid AND c.aid <> 0`;
  const without = sql`NULL AS issuer, CASE WHEN aid <> 0 THEN '?' END AS issuerName,
    CASE WHEN aid <> 0 THEN ${HIGHEST_IMMUNITY} END AS ownImmunity, 0 AS groupImmunity FROM ${table("comms")} c`;
  return sql`SELECT c.authid AS who, type, bid AS id, created, ends, length, sid AS serverId,
    SUBSTR(reason, 1, ${REASON_CHARACTERS}) AS reason, ${wantsIssuers ? withIssuers : without}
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

const statements = {
  clock: sql`SELECT ${sqlNow} AS now`,
  bansById: new Prepared((ids) => bansBy(BanType.SteamId, sql`authid`, ids)),
  bansByAddress: new Prepared((addresses) => bansBy(BanType.Address, sql`ip`, addresses)),
  matches: new Prepared(addressMatches),
  blocks: new Prepared((ids) => blocksInForce(ids, true)),
  blocksAlone: new Prepared((ids) => blocksInForce(ids, false)),
  totals: new Prepared(blockTotals),
};

function narrowScope(error: SqlError): void {
  narrowedAt = unixTime();
  scope = scope === Scope.Everything ? Scope.NoIssuers : Scope.BansOnly;
  if (scope === Scope.BansOnly) blocksFault.report(error.message);
}

function addKnownBlocks(answer: Answer, asked: Question[]): void {
  const subjects = asked.flatMap((question) => question.subjects.filter(isAboutBlocks));
  const known = recall(subjects);
  for (const subject of subjects) answer.ledger.set(subject, known.of(subject));
}

/** Gives the error, if it was one of the tables other than `bans` that failed. */
async function askOnce(answer: Answer, everyone: Question[], newcomers: Question[]): Promise<SqlError | undefined> {
  const ids = idsOf(everyone);
  const addresses = addressesOf(everyone);
  const areAllNew = newcomers.length === everyone.length;
  const wantsHistory = newcomers.length > 0;
  const wantsBlocks = scope !== Scope.BansOnly;
  const transaction = database.transaction();
  const clock = transaction.query(statements.clock, { now: column.int });
  const byId = transaction.query(statements.bansById.about(ids), banColumns);
  const byAddress = transaction.query(statements.bansByAddress.about(addresses), banColumns);
  const matches = wantsHistory
    ? transaction.query(statements.matches.about(areAllNew ? addresses : addressesOf(newcomers)), matchColumns)
    : undefined;
  const firstAboutBlocks = transaction.length;
  const aboutBlocks = scope === Scope.Everything ? statements.blocks : statements.blocksAlone;
  const blocks = wantsBlocks ? transaction.query(aboutBlocks.about(ids), blockColumns) : undefined;
  const totals =
    wantsBlocks && wantsHistory
      ? transaction.query(statements.totals.about(areAllNew ? ids : idsOf(newcomers)), totalColumns)
      : undefined;
  const askedAt = unixTime();
  try {
    await transaction.commit();
  } catch (error) {
    if (error instanceof SqlError && error.kind !== "connection" && error.statement >= firstAboutBlocks) return error;
    throw error;
  }

  noteDatabaseTime(clock.rows[0].now, askedAt);
  for (const row of [...byId.rows, ...byAddress.rows]) answer.takeBans(row);
  for (const row of blocks?.rows ?? []) answer.takeBlock(row);
  for (const row of totals?.rows ?? []) answer.takeBlockTotal(row);
  for (const row of matches?.rows ?? []) answer.takeMatch(row);
  if (!wantsBlocks) addKnownBlocks(answer, everyone);
  return undefined;
}

/** `newcomers` are those of `everyone` whose history is wanted too. Throws `SqlError` if `bans` cannot be read. */
export async function ask(everyone: Question[], newcomers: Question[]): Promise<Answer> {
  if (scope !== Scope.Everything && Math.abs(unixTime() - narrowedAt) >= config().retrySeconds)
    scope = Scope.Everything;
  const answer = new Answer();
  let cause = issuersFault.cause;
  for (;;) {
    const error = await askOnce(answer, everyone, newcomers);
    if (error === undefined) break;
    narrowScope(error);
    cause = error.message;
  }
  if (scope !== Scope.BansOnly) blocksFault.clear();
  if (scope === Scope.NoIssuers) issuersFault.report(cause);
  else issuersFault.clear();
  return answer;
}
