// Adding and lifting bans and comm blocks, with the rows that the panel would write.
import type { Knex } from "knex";
import { findAdminBySteamId, immunityOf } from "./admins.ts";
import type { Change } from "./change.ts";
import { decodeField, escapeHtml } from "./entities.ts";
import { allSpellings, parseTarget, requireSteam2, steam2Spellings, type Target } from "./identity.ts";
import { formatLength } from "./lengths.ts";
import {
  banType,
  blockType,
  listPunishments,
  whereActive,
  type Punishment,
  type PunishmentTable,
} from "./punishments.ts";
import { fitted } from "./text.ts";
import { endOf } from "./time.ts";

export interface Sentence extends Target {
  name: string;
  seconds: number;
  reason: string;
}

export type BlockKind = "mute" | "gag" | "silence";

export const reportState = { open: 0, dismissed: 1, accepted: 2, banned: 3 };
const protestUpheld = 4;

function blockTypes(kind: BlockKind): number[] {
  return kind === "silence" ? Object.values(blockType) : [blockType[kind]];
}

function whereBanned(query: Knex.QueryBuilder, { steamId, ip }: Target): Knex.QueryBuilder {
  if (!steamId) return query.where({ type: banType.ip, ip });
  return query.where("type", banType.steam).whereIn("authid", steam2Spellings(steamId));
}

async function insert(change: Change, table: PunishmentTable, sentence: Sentence, fields: object): Promise<number> {
  const { db, now, issuer } = change;
  const admin = sentence.steamId ? await findAdminBySteamId(db, sentence.steamId) : undefined;
  if (admin && (await immunityOf(db, admin)) > issuer.immunity)
    throw new Error(`the admin ${decodeField(admin.user)} has higher immunity`);
  const [id] = await db.table(table).insert({
    ...fields,
    authid: sentence.steamId ?? "",
    name: fitted(sentence.name, table, "name"),
    created: now,
    ends: endOf(now, sentence.seconds),
    length: sentence.seconds,
    reason: fitted(sentence.reason, table, "reason"),
    aid: issuer.aid,
  });
  return id;
}

function auditText({ steamId, ip, reason, seconds }: Sentence): string {
  return `${steamId ?? ip}, ${formatLength(seconds)}: ${reason}`;
}

export async function addBan(change: Change, sentence: Sentence): Promise<Punishment[]> {
  const { db, now, issuer } = change;
  const { steamId, ip } = sentence;
  const standing = await whereActive(whereBanned(db.table("bans"), sentence), now).first("bid");
  if (standing) throw new Error(`${steamId ?? ip} is already banned (ban ${standing.bid}); lift that ban first`);
  const id = await insert(change, "bans", sentence, { type: steamId ? banType.steam : banType.ip, ip: ip ?? "" });
  await db
    .table("submissions")
    .where("archiv", reportState.open)
    .whereIn(steamId ? "SteamId" : "sip", steamId ? allSpellings(steamId) : [ip!])
    .update({ archiv: reportState.banned, archivedby: issuer.aid });
  await change.audit("Ban Added", `Ban ${id} against ${auditText(sentence)}`);
  return listPunishments(db, "bans", { ids: [id] });
}

export async function addBlock(
  change: Change,
  kind: BlockKind,
  sentence: Sentence & { steamId: string },
): Promise<Punishment[]> {
  const { db, now } = change;
  const blocks = db
    .table("comms")
    .whereIn("authid", steam2Spellings(sentence.steamId))
    .whereIn("type", blockTypes(kind));
  const standing = await whereActive(blocks, now).first("bid");
  if (standing)
    throw new Error(`${sentence.steamId} is already blocked (block ${standing.bid}); lift that block first`);
  const ids = [];
  for (const type of blockTypes(kind)) ids.push(await insert(change, "comms", sentence, { type }));
  await change.audit("Block Added", `A ${kind} against ${auditText(sentence)}`);
  return listPunishments(db, "comms", { ids });
}

/** A row's own number, which is far shorter than a 64-bit ID. */
function rowNumber(text: string): number | undefined {
  return /^#?\d{1,10}$/.test(text) ? Number(text.replace("#", "")) : undefined;
}

const liftTitles = { steam: "Player Unbanned", ip: "Player Unbanned", mute: "Player UnMuted", gag: "Player UnGagged" };

async function lift(
  change: Change,
  table: PunishmentTable,
  query: Knex.QueryBuilder,
  reason: string,
): Promise<Punishment[]> {
  const { db, now, issuer } = change;
  const ids: number[] = await whereActive(query, now).pluck("bid");
  const ureason = fitted(escapeHtml(reason), table, "ureason", "reason");
  await db.table(table).whereIn("bid", ids).update({ RemoveType: "U", RemovedBy: issuer.aid, RemovedOn: now, ureason });
  const lifted = await listPunishments(db, table, { ids });
  for (const { id, type, name, steamId, ip } of lifted) {
    await change.audit(liftTitles[type], `Lifted ${id} against ${name} (${type === "ip" ? ip : steamId}): ${reason}`);
  }
  return lifted;
}

/** Lifts one ban by its number, or every active ban of an ID or address. */
export async function liftBans(change: Change, target: string, reason: string): Promise<Punishment[]> {
  const { db } = change;
  const bid = rowNumber(target);
  const query =
    bid === undefined ? whereBanned(db.table("bans"), parseTarget(target)) : db.table("bans").where({ bid });
  const lifted = await lift(change, "bans", query, reason);
  if (lifted.length === 0) throw new Error(`no active ban matches ${target}`);
  await db
    .table("protests")
    .whereIn(
      "bid",
      lifted.map(({ id }) => id),
    )
    .update({ archiv: protestUpheld });
  return lifted;
}

export async function liftBlocks(
  change: Change,
  target: string,
  kind: BlockKind,
  reason: string,
): Promise<Punishment[]> {
  const bid = rowNumber(target);
  const query = change.db.table("comms").whereIn("type", blockTypes(kind));
  if (bid === undefined) query.whereIn("authid", steam2Spellings(requireSteam2(target)));
  else query.where({ bid });
  const lifted = await lift(change, "comms", query, reason);
  if (lifted.length === 0) throw new Error(`no active ${kind === "silence" ? "block" : kind} matches ${target}`);
  return lifted;
}
