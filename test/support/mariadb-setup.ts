import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";
import { account, hasMariadb, MariadbServer } from "./mariadb-server.ts";

/** Vitest's global setup. The run's MariaDB starts when a test first asks for its port, so other runs never wait. */
export default async function setup(): Promise<(() => Promise<void>) | undefined> {
  if (!hasMariadb) {
    if (process.env.TYPEPAWN_REQUIRE_MARIADB === "1") {
      throw new Error("TYPEPAWN_REQUIRE_MARIADB is set, but mariadbd is not installed (Debian: mariadb-server).");
    }
    console.warn("mariadbd is not installed: skipping the MariaDB half of the database tests.");
    return undefined;
  }
  let shared: Promise<MariadbServer> | undefined;
  const starter = createServer((socket) => {
    // Each test makes some forty tables, which takes half as long without a file for each.
    shared ??= MariadbServer.create(["--innodb-file-per-table=0"]);
    shared.then(
      (server) => socket.end(String(server.port)),
      (error) => socket.end(String(error)),
    );
  }).listen(0, account.host);
  await once(starter, "listening");
  process.env.TYPEPAWN_MARIADB_STARTER = String((starter.address() as AddressInfo).port);
  return async () => {
    starter.close();
    const server = await shared?.catch(() => undefined);
    await server?.stop();
  };
}
