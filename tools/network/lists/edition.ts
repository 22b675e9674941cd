import type { Database } from "../../db/database.ts";
import { keeperOf, listTables } from "../catalogue/keeper.ts";

export function refreshLists(db: Database): Promise<void> {
  return keeperOf(db).refresh();
}

/** As of the last refresh. It differs each second, and whenever a ban, a block or a refused join is seen to change. */
export function listsEdition(db: Database): string {
  const keeper = keeperOf(db);
  return [keeper.now, keeper.freshRefusals, ...listTables.map((table) => keeper.catalogue(table).revision)].join();
}
