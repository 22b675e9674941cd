// The web panel's share of the schema. Each step looks before it acts, and none changes or removes what is there.
import type { Database } from "./database.ts";
import type { Column } from "./schema/columns.ts";
import { createColumn, createIndex, createTable, namedIndex, widenColumn } from "./schema/ddl.ts";
import { existingColumns, missingIndexes, type ColumnTypes } from "./schema/inspect.ts";
import { otherMods, seedOf, settingRows } from "./schema/panel-rows.ts";
import { panelExtensions, panelTables } from "./schema/panel-tables.ts";

export type Report = (change: string) => void;

const integers = ["tinyint", "smallint", "mediumint", "int", "bigint"];

function isNarrower(present: string, wanted: Column): boolean {
  const [, type, size] = /^(\w+)(?:\((\d+)\))?/.exec(present) ?? [];
  if (wanted.type === "varchar") return type === "varchar" && Number(size) < wanted.length!;
  // An unsigned `int` holds all 32 bits already.
  if (type === "int" && present.includes("unsigned")) return false;
  return integers.includes(type) && integers.indexOf(type) < integers.indexOf(wanted.type);
}

async function addColumns(db: Database, present: ColumnTypes, report: Report): Promise<void> {
  for (const { name: table, columns = {}, wider = {} } of panelExtensions) {
    const types = present.get(table)!;
    for (const [name, column] of Object.entries(columns)) {
      if (types.has(name)) continue;
      await createColumn(db, table, name, column);
      types.set(name, column.type);
      report(`added column ${db.name(table)}.${name}`);
    }
    // SQLite holds any value in any column.
    for (const [name, column] of db.dialect === "mysql" ? Object.entries(wider) : []) {
      if (!isNarrower(types.get(name) ?? "", column)) continue;
      await widenColumn(db, table, name, column);
      report(`widened column ${db.name(table)}.${name}`);
    }
  }
}

/** A database may have that index under another name. */
async function addNamedIndex(db: Database, report: Report): Promise<void> {
  const { table, column } = namedIndex;
  if ((await db.query("show index from ?? where Key_name = ?", [db.name(table), column])).length > 0) return;
  await createIndex(db, { name: table }, [column]);
  report(`added index on ${db.name(table)} (${column})`);
}

async function addRows(db: Database, report: Report): Promise<void> {
  const stored: string[] = await db.table("settings").pluck("setting");
  const settings = settingRows.filter(({ setting }) => !stored.includes(setting));
  if (settings.length > 0) {
    await db.table("settings").insert(settings).onConflict().ignore();
    report(`added ${settings.length} default settings to ${db.name("settings")}`);
  }
  // Any other list of games is the owner's, and what they deleted must not come back.
  const mods: number[] = await db.table("mods").orderBy("mid").pluck("mid");
  if (String(mods) === String(seedOf("mods").map(({ mid }) => mid))) {
    await db.table("mods").insert(otherMods).onConflict().ignore();
    report(`added ${otherMods.length} games to ${db.name("mods")}`);
  }
}

export async function migratePanel(db: Database, report: Report): Promise<void> {
  const present = await existingColumns(db);
  for (const table of panelTables.filter(({ name }) => !present.has(name))) {
    await createTable(db, table);
    present.set(table.name, new Map(Object.entries(table.columns).map(([name, { type }]) => [name, type])));
    report(`created table ${db.name(table.name)}`);
  }
  await addColumns(db, present, report);
  const extended = panelExtensions.map(({ name, indexes = [], mysqlIndexes = [] }) => ({
    name,
    indexes: db.dialect === "mysql" ? [...indexes, ...mysqlIndexes] : indexes,
  }));
  for (const { table, columns } of await missingIndexes(db, [...panelTables, ...extended])) {
    if (!columns.every((column) => present.get(table.name)!.has(column))) continue;
    await createIndex(db, table, columns);
    report(`added index on ${db.name(table.name)} (${columns.join(", ")})`);
  }
  if (db.dialect === "mysql") await addNamedIndex(db, report);
  await addRows(db, report);
}
