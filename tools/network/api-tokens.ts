// Bearer tokens for the JSON API. Each carries its admin's rights as they are at each request.
import { hashOfBytes } from "../../lib/support/hash.ts";
import type { Database } from "../db/database.ts";
import type { Change } from "./change.ts";
import { newSecret } from "./secrets.ts";
import { endOf, isoTime } from "./time.ts";

export interface ApiToken {
  id: number;
  name: string;
  /** How the token starts, to tell it from the others. */
  prefix: string;
  created: string;
  lastUsed: string | null;
  expires: string | null;
}

interface TokenRow {
  id: number;
  aid: number;
  name: string;
  token_prefix: string;
  created: number;
  last_used: number | null;
  expires_at: number | null;
}

const mostPerAdmin = 20;

function usable(db: Database): ReturnType<Database["table"]> {
  return db.table("api_tokens").whereNull("revoked_at").whereRaw(`(expires_at is null or expires_at > ${db.clock})`);
}

export async function listApiTokens(db: Database, aid: number): Promise<ApiToken[]> {
  const rows: TokenRow[] = await usable(db).where({ aid }).orderBy("id");
  return rows.map((row) => ({
    id: row.id,
    name: row.name,
    prefix: row.token_prefix,
    created: isoTime(row.created),
    lastUsed: row.last_used ? isoTime(row.last_used) : null,
    expires: row.expires_at ? isoTime(row.expires_at) : null,
  }));
}

/** Gives the token, which cannot be read again. With 0 days it never expires. */
export async function addApiToken({ db, issuer, now, audit }: Change, name: string, days: number): Promise<string> {
  if ((await listApiTokens(db, issuer.aid)).length >= mostPerAdmin)
    throw new Error(`an account holds at most ${mostPerAdmin} tokens; revoke one first`);
  const token = `tp_${newSecret()}`;
  await db.table("api_tokens").insert({
    aid: issuer.aid,
    name,
    token_hash: hashOfBytes(token),
    token_prefix: token.slice(0, 9),
    created: now,
    expires_at: days > 0 ? endOf(now, days * 86400) : null,
  });
  await audit("API Token Created", `The token "${name}" was created.`);
  return token;
}

export async function revokeApiToken({ db, issuer, now, audit }: Change, id: number): Promise<void> {
  const row: TokenRow | undefined = await usable(db).where({ id, aid: issuer.aid }).first();
  if (!row) throw new Error(`you have no token ${id}`);
  await db.table("api_tokens").where({ id }).update({ revoked_at: now });
  await audit("API Token Revoked", `The token "${row.name}" was revoked.`);
}

/** The admin whose token this is. Notes the use, at most once a minute. */
export async function holderOfApiToken(db: Database, token: string): Promise<number | undefined> {
  const row: (TokenRow & { now: number }) | undefined = await usable(db)
    .where("token_hash", hashOfBytes(token))
    .first("*", db.knex.raw(`${db.clock} as now`));
  if (row && row.now - (row.last_used ?? 0) >= 60)
    await db.table("api_tokens").where("id", row.id).update({ last_used: row.now });
  return row?.aid;
}
