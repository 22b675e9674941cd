// Reading the log, which `change` writes.
import type { Database } from "../db/database.ts";
import { logTypes, type Change } from "./change.ts";
import { decodeField, escapeHtml, unescapeHtml } from "./entities.ts";
import { requirePermission } from "./rights.ts";
import { isoTime } from "./time.ts";

export type LogType = keyof typeof logTypes;

export interface AuditEntry {
  id: number;
  created: string;
  admin: string | null;
  title: string;
  message: string;
}

export interface AuditFilter {
  /** Part of a title or a message. */
  text?: string;
  aid?: number;
  type?: LogType;
  /** Epoch seconds: the first that counts, and the first that does not. */
  from?: number;
  until?: number;
  /** Those with a lower number, for the next page. */
  before?: number;
  limit: number;
}

type LogRow = Omit<AuditEntry, "created"> & { created: number; type: string; host: string };

/** Newest first. */
export async function searchAudit(
  db: Database,
  filter: AuditFilter,
): Promise<(AuditEntry & { type: LogType; host: string })[]> {
  const query = db
    .table("log as l")
    .leftJoin(db.name("admins as a"), "a.aid", "l.aid")
    .select("lid as id", "created", "user as admin", "title", "message", "type", "host");
  if (filter.text) {
    const pattern = `%${escapeHtml(filter.text).replace(/[!%_]/g, "!$&")}%`;
    query.whereRaw("(title like ? escape '!' or message like ? escape '!')", [pattern, pattern]);
  }
  if (filter.aid !== undefined) query.where("l.aid", filter.aid);
  if (filter.type) query.where("type", logTypes[filter.type]);
  if (filter.from) query.where("created", ">=", filter.from);
  if (filter.until) query.where("created", "<", filter.until);
  if (filter.before) query.where("lid", "<", filter.before);
  const rows: LogRow[] = await query.orderBy("lid", "desc").limit(filter.limit);
  return rows.map((row) => ({
    ...row,
    created: isoTime(row.created),
    admin: row.admin && decodeField(row.admin),
    message: unescapeHtml(row.message),
    type: (Object.keys(logTypes) as LogType[]).find((type) => logTypes[type] === row.type) ?? "message",
    host: unescapeHtml(row.host),
  }));
}

export async function listAudit(db: Database, limit: number): Promise<AuditEntry[]> {
  const entries = await searchAudit(db, { limit });
  return entries.map(({ id, created, admin, title, message }) => ({ id, created, admin, title, message }));
}

const clearedTitle = "Log Cleared";

/** Entries that record a clearing stay for good, so that none goes without trace. */
export async function clearAudit({ db, issuer, now, audit }: Change, keepDays: number): Promise<number> {
  requirePermission(issuer, "owner");
  const until = now - keepDays * 86400;
  const count: number = await db.table("log").where("created", "<=", until).whereNot("title", clearedTitle).delete();
  await audit(clearedTitle, `${count} entries up to ${isoTime(until)} were deleted.`);
  return count;
}
