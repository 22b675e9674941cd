import type { Database } from "../db/database.ts";
import { noHoldings, type Account } from "./accounts.ts";
import { escapeHtml } from "./entities.ts";
import { Refusal } from "./refusals.ts";

/** The admin in whose name a change is made. */
export interface Issuer {
  aid: number;
  immunity: number;
  /** The program that acts for the admin, for the audit log. */
  through?: string;
  /** The address that the request came from, for the audit log. */
  host?: string;
  /** In seconds. */
  longestBan?: number | null;
  /** In a panel: the rights that the change is held to. */
  account?: Account;
}

export const consoleIssuer: Issuer = { aid: 0, immunity: Infinity };

type Source = Pick<Issuer, "through" | "host">;

export function accountIssuer(account: Account, source: Source = {}): Issuer {
  return { ...source, aid: account.aid, immunity: account.immunity, longestBan: account.longestBan, account };
}

/** Someone with no account, who holds nothing. */
export function visitorIssuer(source: Source = {}): Issuer {
  const account = { ...noHoldings, aid: -1, name: "", steamId: null, email: "", gid: null, active: true };
  return accountIssuer(account, source);
}

export const logTypes = { message: "m", warning: "w", error: "e" } as const;

/** For what is no change, such as a refusal or a failure. A change has `audit`. */
export async function writeLog(
  db: Database,
  issuer: Issuer,
  entry: { type: keyof typeof logTypes; title: string; message: string; created?: number },
): Promise<void> {
  await db.table("log").insert({
    type: logTypes[entry.type],
    title: entry.title,
    message: escapeHtml([...entry.message].slice(0, 4000).join("")),
    function: escapeHtml(issuer.through ?? ""),
    query: "",
    host: escapeHtml(issuer.host ?? ""),
    aid: issuer.aid,
    created: entry.created ?? (await db.now()),
  });
}

/** Call it once the refused change is rolled back. The title is the one that owners know to search for. */
export function logRefusal(db: Database, issuer: Issuer, message: string): Promise<void> {
  return writeLog(db, issuer, { type: "warning", title: "Hacking Attempt", message });
}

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
    // Staff's changes take turns, so that a form which is sent twice finds its first row. No game server reads this table.
    else if (issuer.account && issuer.aid > 0)
      await db.table("settings").where("setting", "config.version").forUpdate();
    const now = await db.now();
    const audit = (title: string, message: string): Promise<void> =>
      writeLog(db, issuer, { type: "message", title, message, created: now });
    return work({ db, issuer, now, audit });
  });
}

/** What a change set, for its audit entry. Refuses one that set nothing. */
export function describeFields(fields: object): string {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  if (given.length === 0) throw new Refusal("nothing to change", "name a change");
  return given.map(([key, value]) => (/password/i.test(key) ? key : `${key} = ${value}`)).join("; ");
}
