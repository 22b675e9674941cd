export { column, type Column, type Columns, type Row } from "./columns";
export { SqlDatabase, type SqlDatabaseOptions } from "./database";
export { type DatabaseEntry, readEntry } from "./entry";
export { SqlError, type SqlErrorKind } from "./errors";
export { LocalDatabase } from "./local";
export { FileLock } from "./lock";
export { byDialect, listColumns, sql, Sql, sqlJoin, sqlList, sqlName, sqlNow, trustedSql } from "./statement";
export type { Dialect, SqlValue } from "./statement";
export { SqlTransaction, type Outcome, type QueryResult } from "./transaction";
