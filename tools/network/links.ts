// Secrets that work once and expire: the link that makes the first owner, and those that set a password.
import { hashOfBytes } from "../../lib/support/hash.ts";
import type { Database } from "../db/database.ts";
import { dropExpired } from "./expiry.ts";
import { newSecret } from "./secrets.ts";

/** `reset` is mailed. `recover` comes from the command line, and works even while passwords are switched off. */
export type LinkPurpose = "owner" | "reset" | "recover";

export interface LinkRow {
  purpose: LinkPurpose;
  aid: number | null;
}

async function store(db: Database, secret: string, row: object, seconds: number): Promise<void> {
  const now = await db.now();
  await dropExpired(db, "panel_links", "token_hash", "expires", now);
  await db.table("panel_links").insert({ ...row, token_hash: hashOfBytes(secret), expires: now + seconds });
}

/** Gives the secret to put in the link. */
export async function issueLink(
  db: Database,
  purpose: LinkPurpose,
  aid: number | null,
  seconds: number,
): Promise<string> {
  const secret = newSecret();
  await store(db, secret, { purpose, aid }, seconds);
  return secret;
}

export async function findLink(db: Database, secret: string): Promise<LinkRow | undefined> {
  return db.table("panel_links").where("token_hash", hashOfBytes(secret)).whereRaw(`expires > ${db.clock}`).first();
}

/** Of two requests with the same link, only one gets past this. */
export async function spendLink(db: Database, secret: string): Promise<void> {
  const spent: number = await db.table("panel_links").where("token_hash", hashOfBytes(secret)).delete();
  if (spent === 0) throw new Error("this link has already been used");
}

/** Whether nobody has shown this value in the last so many seconds. */
export async function isFirstUse(db: Database, nonce: string, seconds: number): Promise<boolean> {
  try {
    await store(db, `nonce ${nonce}`, { purpose: "nonce" }, seconds);
    return true;
  } catch (error) {
    if (/^(ER_DUP_ENTRY|SQLITE_CONSTRAINT)/.test((error as NodeJS.ErrnoException).code ?? "")) return false;
    throw error;
  }
}
