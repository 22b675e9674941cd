// Each player's last rating, which the web panel shows.
import { steam2, unixTime } from "typepawn/std";
import { sql, sqlJoin, sqlNow } from "typepawn/std/sql";
import { table, withDatabase } from "./database";
import { type Dossier, dossiers } from "./dossier";
import { RATINGS } from "./tables";

const KEPT_SECONDS = 90 * 24 * 3600;
const RETRY_SECONDS = 60;

let nextTry = 0;

/** One operation for all whose rating has changed since it was saved. */
export async function saveRatings(): Promise<void> {
  const unsaved = dossiers().filter(({ player, isRated, isSaved }) => isRated && !isSaved && player.account !== 0);
  if (unsaved.length === 0 || unixTime() < nextTry) return;
  nextTry = unixTime() + RETRY_SECONDS;
  const rows = unsaved.map(
    ({ player, granted, checked }: Dossier) => sql`(${steam2(player.account)}, ${granted}, ${checked}, ${sqlNow})`,
  );
  for (const dossier of unsaved) dossier.isSaved = true;
  const isSaved = await withDatabase("The web panel is not told of ratings", async (database) => {
    await database.execute(
      sql`REPLACE INTO ${table(RATINGS)} (steam_id, granted, checked, rated) VALUES ${sqlJoin(rows, sql`, `)}`,
      sql`DELETE FROM ${table(RATINGS)} WHERE rated < ${sqlNow} - ${KEPT_SECONDS}`,
    );
  });
  if (isSaved) nextTry = 0;
  else for (const dossier of unsaved) dossier.isSaved = false;
}
