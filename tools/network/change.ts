import type { Database } from "../db/database.ts";
import { decodeField, escapeHtml, unescapeHtml } from "./entities.ts";
import { Refusal } from "./refusals.ts";
import { isoTime } from "./time.ts";

/** The admin in whose name a change is made. */
export interface Issuer {
  aid: number;
  immunity: number;
  /** The program that acts for the admin, for the audit log. */
  through?: string;
}

export const consoleIssuer: Issuer = { aid: 0, immunity: Infinity };

/** One transaction, which its audit entries share: both are stored or neither is. */
export interface Change {
  db: Database;
  issuer: Issuer;
  now: number;
  /** Titles are the panel's, where it has one for the same act. */
  audit(title: string, message: string): Promise<void>;
}

export function change<T>(database: Database, issuer: Issuer, work: (change: Change) => Promise<T>): Promise<T> {
  return database.transaction(async (db) => {
    // SQLite waits for a game server's write only in a transaction that has not yet read.
    if (db.dialect === "sqlite") await db.table("log").whereRaw("0").delete();
    const now = await db.now();
    const audit = async (title: string, message: string): Promise<void> => {
      const source = { function: escapeHtml(issuer.through ?? ""), query: "", host: "" };
      const text = escapeHtml([...message].slice(0, 4000).join(""));
      await db.table("log").insert({ type: "m", title, message: text, ...source, aid: issuer.aid, created: now });
    };
    return work({ db, issuer, now, audit });
  });
}

export interface AuditEntry {
  id: number;
  created: string;
  admin: string | null;
  title: string;
  message: string;
}

export async function listAudit(db: Database, limit: number): Promise<AuditEntry[]> {
  const rows = await db
    .table("log as l")
    .leftJoin(db.name("admins as a"), "a.aid", "l.aid")
    .select("lid as id", "created", "user as admin", "title", "message")
    .orderBy("lid", "desc")
    .limit(limit);
  return rows.map((row: AuditEntry & { created: number }) => ({
    ...row,
    created: isoTime(row.created),
    admin: row.admin && decodeField(row.admin),
    message: unescapeHtml(row.message),
  }));
}

/** What a change set, for its audit entry. Refuses one that set nothing. */
export function describeFields(fields: object): string {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  if (given.length === 0) throw new Refusal("nothing to change", "name a change");
  return given.map(([key, value]) => (/password/i.test(key) ? key : `${key} = ${value}`)).join("; ");
}
