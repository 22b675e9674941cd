import type Sqlite from "better-sqlite3";

const kept = 100;

/**
 * Makes the connection reuse its latest queries. A prepared statement's memory is outside the collector's sight and is
 * freed only by a full collection, so a busy panel would pile up a hundred megabytes of them.
 */
export function reuseStatements(connection: Sqlite.Database): void {
  const prepare = connection.prepare.bind(connection);
  const statements = new Map<string, Sqlite.Statement>();
  connection.prepare = ((sql: string) => {
    if (!sql.startsWith("select ")) return prepare(sql);
    const known = statements.get(sql);
    const statement = known && !known.busy ? known.raw(false) : prepare(sql);
    statements.delete(sql);
    statements.set(sql, statement);
    if (statements.size > kept) statements.delete(statements.keys().next().value!);
    return statement;
  }) as Sqlite.Database["prepare"];
}
