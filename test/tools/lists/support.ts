import type { Database } from "../../../tools/db/database.ts";
import { filterFromQuery, listPage, sightOf } from "../../../tools/network/lists/index.ts";
import type { PunishmentTable } from "../../../tools/network/punishments.ts";
import { defaultSettings } from "../../../tools/network/settings.ts";

export const visitor = sightOf(defaultSettings, false);
export const staff = sightOf({ ...defaultSettings, hideCountries: false }, true);

/** The page that a query string asks for. */
export function ask(db: Database, query: string, sight = visitor, table: PunishmentTable = "bans") {
  const values = Object.fromEntries(new URLSearchParams(query));
  const paging = { size: Number(values.size ?? 30), after: values.after, page: Number(values.page ?? 1) };
  return listPage(db, table, sight, filterFromQuery(table, values), paging);
}

export async function idsOf(...asked: Parameters<typeof ask>) {
  return (await ask(...asked)).rows.map(({ id }) => id);
}

export async function insertEach(db: Database, table: string, rows: object[], shared: object = { reason: "" }) {
  for (const row of rows) await db.table(table).insert({ ...shared, ...row });
}

export const account = { password: "", gid: -1, email: "", extraflags: 0 };
