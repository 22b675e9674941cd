// Adding and lifting bans and comm blocks, with the rows that the panel would write.
import type { Knex } from "knex";
import { accountOf, type AdminRow } from "./accounts.ts";
import { upholdAppeals } from "./appeal-states.ts";
import type { Change } from "./change.ts";
import { escapeHtml } from "./entities.ts";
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
import { requirePermission, requireReach, requireWithinLimit } from "./rights.ts";
import { fitted } from "./text.ts";
import { endOf } from "./time.ts";

export interface Sentence extends Target {
  name: string;
  seconds: number;
  reason: string;
  /** Bars the address, and only records the Steam ID. */
  byAddress?: boolean;
}

export type BlockKind = "mute" | "gag" | "silence";

export const reportState = { open: 0, dismissed: 1, accepted: 2, banned: 3 };

function blockTypes(kind: BlockKind): number[] {
  return kind === "silence" ? Object.values(blockType) : [blockType[kind]];
}

type Barred = Pick<Sentence, "steamId" | "ip" | "byAddress">;

export function banTypeOf({ steamId, byAddress }: Barred): number {
  return steamId && !byAddress ? banType.steam : banType.ip;
}

export function whereBanned(query: Knex.QueryBuilder, target: Barred): Knex.QueryBuilder {
  const type = banTypeOf(target);
  if (type === banType.steam) return query.where({ type }).whereIn("authid", steam2Spellings(target.steamId!));
  if (!target.ip)
    throw new Error(target.byAddress ? "a ban by address needs an address" : "a ban needs a Steam ID or an address");
  return query.where({ type, ip: target.ip });
}

export async function requireNotImmune({ db, issuer }: Change, steamId: string | null | undefined): Promise<void> {
  const rows: AdminRow[] = steamId ? await db.table("admins").whereIn("authid", steam2Spellings(steamId)) : [];
  for (const row of rows) {
    const { name, immunity } = await accountOf(db, row);
    if (immunity > issuer.immunity) throw new Error(`the admin ${name} has higher immunity`);
  }
}

async function insert(change: Change, table: PunishmentTable, sentence: Sentence, fields: object): Promise<number> {
  const { db, now, issuer } = change;
  requirePermission(issuer, "addBans");
  requireWithinLimit(issuer, sentence.seconds);
  await requireNotImmune(change, sentence.steamId);
  const [id] = await db.table(table).insert({
    ...fields,
    authid: sentence.steamId ?? "",
    name: fitted(sentence.name, table, "name"),
    created: now,
    ends: endOf(now, sentence.seconds),
    length: sentence.seconds,
    reason: fitted(sentence.reason, table, "reason"),
    aid: issuer.aid,
    adminIp: issuer.host ?? "",
  });
  return id;
}

function auditText({ steamId, ip, byAddress, reason, seconds }: Sentence): string {
  return `${byAddress ? ip : (steamId ?? ip)}, ${formatLength(seconds)}: ${reason}`;
}

export async function addBan(change: Change, sentence: Sentence): Promise<Punishment[]> {
  const { db, now, issuer } = change;
  const { ip } = sentence;
  const steamId = sentence.byAddress ? undefined : sentence.steamId;
  const standing = await whereActive(whereBanned(db.table("bans"), sentence), now).first("bid");
  if (standing) throw new Error(`${steamId ?? ip} is already banned (ban ${standing.bid}); lift that ban first`);
  const id = await insert(change, "bans", sentence, { type: banTypeOf(sentence), ip: ip ?? "" });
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
  const rows: { bid: number; aid: number }[] = await whereActive(query, now).select("bid", "aid");
  await requireReach(db, issuer, "lift", rows);
  const ids = rows.map(({ bid }) => bid);
  const ureason = fitted(escapeHtml(reason), table, "ureason", "reason");
  await db.table(table).whereIn("bid", ids).update({ RemoveType: "U", RemovedBy: issuer.aid, RemovedOn: now, ureason });
  await upholdAppeals(change, table, ids);
  const lifted = await listPunishments(db, table, { ids });
  for (const { id, type, name, steamId, ip } of lifted) {
    await change.audit(liftTitles[type], `Lifted ${id} against ${name} (${type === "ip" ? ip : steamId}): ${reason}`);
  }
  return lifted;
}

/** Lifts those of the rows that are in force. */
export async function liftRows(
  change: Change,
  table: PunishmentTable,
  ids: number[],
  reason: string,
): Promise<Punishment[]> {
  const lifted = await lift(change, table, change.db.table(table).whereIn("bid", ids), reason);
  if (lifted.length === 0) throw new Error(ids.length === 1 ? "it is no longer in force" : "none of these is in force");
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
