import type { Knex } from "knex";
import type { Database } from "../database.ts";
import type { Column, Indexed, Table } from "./columns.ts";

function addColumn(db: Database, builder: Knex.CreateTableBuilder, name: string, column: Column): void {
  if (column.type === "serial") {
    if (db.dialect === "sqlite") builder.increments(name);
    else builder.specificType(name, "int not null auto_increment primary key");
    return;
  }
  // MySQL compares names and IDs without regard to case, so SQLite is told to do the same.
  const collation = db.dialect === "sqlite" ? " collate nocase" : "";
  const type = column.type === "varchar" ? `varchar(${column.length})${collation}` : column.type;
  const added = column.choices ? builder.enu(name, column.choices) : builder.specificType(name, type);
  if (!column.nullable) added.notNullable();
  if (column.default !== undefined) added.defaultTo(column.default);
}

/** The PHP panel's list of blocks asks for this index by its column's name, and shows nothing without it. */
export const namedIndex = { table: "comms", column: "created" };

/** Otherwise unlike any name the panel uses, since its updater stops at an index name that is already taken. */
function indexName(db: Database, table: Indexed, columns: string[]): string {
  if (db.dialect === "mysql" && table.name === namedIndex.table && columns.join() === namedIndex.column)
    return namedIndex.column;
  return `${db.dialect === "sqlite" ? db.name(table.name) : "typepawn"}_${columns.join("_")}`;
}

export function createTable(db: Database, table: Table): Knex.SchemaBuilder {
  return db.knex.schema.createTable(db.name(table.name), (builder) => {
    if (db.dialect === "mysql") {
      builder.engine("InnoDB");
      builder.charset("utf8mb4");
    }
    for (const [name, column] of Object.entries(table.columns)) addColumn(db, builder, name, column);
    if (table.primary) builder.primary(table.primary);
    for (const columns of table.unique ?? []) builder.unique(columns, { indexName: indexName(db, table, columns) });
  });
}

export function createIndex(db: Database, table: Indexed, columns: string[]): Knex.SchemaBuilder {
  return db.knex.schema.alterTable(db.name(table.name), (builder) => {
    builder.index(columns, indexName(db, table, columns));
  });
}

export function dropIndex(db: Database, table: Indexed, columns: string[]): Knex.SchemaBuilder {
  return db.knex.schema.alterTable(db.name(table.name), (builder) => {
    builder.dropIndex(columns, indexName(db, table, columns));
  });
}

export function createColumn(db: Database, table: string, name: string, column: Column): Knex.SchemaBuilder {
  return db.knex.schema.alterTable(db.name(table), (builder) => addColumn(db, builder, name, column));
}

/** MySQL only. A text column keeps its collation, since a change of that would copy the table and lock it meanwhile. */
export async function widenColumn(db: Database, table: string, name: string, column: Column): Promise<void> {
  const [{ Collation }] = await db.query<{ Collation: string | null }>("show full columns from ?? where Field = ?", [
    db.name(table),
    name,
  ]);
  const type = column.type === "varchar" ? `varchar(${column.length}) collate ${Collation}` : column.type;
  await db.query(`alter table ?? modify ?? ${type} ${column.nullable ? "null" : "not null"}`, [db.name(table), name]);
}
