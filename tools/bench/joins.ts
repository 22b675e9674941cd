// 32 joins against large tables, beside SourceBans++. Both families run on the shim, whose database thread is given
// the time that a real MariaDB takes.
import { Databases, describeError, type ServerOptions, startServer } from "../../lib/shim/index.ts";
import { account, hasMariadb, MariadbServer } from "../../test/support/mariadb-server.ts";
import { connect } from "../db/connect.ts";
import { migrate } from "../db/migrate.ts";
import { databasesCfg, originalFamily, ourFamily, SOURCEMOD, withoutOriginal } from "./ban-servers.ts";
import type { Row } from "./row.ts";
import { fillWithStrangers } from "./strangers.ts";

const JOINS = 32;
const RUNS = 3;
const SIZES = [10_000, 100_000, 1_000_000];
const BANNED = "STEAM_1:0:999";

interface Result {
  /** Until the last player to join, who is banned, has been removed. */
  kickSeconds: number;
  /** Until every plugin has its answer about every player. */
  verdictSeconds: number;
  operations: number;
}

function chargeRealTime({ thread }: Databases): void {
  const add = thread.add.bind(thread);
  thread.add = ({ owner, run }, priority) => {
    const timed = (): (() => void) => {
      const start = performance.now();
      const deliver = run();
      thread.secondsPerOperation = (performance.now() - start) / 1000;
      return deliver;
    };
    add({ owner, run: timed }, priority);
  };
}

function timeJoins(options: ServerOptions): Result {
  const server = startServer(options);
  try {
    const databases = server.use(Databases);
    server.advance(5);
    chargeRealTime(databases);
    databases.operations.length = 0;
    const start = server.clock.now;
    for (let n = 1; n < JOINS; n++) server.join(`Player ${n}`, { steamId: `STEAM_1:0:${n}` });
    const last = server.join("Banned", { steamId: BANNED });
    server.clock.advance(3600, () => !last.connected);
    const kickSeconds = server.clock.now - start;
    server.settle();
    if (server.errors.length > 0) throw new Error(server.errors.map(describeError).join("\n"));
    if (last.connected || server.clients.all.length !== JOINS - 1) throw new Error("The wrong players were let in");
    return { kickSeconds, verdictSeconds: server.clock.now - start, operations: databases.operations.length };
  } finally {
    server.close();
  }
}

function medianRun(options: ServerOptions): Result {
  const results = Array.from({ length: RUNS }, () => timeJoins(options));
  return results.sort((a, b) => a.verdictSeconds - b.verdictSeconds)[RUNS >> 1];
}

async function createTables(port: number, database: string, size: number): Promise<void> {
  const db = await connect({ dialect: "mysql", ...account, port, database, prefix: "sb" }, { create: true });
  try {
    await migrate(db);
    await fillWithStrangers(db, size);
    await db.table("bans").insert({ authid: BANNED, reason: "Cheating" });
  } finally {
    await db.close();
  }
}

export async function measure(): Promise<Row[]> {
  if (!hasMariadb) return [{ work: `${JOINS} joins`, unit: "s", note: "Install mariadb-server." }];
  const plugins = ourFamily();
  const original = originalFamily();
  const note = original ? undefined : withoutOriginal;
  // The pool holds the tables, so that the original's scans do not wait for the disk.
  const mariadb = await MariadbServer.create(["--innodb-buffer-pool-size=1G", "--innodb-log-file-size=256M"]);
  const rows: Row[] = [];
  try {
    for (const size of SIZES) {
      await createTables(mariadb.port, `joins_${size}`, size);
      const files = { [`${SOURCEMOD}/configs/databases.cfg`]: databasesCfg(mariadb.port, `joins_${size}`) };
      const ours = medianRun({ plugins, files });
      const theirs = original && medianRun({ ...original, files });
      const row = (what: string, unit: string, figure: keyof Result): Row => {
        const work = `${JOINS} joins, ${size.toLocaleString("en")} bans and blocks: ${what}`;
        return { work, unit, ours: ours[figure], theirs: theirs?.[figure], note };
      };
      const limit = theirs && size === SIZES.at(-1) ? 0.01 : undefined;
      rows.push({ ...row("last verdict", "s", "verdictSeconds"), limit }, row("last kick", "s", "kickSeconds"));
      if (size === SIZES.at(-1)) rows.push(row("operations", "count", "operations"));
    }
  } finally {
    await mariadb.stop();
  }
  return rows;
}
