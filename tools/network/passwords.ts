// The panel's passwords, in every form that SourceBans++ has stored them.
import { createHash } from "node:crypto";
import bcrypt from "bcryptjs";
import type { Database } from "../db/database.ts";
import { encodeField } from "./entities.ts";
import { isSameSecret } from "./secrets.ts";
import { endSessionsOf } from "./sessions.ts";
import type { Settings } from "./settings.ts";
import { shaCrypt } from "./sha-crypt.ts";

const cost = 10;
/** bcrypt ignores the rest. */
export const longestPassword = 72;
/** Well formed, so that checking it takes the usual time, and the hash of nothing. */
const decoy = `$2y$${cost}$${".".repeat(53)}`;

const isBcrypt = (hash: string): boolean => /^\$2[aby]\$(0[4-9]|1\d)\$[./A-Za-z0-9]{53}$/.test(hash);
const sha1 = (text: string): string => createHash("sha1").update(text).digest("hex");

function matchesLegacy(password: string, hash: string): boolean {
  const [, rounds = "5000", salt, sum] = /^\$5\$(?:rounds=(\d{4,5})\$)?([^$]{0,16})\$(.{43})$/.exec(hash) ?? [];
  if (sum) return isSameSecret(shaCrypt(password, salt, Number(rounds)), sum);
  return isSameSecret(sha1(sha1(`SourceBans${password}`)), hash.toLowerCase());
}

export async function hashPassword(password: string): Promise<string> {
  // The same algorithm, under the name that PHP writes.
  return (await bcrypt.hash(password, cost)).replace(/^\$2b/, "$2y");
}

/** `outdated` is a match that should be stored anew. A miss takes as long with no hash as with one. */
export async function checkPassword(password: string, hash: string): Promise<"right" | "outdated" | "wrong"> {
  if (password === "") return "wrong";
  // SourceBans++ 1.8 hashes a password after turning its punctuation into entities.
  for (const form of new Set([password, encodeField(password)])) {
    if (await bcrypt.compare(form, isBcrypt(hash) ? hash : decoy)) return form === password ? "right" : "outdated";
    if (matchesLegacy(form, hash)) return "outdated";
  }
  return "wrong";
}

export async function hashNewPassword(password: string, { shortestPassword }: Settings): Promise<string> {
  const bytes = Buffer.byteLength(password);
  if (bytes < shortestPassword) throw new Error(`a password needs at least ${shortestPassword} characters`);
  if (bytes > longestPassword) throw new Error(`a password can have at most ${longestPassword} bytes`);
  return hashPassword(password);
}

/** Whoever knew the old one is signed out, and no link that was sent earlier works. */
export async function storePassword(db: Database, aid: number, hash: string): Promise<void> {
  await db.table("admins").where({ aid }).update({ password: hash, validate: null });
  await db.table("panel_links").where({ aid }).delete();
  await endSessionsOf(db, aid);
}
