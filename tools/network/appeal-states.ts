// How `protests` holds appeals. One against a comm block has `block_id`, `bid` 0 and a null `archiv`, which keeps it out
// of the PHP panel's two lists, where it would be taken for an appeal against a deleted ban.
import type { Knex } from "knex";
import type { Database } from "../db/database.ts";
import type { Change } from "./change.ts";
import { dropComments } from "./comments.ts";
import type { PunishmentTable } from "./punishments.ts";

export const archived = { open: 0, rejected: 1, accepted: 4 };

export const appealedColumn = { bans: "bid", comms: "block_id" };

export function whereOpen(query: Knex.QueryBuilder, open: boolean): Knex.QueryBuilder {
  return query.whereRaw(
    open
      ? "(archiv = 0 or (archiv is null and outcome is null))"
      : "(archiv > 0 or (archiv is null and outcome is not null))",
  );
}

/** The command line also works on a database that was never migrated. */
function holdsBlockAppeals(db: Database): Promise<boolean> {
  return db.knex.schema.hasColumn(db.name("protests"), "block_id");
}

/** For rows that are being lifted. */
export async function upholdAppeals({ db, issuer }: Change, table: PunishmentTable, ids: number[]): Promise<void> {
  const appeals = db.table("protests").whereIn(appealedColumn[table], ids);
  if (table === "bans") await appeals.update({ archiv: archived.accepted });
  else if (await holdsBlockAppeals(db)) await appeals.update({ outcome: "accepted", archivedby: issuer.aid });
}

/** For rows that are being deleted. */
export async function dropAppeals(db: Database, table: PunishmentTable, ids: number[]): Promise<void> {
  const appeals: number[] = await db.table("protests").whereIn(appealedColumn[table], ids).pluck("pid");
  await db.table("protests").whereIn("pid", appeals).delete();
  await dropComments(db, "appeal", appeals);
}
