// Staff's notes on a player, who need never have been punished.
import type { Database } from "../db/database.ts";
import type { Change } from "./change.ts";
import { mayEditComment } from "./comments.ts";
import { decodeField } from "./entities.ts";
import { allSpellings, requireSteam2 } from "./identity.ts";
import { Forbidden, Missing } from "./refusals.ts";
import { requireStaff } from "./rights.ts";
import { requireMessage } from "./text.ts";
import { isoTime } from "./time.ts";

export interface Note {
  id: number;
  text: string;
  aid: number;
  author: string | null;
  created: string;
}

const mostShown = 100;

/** Newest first. */
export async function listNotes(db: Database, steamId: string): Promise<Note[]> {
  const rows: (Omit<Note, "created"> & { created: number })[] = await db
    .table("notes as n")
    .leftJoin(db.name("admins as a"), "a.aid", "n.aid")
    .select("nid as id", "body as text", "n.aid", "user as author", "created")
    .whereIn("steam_id", allSpellings(steamId))
    .orderBy("nid", "desc")
    .limit(mostShown);
  return rows.map((row) => ({ ...row, author: row.author && decodeField(row.author), created: isoTime(row.created) }));
}

export async function addNote({ db, issuer, now, audit }: Change, player: string, text: string): Promise<void> {
  requireStaff(issuer);
  const row = { steam_id: requireSteam2(player), aid: issuer.aid, body: requireMessage(text, "note"), created: now };
  const [id] = await db.table("notes").insert(row);
  await audit("Note Added", `Note ${id} on ${row.steam_id} was added.`);
}

/** Its author or an owner may. Gives the player's ID. */
export async function deleteNote({ db, issuer, audit }: Change, id: number): Promise<string> {
  const note: { steam_id: string; aid: number; body: string } | undefined = await db
    .table("notes")
    .where("nid", id)
    .first();
  if (!note) throw new Missing(`there is no note ${id}`);
  if (issuer.account && !mayEditComment(issuer.account, note)) throw new Forbidden(`note ${id} is someone else's`);
  await db.table("notes").where("nid", id).delete();
  await audit("Note Deleted", `Note ${id} on ${note.steam_id} was deleted. It read: ${note.body}`);
  return note.steam_id;
}
