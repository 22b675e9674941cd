import { createConnection, type RowDataPacket } from "mysql2/promise";
import type { TestServer } from "../../../lib/shim/index.ts";
import { databases, type Network } from "./support.ts";

/** MariaDB's count of rows read for all that the server sends during `work`, run again in a session of its own. */
export async function rowsReadBy(net: Network, server: TestServer, work: () => void): Promise<number> {
  const { operations } = databases(server);
  const before = operations.length;
  work();
  const session = await createConnection(net.url);
  try {
    await session.query("flush status");
    for (const statement of operations.slice(before).flatMap(({ statements }) => statements))
      await session.query(statement);
    const [counters] = await session.query<RowDataPacket[]>("show session status like 'Handler_read%'");
    return counters.reduce((sum, { Value }) => sum + Number(Value), 0);
  } finally {
    await session.end();
  }
}
