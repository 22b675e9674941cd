// The web panel with 1,000,000 bans on both databases, beside the PHP panel.
import { execSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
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
import { measureOriginal, type Figures } from "./original.ts";
import { bounds, costOfPage, pagesOf, type Address } from "./pages.ts";
import { startPanel, type PanelProcess } from "./process.ts";
import { fillNetwork } from "./sample.ts";

const bans = Number(process.env.TYPEPAWN_ROWS ?? 1_000_000);
const load = { perSecond: 200, seconds: 10, megabytes: 200 };

/** Building an index afterwards is several times quicker than keeping it up. */
async function fill(db: Database): Promise<void> {
  await migrate(db);
  for (const table of [...tables, ...panelExtensions].filter(({ name }) => ["bans", "banlog"].includes(name)))
    for (const columns of table.indexes ?? []) await dropIndex(db, table, columns);
  await fillNetwork(db, { bans, days: 3650 });
  await migrate(db);
  if (db.dialect === "mysql") await db.query("analyze table sb_bans, sb_comms, sb_banlog, sb_comments");
}

const quantile = (values: number[], share: number): number =>
  [...values].sort((a, b) => a - b)[Math.floor(values.length * share)];

/**
 * Requests are sent on time whether or not the earlier ones were answered, as visitors send them. They take the pages
 * in turn. One in ten is for a new address, and the others repeat one.
 */
async function underLoad(panel: PanelProcess, pages: Map<string, Address[]>): Promise<Row[]> {
  const kinds = [...pages.values()];
  const count = load.perSecond * load.seconds;
  const [before, start] = [await panel.usage(), performance.now()];
  const answers: Promise<number>[] = [];
  for (let sent = 0; sent < count; sent++) {
    const early = start + (sent * 1000) / load.perSecond - performance.now();
    if (early > 0) await sleep(early);
    const addresses = kinds[sent % kinds.length];
    answers.push(panel.time(addresses[sent % 10 === 0 ? Math.floor(sent / 10 / kinds.length) % addresses.length : 0]));
    // A panel that falls behind shows in the rate, and not as thousands of open connections.
    await answers.at(-100);
  }
  const waits = await Promise.all(answers);
  const seconds = (performance.now() - start) / 1000;
  const after = await panel.usage();
  const work = `${load.perSecond} requests a second`;
  const note = `(${Math.round(count / seconds)} a second answered, load ${loadavg()[0].toFixed(1)})`;
  return [
    { work, unit: `s for ${count}`, ours: seconds, limit: load.seconds + 0.5, note },
    {
      work,
      unit: "ms of CPU each",
      ours: ((after.cpuSeconds - before.cpuSeconds) * 1000) / count,
      limit: 1000 / load.perSecond,
    },
    { work, unit: "ms, 99th percentile", ours: quantile(waits, 0.99) },
    { work, unit: "peak MB", ours: after.peakMegabytes, limit: load.megabytes },
  ];
}

interface Measured {
  pages: Map<string, Figures>;
  whole: Row[];
}

async function measureOurs(
  db: Database,
  url: string,
  dataFolder: string,
  pages: Map<string, Address[]>,
): Promise<Measured> {
  const app = createApp({ ...panelDefaults, db, dataFolder, url: new URL("http://127.0.0.1/"), log: console.error });
  const get = (path: string): Response | Promise<Response> => app.request(`http://127.0.0.1/${path}`);
  await get("dashboard");
  const panel = await startPanel(url, dataFolder);
  try {
    const started = { work: "start", unit: "s of CPU", ours: (await panel.usage()).cpuSeconds };
    const measured: Measured = { pages: new Map(), whole: [started, ...(await underLoad(panel, pages))] };
    for (const [page, addresses] of pages) {
      const times = [];
      for (const address of addresses.slice(1)) times.push(await panel.time(address));
      measured.pages.set(page, { milliseconds: quantile(times, 0.5), ...(await costOfPage(db, addresses, get)) });
    }
    return measured;
  } finally {
    await panel.stop();
  }
}

async function measureOn(
  url: string,
  folder: string,
  release?: string,
): Promise<Measured & { original?: Map<string, Figures> }> {
  const db = await connect(parseDatabaseUrl(url), { create: true, connections: 1 });
  try {
    await fill(db);
    const pages = await pagesOf(db);
    const ours = await measureOurs(db, url, folder, pages);
    return { ...ours, original: release ? await measureOriginal(release, db, pages) : undefined };
  } finally {
    await db.close();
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
  execSync("npm run build:tools", { cwd: packageRoot });
  const folder = mkdtempSync(join(tmpdir(), "typepawn-bench-"));
  // The pool holds the tables, so that the PHP panel's scans do not wait for the disk.
  const server =
    hasMariadb && (await MariadbServer.create(["--innodb-buffer-pool-size=1G", "--innodb-log-file-size=512M"]));
  try {
    const sqlite = await measureOn(`sqlite:${join(folder, "bans.sq3")}`, folder);
    if (!server) return [...rowsOf("SQLite", sqlite), { work: "MariaDB", unit: "", note: "Install mariadb-server." }];
    const url = `mysql://${account.user}:${account.password}@${account.host}:${server.port}/panel`;
    const { original, ...mariadb } = await measureOn(url, folder, process.env.SOURCEBANS_HOME);
    const unmeasured = original ? [] : [{ work: "The PHP panel", unit: "", note: "Set SOURCEBANS_HOME." }];
    return [...rowsOf("SQLite", sqlite, original), ...rowsOf("MariaDB", mariadb, original), ...unmeasured];
  } finally {
    if (server) await server.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}
