import { randomBytes } from "node:crypto";
import { connect as connectSocket } from "node:net";
import { text } from "node:stream/consumers";
import { createConnection, type Connection } from "mysql2/promise";
import { onTestFinished } from "vitest";
import { account, MariadbServer } from "./mariadb-server.ts";
import { writeMariadbSchema } from "./schema-copies.ts";

export { freePort, hasMariadb, type MariadbServer } from "./mariadb-server.ts";

export interface TestMariadb {
  host: string;
  port: number;
  user: string;
  password: string;
  database: string;
  url: string;
  /** Runs on a connection of its own each time, so it works across a restart. Several statements are allowed. */
  query<T = Record<string, unknown>>(sql: string, values?: unknown[]): Promise<T[]>;
}

export interface FreshOptions {
  /** Whether to create the shared schema; true unless set. */
  migrated?: boolean;
  prefix?: string;
  /** A private server; the run's shared one unless set. */
  server?: MariadbServer;
}

async function sharedPort(): Promise<number> {
  const starter = process.env.TYPEPAWN_MARIADB_STARTER;
  if (!starter) throw new Error("MariaDB needs mariadbd, and test/support/mariadb-setup.ts as vitest's globalSetup");
  const reply = await text(connectSocket(Number(starter), account.host));
  if (!/^\d+$/.test(reply)) throw new Error(`MariaDB did not start: ${reply}`);
  return Number(reply);
}

async function queryOnce<T>(opening: Promise<Connection>, sql: string, values?: unknown[]): Promise<T[]> {
  const connection = await opening;
  try {
    return (await connection.query(sql, values))[0] as T[];
  } finally {
    await connection.end();
  }
}

/** A new database that no other test sees. It goes when its server does. */
export async function freshMariadb({ migrated = true, prefix, server }: FreshOptions = {}): Promise<TestMariadb> {
  const login = { ...account, port: server?.port ?? (await sharedPort()) };
  const database = `test_${randomBytes(6).toString("hex")}`;
  await queryOnce(createConnection(login), `create database ${database} character set utf8mb4`);
  const url = `mysql://${login.user}:${login.password}@${login.host}:${login.port}/${database}`;
  const settings = { ...login, database, charset: "utf8mb4", multipleStatements: true };
  if (migrated) {
    const connection = await createConnection(settings);
    await writeMariadbSchema(connection, url, prefix).finally(() => connection.end());
  }
  return { ...login, database, url, query: (sql, values) => queryOnce(createConnection(settings), sql, values) };
}

/** A server that the calling test may `kill` and `start`, or whose global counters it reads. It ends with the test. */
export async function privateMariadb(extraOptions: string[] = []): Promise<MariadbServer> {
  const server = await MariadbServer.create(extraOptions);
  onTestFinished(() => server.stop());
  return server;
}
