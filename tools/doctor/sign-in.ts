// SourceMod's MySQL client is older than ours, so an account that lets us in may still keep the server out.
import type { Database } from "../db/database.ts";
import { extensionMentions } from "../game/binaries.ts";
import { findingsOf, type Finding } from "./finding.ts";

const { problem } = findingsOf("database");

/** The ways to check a password that the 5.5 and 5.6 clients lack. */
const newerMethods = /\b(caching_sha2_password|sha256_password|ed25519|parsec)\b/;

export const signInFix =
  "on MySQL run ALTER USER … IDENTIFIED WITH mysql_native_password BY '…' (8.4 also needs mysql_native_password=ON, " +
  "and 9 cannot do it); on MariaDB run ALTER USER … IDENTIFIED BY '…'";

/** `account` is what SHOW CREATE USER gives. MariaDB can list several methods, of which one is enough. */
export function signInFindings(account: string, game: string): Finding[] {
  const methods = /\bIDENTIFIED (?:WITH|VIA) (.*)/s.exec(account)?.[1] ?? "";
  const method = newerMethods.exec(methods)?.[0];
  if (!method || methods.includes("mysql_native_password") || extensionMentions(game, "dbi.mysql.ext", method))
    return [];
  return [problem(`SourceMod cannot sign in: the user's password is checked by ${method}`, signInFix)];
}

export async function checkSignIn(db: Database, game: string): Promise<Finding[]> {
  if (db.dialect !== "mysql") return [];
  // A server too old for this statement has none of the newer methods.
  const rows = await db.query<Record<string, string>>("show create user current_user()").catch(() => []);
  return rows.flatMap((row) => signInFindings(String(Object.values(row)[0]), game));
}
