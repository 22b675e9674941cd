// Editing and deleting bans and comm blocks.
import { dropAppeals } from "./appeal-states.ts";
import type { Change } from "./change.ts";
import { dropComments } from "./comments.ts";
import { dropDemos } from "./demos.ts";
import { noteEdits } from "./edits.ts";
import { requireAddress, requireSteam2, steam2Spellings, toSteam2 } from "./identity.ts";
import { formatLength } from "./lengths.ts";
import { requireNotImmune, whereBanned } from "./punish.ts";
import {
  banType,
  blockType,
  listPunishments,
  whereActive,
  type Punishment,
  type PunishmentRow,
  type PunishmentTable,
} from "./punishments.ts";
import { Missing } from "./refusals.ts";
import { requirePermission, requireReach, requireWithinLimit } from "./rights.ts";
import { fitted } from "./text.ts";
import { endOf } from "./time.ts";

/** The most rows that one change may add, edit, lift or delete. */
export const mostAtOnce = 100;

/** What is absent stays as it is. */
export interface Amendment {
  type?: Punishment["type"];
  /** Empty for none. */
  steamId?: string;
  ip?: string;
  name?: string;
  /** Counted from when the row was created. */
  seconds?: number;
  reason?: string;
}

export interface Edit {
  before: Punishment;
  after: Punishment;
  /** 0 is permanent. */
  secondsLeft: number;
}

export const subjectOf = { bans: "ban", comms: "block" } as const;

export async function requireRows(
  { db }: Pick<Change, "db">,
  table: PunishmentTable,
  ids: number[],
): Promise<PunishmentRow[]> {
  const rows: PunishmentRow[] = await db.table(table).whereIn("bid", ids);
  const absent = ids.find((id) => !rows.some(({ bid }) => bid === id));
  if (absent !== undefined) throw new Missing(`there is no ${subjectOf[table]} ${absent}`);
  return rows;
}

/** Only what differs, so that a stored ID such as `BOT` does not stand in the way of correcting a reason. */
function changedColumns(table: PunishmentTable, old: PunishmentRow, fields: Amendment): Partial<PunishmentRow> {
  const { type, steamId, ip, name, seconds, reason } = fields;
  const columns: Partial<PunishmentRow> = {};
  const types: Record<string, number | undefined> = table === "bans" ? banType : blockType;
  if (type !== undefined && types[type] === undefined)
    throw new Error(`a ${subjectOf[table]} cannot be of type ${type}`);
  if (type !== undefined && types[type] !== old.type) columns.type = types[type];
  if (steamId !== undefined && (toSteam2(steamId) ?? steamId) !== (toSteam2(old.authid) ?? old.authid))
    columns.authid = steamId && requireSteam2(steamId);
  if (table === "bans" && ip !== undefined && ip !== (old.ip ?? "")) columns.ip = ip && requireAddress(ip);
  if (name !== undefined && name !== old.name) columns.name = fitted(name, table, "name");
  if (reason !== undefined && reason !== old.reason) columns.reason = fitted(reason, table, "reason");
  if (seconds === undefined || seconds === old.length) return columns;
  // The PHP panel marks rows that have run out, and the mark would outlast the new length.
  const revived = old.RemoveType === "E" && { RemoveType: null, RemovedBy: null, RemovedOn: null };
  return { ...columns, ...revived, length: seconds, ends: endOf(old.created, seconds) };
}

async function requireMayStand(change: Change, table: PunishmentTable, row: PunishmentRow): Promise<void> {
  const { db, now, issuer } = change;
  const steamId = toSteam2(row.authid);
  const byAddress = table === "bans" && row.type === banType.ip;
  if (!byAddress && !steamId) throw new Error(`${subjectOf[table]} ${row.bid} needs a valid Steam ID`);
  requireWithinLimit(issuer, row.length);
  await requireNotImmune(change, steamId);
  const others = db.table(table).whereNot("bid", row.bid);
  if (table === "bans") whereBanned(others, { steamId, ip: row.ip ?? undefined, byAddress });
  else others.where("type", row.type).whereIn("authid", steam2Spellings(steamId!));
  const inForce = row.RemoveType === null && (row.length === 0 || row.ends > now);
  const standing = inForce && (await whereActive(others, now).first("bid"));
  if (standing)
    throw new Error(
      `${byAddress ? "that address" : steamId} already has ${subjectOf[table]} ${standing.bid}; lift that first`,
    );
}

function differences(before: Punishment, after: Punishment): string {
  const shown = (row: Punishment, key: keyof Amendment): string =>
    key === "seconds" ? formatLength(row.seconds) : `"${row[key] ?? ""}"`;
  return (["type", "steamId", "ip", "name", "seconds", "reason"] as const)
    .filter((key) => before[key] !== after[key])
    .map((key) => `${key === "seconds" ? "length" : key} from ${shown(before, key)} to ${shown(after, key)}`)
    .join("; ");
}

export async function editRows(
  change: Change,
  table: PunishmentTable,
  ids: number[],
  fields: Amendment,
): Promise<Edit[]> {
  const { db, now, issuer } = change;
  const rows = await requireRows(change, table, ids);
  await requireReach(db, issuer, "edit", rows);
  const edits: Edit[] = [];
  for (const old of rows) {
    const columns = changedColumns(table, old, fields);
    if (Object.keys(columns).length === 0) continue;
    const row = { ...old, ...columns };
    if (["type", "authid", "ip", "length"].some((column) => column in columns))
      await requireMayStand(change, table, row);
    else await requireNotImmune(change, toSteam2(row.authid));
    const [before] = await listPunishments(db, table, { ids: [row.bid] });
    await db.table(table).where("bid", row.bid).update(columns);
    const [after] = await listPunishments(db, table, { ids: [row.bid] });
    const title = `${table === "bans" ? "Ban" : "Block"} ${"length" in columns ? "length " : ""}edited`;
    await change.audit(title, `Edited ${subjectOf[table]} ${row.bid}: ${differences(before, after)}`);
    // Both generations of the comms plugin read under a minute as something else.
    edits.push({ before, after, secondsLeft: row.length && Math.max(60, row.ends - now) });
  }
  await noteEdits(change, table, ids);
  return edits;
}

/** With all that hangs on them. `files` are the demos to discard once the change is stored. */
export async function deleteRows(
  change: Change,
  table: PunishmentTable,
  ids: number[],
): Promise<{ deleted: Punishment[]; files: string[] }> {
  const { db } = change;
  requirePermission(change.issuer, "deleteBans");
  await requireRows(change, table, ids);
  const deleted = await listPunishments(db, table, { ids });
  await db.table(table).whereIn("bid", ids).delete();
  await noteEdits(change, table, ids);
  await dropComments(db, subjectOf[table], ids);
  await dropAppeals(db, table, ids);
  for (const { id, name, steamId, ip, seconds, reason } of deleted) {
    const what = `${subjectOf[table]} ${id} against ${name} (${steamId ?? ip}), ${formatLength(seconds)}: ${reason}`;
    await change.audit(table === "bans" ? "Ban Deleted" : "Block Deleted", `Deleted ${what}`);
  }
  if (table === "comms") return { deleted, files: [] };
  await db.table("banlog").whereIn("bid", ids).delete();
  return { deleted, files: await dropDemos(db, "ban", ids) };
}
