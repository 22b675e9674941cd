import { databaseAt } from "../connect.ts";
import { createIndex, createTable } from "./ddl.ts";
import { tables } from "./tables.ts";

export const pluginSchemaFile = "plugins/sourcebans/common/sqlite-schema.ts";

const placeholder = "PREFIX";

function statements(): string[] {
  const db = databaseAt({ dialect: "sqlite", file: ":memory:", prefix: placeholder });
  return tables.flatMap((table) => {
    const definitions = [
      createTable(db, table),
      ...(table.indexes ?? []).map((columns) => createIndex(db, table, columns)),
    ]
      .flatMap((builder) => builder.toSQL())
      .map(({ sql }) => sql.replace(/^create (table|index|unique index)/, "$& if not exists"));
    const seeds = (table.seed ?? []).map((row) =>
      db
        .table(table.name)
        .insert(row)
        .toQuery()
        .replace(/^insert/, "insert or ignore"),
    );
    return [...definitions, ...seeds];
  });
}

/** The text of the plugin's copy of the schema, which a test holds to this. */
export function pluginSchemaSource(): string {
  const lines = statements().map((sql) => `    \`${sql.replaceAll("`", '"').replaceAll(placeholder, "${prefix}")}\`,`);
  return [
    "// Generated from tools/db/schema/tables.ts by `npm run generate:schema`. Do not edit.",
    "",
    "/** Creates whatever is missing, so it is safe at every start. `prefix` must be letters, digits and underscores. */",
    "export function sqliteSchema(prefix: string): string[] {",
    "  return [",
    ...lines,
    "  ];",
    "}",
    "",
  ].join("\n");
}
