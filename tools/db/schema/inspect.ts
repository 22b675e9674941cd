import type { Database } from "../database.ts";
import type { Indexed, Table } from "./columns.ts";
import { tables } from "./tables.ts";

/** The tables that carry this database's prefix, without it. */
export async function existingTables(db: Database): Promise<string[]> {
  const rows = await db.query<{ name: string }>(
    db.dialect === "sqlite"
      ? "select name from sqlite_master where type = 'table'"
      : "select table_name as name from information_schema.tables where table_schema = database()",
  );
  const start = db.name("");
  return rows.filter((row) => row.name.startsWith(start)).map((row) => row.name.slice(start.length));
}

export async function missingTables(db: Database): Promise<Table[]> {
  const present = await existingTables(db);
  return tables.filter((table) => !present.includes(table.name));
}

/** By table, without the prefix, and then by column. */
export type ColumnTypes = Map<string, Map<string, string>>;

export async function existingColumns(db: Database): Promise<ColumnTypes> {
  const rows = await db.query<{ owner: string; name: string; type: string }>(
    db.dialect === "sqlite"
      ? `select t.name as owner, c.name, c.type from sqlite_master t, pragma_table_info(t.name) c
         where t.type = 'table' and t.name like ?`
      : `select table_name as owner, column_name as name, column_type as type from information_schema.columns
         where table_schema = database() and table_name like ?`,
    [db.name("%")],
  );
  const start = db.name("");
  const found: ColumnTypes = new Map();
  for (const { owner, name, type } of rows.filter((row) => row.owner.startsWith(start))) {
    const table = owner.slice(start.length);
    found.set(table, (found.get(table) ?? new Map<string, string>()).set(name, String(type)));
  }
  return found;
}

/** Each index's columns, in order. Full-text indexes cannot serve a look-up, so they do not count. */
async function existingIndexes(db: Database, table: string): Promise<string[][]> {
  const rows = await db.query<{ owner: string; name: string }>(
    db.dialect === "sqlite"
      ? "select i.name as owner, c.name from pragma_index_list(?) i, pragma_index_info(i.name) c order by c.seqno"
      : `select index_name as owner, column_name as name from information_schema.statistics
         where table_schema = database() and table_name = ? and index_type <> 'FULLTEXT' order by seq_in_index`,
    [db.name(table)],
  );
  const indexes = new Map<string, string[]>();
  for (const { owner, name } of rows) indexes.set(owner, [...(indexes.get(owner) ?? []), name]);
  return [...indexes.values()];
}

/** Indexes that an existing table lacks, judged by columns and not by name. */
export async function missingIndexes(
  db: Database,
  wanted: Indexed[] = tables,
): Promise<{ table: Indexed; columns: string[] }[]> {
  const present = await existingTables(db);
  const missing = [];
  for (const table of wanted) {
    if (!table.indexes || !present.includes(table.name)) continue;
    const indexes = await existingIndexes(db, table.name);
    for (const columns of table.indexes) {
      const covered = indexes.some((index) => columns.every((column, place) => index[place] === column));
      if (!covered) missing.push({ table, columns });
    }
  }
  return missing;
}

/** Tables with a text column that cannot hold every character. */
export async function narrowTables(db: Database): Promise<{ name: string; charset: string }[]> {
  if (db.dialect === "sqlite") return [];
  return db.query(
    `select table_name as name, min(character_set_name) as charset from information_schema.columns
     where table_schema = database() and table_name in (${tables.map(() => "?").join()})
     and character_set_name <> 'utf8mb4' group by table_name`,
    tables.map((table) => db.name(table.name)),
  );
}

/** Old installs have MyISAM tables, on which a failed change cannot be taken back. Gives the statements that mend them. */
export async function engineConversions(db: Database): Promise<string[]> {
  if (db.dialect === "sqlite") return [];
  const rows = await db.query<{ name: string }>(
    `select table_name as name from information_schema.tables
     where table_schema = database() and table_name in (${tables.map(() => "?").join()}) and engine <> 'InnoDB'`,
    tables.map((table) => db.name(table.name)),
  );
  return rows.map(({ name }) => `ALTER TABLE ${name} ENGINE = InnoDB;`);
}

/** For work that promises all or nothing. */
export async function requireTransactions(db: Database): Promise<void> {
  const statements = await engineConversions(db);
  if (statements.length > 0)
    throw new Error(`some tables have no transactions; back up, then run: ${statements.join(" ")}`);
}
