import { existsSync } from "node:fs";
import type Sqlite from "better-sqlite3";
import knex, { type Knex } from "knex";
import { requireSqlite } from "../../lib/support/sqlite.ts";
import { createEmpty } from "../../lib/support/replace-file.ts";
import { describeAddress, type DatabaseAddress, type MysqlAddress, type SqliteAddress } from "./address.ts";
import { Database } from "./database.ts";
import { SqliteClient } from "./sqlite-client.ts";
import { reuseStatements } from "./statements.ts";
import { tlsAdvice, tlsSettings } from "./tls.ts";

interface MysqlConnection {
  query(sql: string, done: (error: Error | null) => void): void;
}

const silent = (): void => {};

// By default knex writes a failed statement's values into the error, and one of them may be a password.
const common = { compileSqlOnError: false, log: { warn: silent, error: silent } } as Knex.Config;

// The driver escapes with backslashes, so the server's own mode must not apply. Row 0 is the console's.
const sessionMode = "set session sql_mode = 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO'";

function mysqlClient(address: MysqlAddress, database: string | undefined, connections = 2): Knex {
  const { host, port, socketPath, user, password } = address;
  return knex({
    ...common,
    client: "mysql2",
    connection: {
      host,
      port,
      socketPath,
      user,
      password,
      database,
      charset: "utf8mb4",
      connectTimeout: 5000,
      dateStrings: true,
      ...tlsSettings(address),
    } as Knex.MySql2ConnectionConfig,
    pool: {
      min: 0,
      max: connections,
      afterCreate: (connection: MysqlConnection, done: (error: Error | null, connection: MysqlConnection) => void) =>
        connection.query(sessionMode, (error) => done(error, connection)),
    },
  });
}

function sqliteClient({ file }: SqliteAddress): Knex {
  requireSqlite();
  return knex({
    ...common,
    client: SqliteClient as unknown as typeof Knex.Client,
    connection: { filename: file },
    useNullAsDefault: true,
    pool: {
      afterCreate: (connection: Sqlite.Database, done: (error: null, connection: Sqlite.Database) => void) => {
        reuseStatements(connection);
        done(null, connection);
      },
    },
  });
}

/** Does not connect until the first query. `connections` is the most that it opens to MySQL. */
export function databaseAt(address: DatabaseAddress, connections?: number): Database {
  return new Database(
    address.dialect === "mysql" ? mysqlClient(address, address.database, connections) : sqliteClient(address),
    address,
  );
}

async function createIfAbsent(address: DatabaseAddress): Promise<void> {
  if (address.dialect === "sqlite") return createEmpty(address.file);
  const server = mysqlClient(address, undefined);
  try {
    const found = await server("information_schema.schemata").where("schema_name", address.database);
    if (found.length === 0) await server.raw("create database ?? character set utf8mb4", [address.database]);
  } finally {
    await server.destroy();
  }
}

/** Connects, or fails with the cause. Without `create`, a mistyped name does not leave an empty database behind. */
export async function connect(
  address: DatabaseAddress,
  { create = false, connections }: { create?: boolean; connections?: number } = {},
): Promise<Database> {
  const db = databaseAt(address, connections);
  try {
    if (create) await createIfAbsent(address);
    else if (address.dialect === "sqlite" && !existsSync(address.file)) {
      throw new Error("there is no such file; `typepawn db migrate` creates it");
    }
    await db.query(address.dialect === "sqlite" ? "select count(*) from sqlite_master" : "select 1");
    return db;
  } catch (error) {
    await db.close();
    const { message, code } = error as NodeJS.ErrnoException;
    const cause = message.replace(/^select .*? - /, "") || code;
    throw new Error(`cannot open ${describeAddress(address)}: ${cause}${tlsAdvice(error as Error)}`, { cause: error });
  }
}
