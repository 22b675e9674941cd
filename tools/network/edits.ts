import type { Change } from "./change.ts";
import type { PunishmentTable } from "./punishments.ts";

const keptSeconds = 86_400;

/** Tells every panel process that these rows were edited or deleted. New and lifted rows need no such note. */
export async function noteEdits({ db, now }: Change, list: PunishmentTable, ids: number[]): Promise<void> {
  for (const bid of ids) await db.table("panel_edits").insert({ list, bid, edited: now });
  // By key, since deleting a range would lock the gap into which another change inserts.
  const old: number[] = await db
    .table("panel_edits")
    .where("edited", "<", now - keptSeconds)
    .limit(500)
    .pluck("id");
  if (old.length > 0) await db.table("panel_edits").whereIn("id", old).delete();
}
