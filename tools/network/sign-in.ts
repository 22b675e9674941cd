// Finding the account that a name, an address or a Steam ID stands for, and what a sign-in changes.
import type { Database } from "../db/database.ts";
import { accountOf, isActive, type Account, type AdminRow } from "./accounts.ts";
import { findAdminByName } from "./admins.ts";
import type { Change } from "./change.ts";
import { decodeField } from "./entities.ts";
import { allSpellings } from "./identity.ts";
import { checkPassword, hashPassword } from "./passwords.ts";

const usable = (row: AdminRow): boolean => row.aid > 0 && isActive(row);

export async function adminNamed(db: Database, name: string): Promise<AdminRow | undefined> {
  // The table's own collation comes first, since that is what the PHP panel goes by.
  const byCollation = await db
    .table("admins")
    .where("user", name)
    .first()
    .catch((error: NodeJS.ErrnoException) => (/COLLATION/.test(error.code ?? "") ? undefined : Promise.reject(error)));
  const row: AdminRow | undefined = byCollation ?? (await findAdminByName(db, name));
  return row && usable(row) ? row : undefined;
}

/** Checks a password, and renews its hash if that is of an old kind. */
export async function provesAdmin(db: Database, row: AdminRow | undefined, password: string): Promise<boolean> {
  const verdict = await checkPassword(password, row?.password ?? "");
  if (row && verdict === "outdated") {
    const renewed = await hashPassword(password);
    await db.table("admins").where({ aid: row.aid, password: row.password }).update({ password: renewed });
  }
  return verdict !== "wrong";
}

export async function accountWithSteamId(db: Database, steamId: string): Promise<Account | undefined> {
  const rows: AdminRow[] = await db.table("admins").whereIn("authid", allSpellings(steamId)).orderBy("aid");
  const row = rows.find(usable);
  return row && accountOf(db, row);
}

export async function adminsWithEmail(db: Database, email: string): Promise<AdminRow[]> {
  const rows: AdminRow[] = await db.table("admins").whereNot("email", "");
  return rows.filter((row) => usable(row) && decodeField(row.email).trim().toLowerCase() === email.toLowerCase());
}

/** Whether the log has seen this admin at this address. */
export async function isKnownAt(db: Database, aid: number, host: string): Promise<boolean> {
  return Boolean(await db.table("log").where({ aid, host }).first("lid"));
}

/** The game servers' `RequireSiteLogin` reads `lastvisit`. */
export async function noteSignIn({ db, issuer, now, audit }: Change, method: string): Promise<void> {
  await db.table("admins").where("aid", issuer.aid).update({ lastvisit: now });
  await audit("Signed In", `With ${method}.`);
}
