// Who made a write, as the database can say it.
import { parseSteamId, printable, steam2, truncate } from "typepawn/std";
import { type Sql, sql, type SqlValue } from "typepawn/std/sql";
import { spellings } from "../../common/people";
import type { Write } from "../../common/writes";
import { table } from "../database/tables";
import { type Batch, extras } from "./batch";

const ADMIN_NAME_BYTES = 64;

export interface Issuer {
  /** The `aid`. It is 0 for the console, and for an admin from a flat file, who has no row. */
  id: Sql;
  name: Sql;
}

export function issuerOf(batch: Batch, write: Write): Issuer {
  const account = parseSteamId(write.byAuthid);
  const ownName = truncate(write.byName, ADMIN_NAME_BYTES) || "CONSOLE";
  const unknown: Issuer = { id: sql`0`, name: sql`${ownName}` };
  if (account === undefined) return unknown;
  // Two admins may share a Steam ID.
  const row = sql`FROM ${table("admins")} a WHERE a.authid IN (${spellings(account)}) ORDER BY a.aid LIMIT 1`;
  // Asked on its own first, so that trouble with that table is told from trouble with the write.
  if (!batch.addExtra(extras.issuer, sql`SELECT a.aid, a.user ${row}`)) return unknown;
  const field = (name: Sql, fallback: SqlValue): Sql => sql`COALESCE((SELECT a.${name} ${row}), ${fallback})`;
  return { id: field(sql`aid`, 0), name: field(sql`user`, ownName) };
}

/** Versions of the web panel differ in how often they decode a comment before they show it as HTML. */
function withoutMarkup(text: string): string {
  return printable(text).replaceAll("<", "_").replaceAll(">", "_").replaceAll("&", "_").replaceAll('"', "_");
}

/**
 * The schema has no place for an admin without an `aid`, so they are named in a comment on `rows` of `bans` or `comms`.
 * The web panel shows it, and `typepawn` reads it.
 */
export function noteIssuer(batch: Batch, write: Write, name: string, deed: "Issued" | "Lifted", rows: Sql): void {
  const account = parseSteamId(write.byAuthid);
  if (account === undefined) return;
  const type = name === "bans" ? "B" : "C";
  const who = write.byName === "" ? steam2(account) : `${withoutMarkup(write.byName)} (${steam2(account)})`;
  const hasNoAdmin = deed === "Issued" ? sql`aid = 0` : sql`RemovedBy = 0 AND RemovedOn = ${write.time}`;
  batch.addExtra(
    extras.note,
    sql`INSERT INTO ${table("comments")} (bid, type, aid, commenttxt, added)
      SELECT bid, ${type}, 0, ${`${deed} by ${who}`}, ${write.time} FROM ${table(name)} s WHERE ${rows} AND ${hasNoAdmin}
      AND NOT EXISTS (SELECT 1 FROM ${table("comments")} c
        WHERE c.bid = s.bid AND c.type = ${type} AND c.aid = 0 AND SUBSTR(c.commenttxt, 1, 6) = ${deed})`,
  );
}
