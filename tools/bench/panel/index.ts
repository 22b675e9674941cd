// The web panel with 1,000,000 bans on both databases, beside the PHP panel.
import { exec } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { packageRoot } from "../../../lib/support/package-root.ts";
import { account, hasMariadb, MariadbServer } from "../../../test/support/mariadb-server.ts";
import { parseDatabaseUrl } from "../../db/address.ts";
import { connect } from "../../db/connect.ts";
import type { Database } from "../../db/database.ts";
import { migrate } from "../../db/migrate.ts";
import { dropIndex } from "../../db/schema/ddl.ts";
import { panelExtensions } from "../../db/schema/panel-tables.ts";
import { tables } from "../../db/schema/tables.ts";
import { createApp } from "../../panel/app.ts";
import { panelDefaults } from "../../panel/core/panel.ts";
import type { Row } from "../row.ts";
import { quantile, underLoad, unrepeated } from "./load.ts";
import { measureOriginal, warmOriginal, type Figures } from "./original.ts";
import { bounds, costOfPage, pagesOf, type Address } from "./pages.ts";
import { startPanel } from "./process.ts";
import { fillNetwork } from "./sample.ts";

const bans = Number(process.env.TYPEPAWN_ROWS ?? 1_000_000);

/** Building an index afterwards is several times quicker than keeping it up. */
async function fill(db: Database): Promise<void> {
  for (const table of [...tables, ...panelExtensions].filter(({ name }) => ["bans", "banlog"].includes(name)))
    for (const columns of table.indexes ?? []) await dropIndex(db, table, columns);
  await fillNetwork(db, { bans, days: 3650 });
  await migrate(db);
  if (db.dialect === "mysql") await db.query("analyze table sb_bans, sb_comms, sb_banlog, sb_comments");
}

interface Prepared {
  url: string;
  pages: Map<string, Address[]>;
  counts: Map<string, Omit<Figures, "milliseconds">>;
}

/** All that is not timed, so that both engines can do it at once. */
async function prepare(db: Database, url: string, dataFolder: string): Promise<Prepared> {
  await fill(db);
  const pages = await pagesOf(db);
  const app = createApp({ ...panelDefaults, db, dataFolder, url: new URL("http://127.0.0.1/"), log: console.error });
  const get = (path: string): Response | Promise<Response> => app.request(`http://127.0.0.1/${path}`);
  await get("dashboard");
  const counts: Prepared["counts"] = new Map();
  for (const [page, addresses] of pages) counts.set(page, await costOfPage(db, addresses.map(unrepeated), get));
  return { url, pages, counts };
}

interface Measured {
  pages: Map<string, Figures>;
  whole: Row[];
}

async function measureOurs({ url, pages, counts }: Prepared, dataFolder: string): Promise<Measured> {
  const start = performance.now();
  const panel = await startPanel(url, dataFolder);
  const medianOf = async (addresses: Address[]): Promise<number> => {
    const times = [];
    for (const address of addresses.slice(1)) times.push(await panel.time(address));
    return quantile(times, 0.5);
  };
  try {
    const whole: Row[] = [
      { work: "start", unit: "s until it listens", ours: (performance.now() - start) / 1000 },
      { work: "start", unit: "s of its own CPU", ours: (await panel.usage()).cpuSeconds },
      ...(await underLoad(panel, [...pages.values()])),
      { work: "dashboard, not reused", unit: "ms", ours: await medianOf(pages.get("dashboard")!.map(unrepeated)) },
    ];
    const measured: Measured = { pages: new Map(), whole };
    for (const [page, addresses] of pages)
      measured.pages.set(page, { milliseconds: await medianOf(addresses), ...counts.get(page)! });
    return measured;
  } finally {
    await panel.stop();
  }
}

function rowsOf(engine: string, { pages, whole }: Measured, original?: Map<string, Figures>): Row[] {
  const perPage = [...pages].flatMap(([work, ours]): Row[] => {
    const theirs = original?.get(work);
    const counted = (["statements", "rows", "bytes"] as const).map((unit) => ({
      ...{ work, unit, ours: ours[unit], limit: bounds[unit] },
      note: theirs && `(PHP: ${theirs[unit].toLocaleString("en")})`,
    }));
    return [
      ...counted,
      { work, unit: "ms", ours: ours.milliseconds, theirs: theirs?.milliseconds, limit: theirs && 0.01 },
    ];
  });
  return [...perPage, ...whole].map((row) => ({ ...row, work: `${engine}: ${row.work}` }));
}

export async function measure(): Promise<Row[]> {
  const start = performance.now();
  const folder = mkdtempSync(join(tmpdir(), "typepawn-bench-"));
  const endings: (() => unknown)[] = [() => rmSync(folder, { recursive: true, force: true })];
  const open = async (url: string): Promise<Database> => {
    const db = await connect(parseDatabaseUrl(url), { create: true, connections: 1 });
    endings.unshift(() => db.close());
    await migrate(db);
    return db;
  };
  const onMariadb = async (
    release = process.env.SOURCEBANS_HOME,
  ): Promise<Prepared & { original?(): Promise<Map<string, Figures>> }> => {
    // The pool holds the tables, so that the PHP panel's scans do not wait for the disk.
    const server = await MariadbServer.create(["--innodb-buffer-pool-size=1G", "--innodb-log-file-size=512M"]);
    endings.unshift(() => server.stop());
    const url = `mysql://${account.user}:${account.password}@${account.host}:${server.port}/panel`;
    const db = await open(url);
    const php = release ? await warmOriginal(release, db) : undefined;
    endings.unshift(() => php?.stop());
    const prepared = await prepare(db, url, folder);
    return { ...prepared, original: php && (() => measureOriginal(php, db, prepared.pages)) };
  };
  const file = `sqlite:${join(folder, "bans.sq3")}`;
  const preparing = [
    open(file).then((db) => prepare(db, file, folder)),
    hasMariadb ? onMariadb() : undefined,
    promisify(exec)("npm run build:tools", { cwd: packageRoot }),
  ] as const;
  try {
    const [sqlite, mariadb] = await Promise.all(preparing);
    const ours = [await measureOurs(sqlite, folder), mariadb && (await measureOurs(mariadb, folder))] as const;
    const original = await mariadb?.original?.();
    return [
      ...rowsOf("SQLite", ours[0], original),
      ...(ours[1]
        ? rowsOf("MariaDB", ours[1], original)
        : [{ work: "MariaDB", unit: "", note: "Install mariadb-server." }]),
      ...(original ? [] : [{ work: "The PHP panel", unit: "", note: "Set SOURCEBANS_HOME." }]),
      { work: "This benchmark", unit: "s", ours: (performance.now() - start) / 1000 },
    ];
  } finally {
    await Promise.allSettled(preparing);
    for (const end of endings) await end();
  }
}
