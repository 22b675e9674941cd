// Sign-ins. They live in the database, so that every panel process knows them and each can be ended.
import { hashOfBytes } from "../../lib/support/hash.ts";
import type { Database } from "../db/database.ts";
import { dropExpired } from "./expiry.ts";
import { newSecret } from "./secrets.ts";
import { lastStorableTime } from "./time.ts";

export interface Session {
  /** Null for a player who has no account. */
  aid: number | null;
  /** Set when Steam vouched for it. */
  steamId: string | null;
}

/** Gives the secret for the cookie. */
export async function startSession(db: Database, { aid, steamId }: Session, minutes: number): Promise<string> {
  const secret = newSecret();
  const now = await db.now();
  const expires = Math.min(now + minutes * 60, lastStorableTime);
  await dropExpired(db, "panel_sessions", "token_hash", "expires", now);
  await db
    .table("panel_sessions")
    .insert({ token_hash: hashOfBytes(secret), aid, steam_id: steamId, created: now, expires });
  return secret;
}

export async function findSession(db: Database, secret: string): Promise<Session | undefined> {
  return db
    .table("panel_sessions")
    .where("token_hash", hashOfBytes(secret))
    .whereRaw(`expires > ${db.clock}`)
    .first("aid", "steam_id as steamId");
}

export async function endSession(db: Database, secret: string): Promise<void> {
  await db.table("panel_sessions").where("token_hash", hashOfBytes(secret)).delete();
}

export async function endSessionsOf(db: Database, aid: number): Promise<void> {
  await db.table("panel_sessions").where({ aid }).delete();
}
