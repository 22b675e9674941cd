import { setImmediate as letOthersRun } from "node:timers/promises";
import type { Database } from "../../db/database.ts";
import { Block, type Criteria } from "../catalogue/block.ts";
import { entryOf, type Key } from "../catalogue/entry.ts";
import { keeperOf } from "../catalogue/keeper.ts";
import type { Slice } from "../catalogue/paging.ts";
import type { PunishmentTable } from "../punishments.ts";
import { criteriaOf } from "./criteria.ts";
import type { ListFilter } from "./filter.ts";
import { listed, readJoined, type JoinedRow, type Listed } from "./listed.ts";
import type { Sight } from "./sight.ts";

export interface Paging {
  /** At most 100. */
  size: number;
  /** The `next` of the page before. Rows that arrive meanwhile do not shift what follows it. */
  after?: string;
  /** From 1. Unused beside `after`. */
  page?: number;
}

export interface ListPage {
  rows: Listed[];
  total: number;
  /** How many rows come before this page. */
  start: number;
  next: string | null;
  previousPage: number | null;
}

const largestPage = 100;
const rereadsBeforeSweep = 3;

function sliceOf({ size: asked, after = "", page = 1 }: Paging): Slice {
  const size = Math.max(1, Math.min(Math.trunc(asked) || 1, largestPage));
  const cursor = /^(-?\d{1,15})_(-?\d{1,15})$/.exec(after);
  if (cursor) return { size, skip: 0, after: { created: Number(cursor[1]), bid: Number(cursor[2]) } };
  return { size, skip: Math.max(0, Math.trunc(page) - 1 || 0) * size };
}

/** Whether the rows are still there, and still belong where the catalogue has them. */
function holds(keys: Key[], rows: JoinedRow[], criteria: Criteria, now: number): boolean {
  if (rows.length < keys.length) return false;
  const entries = rows.map((row) => entryOf(row, now));
  if (entries.some(({ created }, place) => created !== keys[place].created)) return false;
  const isFiltered = criteria.clauses.length + criteria.ranges.length > 0;
  return !isFiltered || keys.length === 0 || new Block(entries).matching(criteria).length === keys.length;
}

/** The catalogue picks the rows, and the database gives what is shown of them. The keeper must be fresh. */
export async function pageOf(
  db: Database,
  table: PunishmentTable,
  sight: Sight,
  criteria: Criteria,
  paging: Paging,
): Promise<ListPage> {
  const keeper = keeperOf(db);
  const slice = sliceOf(paging);
  for (let attempt = 0; ; attempt++) {
    const { now } = keeper;
    const { keys, total, start } = keeper.catalogue(table).find(criteria, slice);
    const ids = keys.map(({ bid }) => bid);
    const rows = await readJoined(db, table, sight, ids);
    if (attempt > rereadsBeforeSweep || holds(keys, rows, criteria, now)) {
      const last = keys.at(-1);
      return {
        rows: rows.map((row) => listed(table, sight, row, now)),
        total,
        start,
        next: last && start + keys.length < total ? `${last.created}_${last.bid}` : null,
        previousPage: start > 0 ? Math.ceil(start / slice.size) : null,
      };
    }
    await (attempt < rereadsBeforeSweep ? keeper.reread(table, ids) : keeper.sweep(table, () => letOthersRun()));
  }
}

/** Newest first. `db` must not be a transaction. */
export async function listPage(
  db: Database,
  table: PunishmentTable,
  sight: Sight,
  filter: ListFilter,
  paging: Paging,
): Promise<ListPage> {
  const criteria = await criteriaOf(db, table, sight, filter);
  await keeperOf(db).refresh();
  return pageOf(db, table, sight, criteria, paging);
}
