// The statements that fill a catalogue, and that tell what has changed since. None writes, and each is short, so a game
// server never waits for one.
import { randomUUID } from "node:crypto";
import { crc32 } from "node:zlib";
import type { Database } from "../../db/database.ts";
import type { PunishmentTable } from "../punishments.ts";
import { blockRows } from "./columns.ts";
import type { SourceRow } from "./entry.ts";

function columnsOf(table: PunishmentTable, alias = ""): string {
  const shared = "bid type authid name created ends length reason aid sid RemoveType RemovedBy RemovedOn".split(" ");
  return (table === "bans" ? [...shared, "ip"] : shared).map((column) => alias + column).join();
}

/** Differs whenever the row does. SQLite has no checksum, but then it sends nothing over a network. */
function rowPrint(db: Database, table: PunishmentTable, alias?: string): string {
  const joined = `concat_ws('|', ${columnsOf(table, alias)})`;
  return db.dialect === "mysql" ? `crc32(${joined})` : joined;
}

export function readRows(
  db: Database,
  table: PunishmentTable,
  where: string,
  values: number[] = [],
): Promise<SourceRow[]> {
  return db.query(`select ${columnsOf(table)} from ${db.name(table)} where ${where}`, values);
}

const boundsOf = (number: number): number[] => [number * blockRows, (number + 1) * blockRows - 1];

export function readBlock(db: Database, table: PunishmentTable, number: number): Promise<SourceRow[]> {
  return readRows(db, table, "bid between ? and ?", boundsOf(number));
}

export async function lastIdOf(db: Database, table: PunishmentTable): Promise<number | null> {
  return (await db.query<{ last: number | null }>(`select max(bid) as last from ${db.name(table)}`))[0].last;
}

/** A block's checksum, and the last row before the block. */
export async function blockPrint(
  db: Database,
  table: PunishmentTable,
  number: number,
): Promise<{ print: number; before: number | null }> {
  const name = db.name(table);
  const [{ print, earlier }] = await db.query<{ print: string | null; earlier: number | null }>(
    `select ${db.dialect === "mysql" ? "sum" : "group_concat"}(${rowPrint(db, table)}) as print,
     (select max(bid) from ${name} where bid < ?) as earlier from ${name} where bid between ? and ?`,
    [number * blockRows, ...boundsOf(number)],
  );
  return { print: crc32(String(print)), before: earlier };
}

export interface Sighting {
  list: PunishmentTable | "clock";
  /** 1 for one of the last rows of its table. */
  last: number;
  bid: number;
  print: string | number;
}

const mostLifts = 200;

/**
 * The clock, with the count of this moment's refused joins. Then a print of each row that is likely to have changed:
 * the last ones, and those lifted or edited of late.
 */
export async function readSightings(
  db: Database,
  lastRows: Record<PunishmentTable, number>,
  since: number,
): Promise<Sighting[]> {
  const limited = (select: string): string => (db.dialect === "mysql" ? `(${select})` : `select * from (${select})`);
  const parts = (["bans", "comms"] as const).flatMap((table) => {
    const from = `bid, ${rowPrint(db, table)} from ${db.name(table)}`;
    const lately = `between ? and ${db.clock} + 60`;
    return [
      limited(`select '${table}', 1, ${from} order by bid desc limit ${lastRows[table]}`),
      limited(`select '${table}', 0, ${from} where RemovedOn ${lately} order by RemovedOn desc limit ${mostLifts}`),
      `select '${table}', 0, e.bid, ${rowPrint(db, table, "r.")} from ${db.name("panel_edits")} e
       left join ${db.name(table)} r on r.bid = e.bid where e.edited ${lately} and e.list = '${table}'`,
    ];
  });
  const refusals = `select count(*) from ${db.name("banlog")} where time between ${db.clock} - 1 and ${db.clock}`;
  return db.query(
    [`select 'clock' as list, 0 as last, ${db.clock} as bid, (${refusals}) as print`, ...parts].join(" union all "),
    [since, since, since, since],
  );
}

/**
 * For each table, a text that stays the same until somebody writes to it. MySQL gives none, since it caches
 * the time of a change for a day. MariaDB's is to the second, so one that is fresh is made to differ from every other.
 */
export async function readStamps(db: Database, tables: string[]): Promise<Map<string, string>> {
  if (db.dialect === "sqlite") {
    // The version counts only what other connections wrote.
    const [{ stamp }] = await db.query<{ stamp: string }>(
      "select data_version || ' ' || total_changes() as stamp from pragma_data_version",
    );
    return new Map(tables.map((table) => [table, stamp]));
  }
  const rows = await db.query<{ name: string; changed: string | null; fresh: number | null }>(
    `select table_name as name, update_time as changed, update_time > now() - interval 2 second as fresh
     from information_schema.tables
     where table_schema = database() and table_name in (${tables.map(() => "?").join()}) and version() like '%MariaDB%'`,
    tables.map((table) => db.name(table)),
  );
  return new Map(
    rows.map(({ name, changed, fresh }) => [name.slice(db.name("").length), fresh ? randomUUID() : String(changed)]),
  );
}
