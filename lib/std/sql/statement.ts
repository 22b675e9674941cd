import { mysqlText, sqliteText } from "./literal";

export type Dialect = "mysql" | "sqlite";

/** What may stand in a `${}`. Only another `Sql` is taken as SQL. */
export type SqlValue = string | number | float | boolean | null | undefined | Sql;

/** A statement or a piece of one. It becomes text when it is sent, and the dialect is known. */
export class Sql {
  constructor(readonly render: (dialect: Dialect) => string) {}
}

/** It hands its pieces to the template that it is a part of, so that text is copied once, however deep it lies. */
class Template extends Sql {
  constructor(
    readonly parts: TemplateStringsArray,
    readonly values: SqlValue[],
  ) {
    super((dialect) => addPieces([], parts, values, dialect).join(""));
  }
}

function addPieces(pieces: string[], parts: TemplateStringsArray, values: SqlValue[], dialect: Dialect): string[] {
  let index = 0;
  for (const value of values) {
    pieces.push(parts[index++]);
    if (value instanceof Template) addPieces(pieces, value.parts, value.values, dialect);
    else pieces.push(renderValue(value, dialect));
  }
  pieces.push(parts[index]);
  return pieces;
}

function renderValue(value: SqlValue, dialect: Dialect): string {
  if (value === null || value === undefined) return "NULL";
  if (typeof value === "string") return dialect === "mysql" ? mysqlText(value) : sqliteText(value);
  if (typeof value === "boolean") return value ? "1" : "0";
  if (value instanceof Sql) return value.render(dialect);
  // The space keeps `a-${b}` from becoming a comment.
  return value < 0 ? ` ${value}` : `${value}`;
}

function checkValue(value: SqlValue): void {
  if (typeof value === "number" && !Number.isFinite(value)) throw new Error(`SQL has no number ${value}`);
}

/** Builds a statement whose values can never become SQL: sql`SELECT * FROM t WHERE name = ${name}`. */
export function sql(parts: TemplateStringsArray, ...values: SqlValue[]): Sql {
  for (let index = 0; index < values.length; index++) {
    const before = parts[index];
    if (before.includes("'") && before.split("'").length % 2 === 0) {
      throw new Error(`A value brings its own quotes; remove those after: ${before}`);
    }
    checkValue(values[index]);
  }
  return values.length === 0 ? trustedSql(parts[0]) : new Template(parts, values);
}

/** Takes `text` as SQL. It is for generated schemas and rendered statements, never for anything a person typed. */
export function trustedSql(text: string): Sql {
  return new Sql(() => text);
}

/** Letters, digits and `_$-`. */
function fitsInName(byte: number): boolean {
  const letter = byte | 0x20;
  if (letter >= 0x61 && letter <= 0x7a) return true;
  return byte === 0x5f || (byte >= 0x30 && byte <= 0x39) || byte === 0x24 || byte === 0x2d;
}

/** The name of a table or column that is not known until run time, such as one with a configured prefix. */
export function sqlName(name: string): Sql {
  let valid = name.length >= 1 && name.length <= 64;
  for (let at = 0; valid && at < name.length; at++) valid = fitsInName(name.charCodeAt(at));
  if (!valid) throw new Error(`"${name}" cannot name a table or column: use 1 to 64 letters, digits, _, $ or -`);
  return trustedSql(`\`${name}\``);
}

export function sqlJoin(parts: readonly Sql[], separator: Sql): Sql {
  const kept = parts.slice();
  return new Sql((dialect) => kept.map((part) => part.render(dialect)).join(separator.render(dialect)));
}

/** The values with commas between, for `IN (…)`. No values give `NULL`, which matches nothing. */
export function sqlList<T extends SqlValue>(values: readonly T[]): Sql {
  if (values.length === 0) return trustedSql("NULL");
  const kept = values.slice();
  for (const value of kept) checkValue(value);
  return new Sql((dialect) => kept.map((value) => renderValue(value, dialect)).join(", "));
}

export function byDialect(forms: { mysql: Sql; sqlite: Sql }): Sql {
  return new Sql((dialect) => (dialect === "mysql" ? forms.mysql : forms.sqlite).render(dialect));
}

/** The database's clock, in seconds since 1970. */
export const sqlNow = new Sql((dialect) =>
  dialect === "mysql" ? "UNIX_TIMESTAMP()" : "CAST(strftime('%s', 'now') AS INTEGER)",
);

/** Gives a row with a `name` for each column of a table. */
export function listColumns(table: string): Sql {
  return byDialect({
    mysql: sql`SELECT COLUMN_NAME AS name FROM information_schema.COLUMNS
      WHERE TABLE_SCHEMA = DATABASE() AND TABLE_NAME = ${table} ORDER BY ORDINAL_POSITION`,
    sqlite: sql`SELECT name FROM pragma_table_info(${table})`,
  });
}
