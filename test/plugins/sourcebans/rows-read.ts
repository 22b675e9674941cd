import { createConnection, type RowDataPacket } from "mysql2/promise";
import type { TestServer } from "../../../lib/shim/index.ts";
import { expect } from "../../../lib/shim/vitest.ts";
import { arrive, databases, type Network, run } from "./support.ts";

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

/** Each kind of write, a refused join and a burst of joins read by index. It needs sbpp_comms and sbpp_checker. */
export async function expectNoScans(net: Network, server: TestServer): Promise<void> {
  const steamId = "STEAM_1:0:77";
  arrive(server, "Zed", { steamId });
  const commands = ["sm_gag Zed 5 x", "sm_ungag Zed", "sm_listbans Zed", "sm_listcomms Zed", "sm_ban Zed 5 x"];
  for (const command of [...commands, "sm_addban 5 [U:1:9]", "sm_unban [U:1:9]", "sm_banip 192.0.2.1 5"]) {
    expect(await rowsReadBy(net, server, () => run(server, command)), command).toBeLessThan(100);
  }
  const refusal = (): void => expect(arrive(server, "Zed", { steamId })).toBeKicked();
  expect(await rowsReadBy(net, server, refusal)).toBeLessThan(200);
  const burst = (): void => {
    for (let n = 0; n < 30; n++) server.join(`P${n}`);
    server.advance(1);
  };
  expect(await rowsReadBy(net, server, burst)).toBeLessThan(30 * 100);
}
