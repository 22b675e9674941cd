// Import, export and copy of 1,000,000 bans, each in a process of the built command line.
import { execSync, spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync } from "node:fs";
import { loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { packageRoot } from "../../lib/support/package-root.ts";
import { account, hasMariadb, MariadbServer } from "../../test/support/mariadb-server.ts";
import type { Row } from "./row.ts";

const bans = 1_000_000;
const budget = { seconds: 60, megabytes: 300 };

/** IDs and addresses come in no order, as real ones do, which is the costly case for an index. */
function writeSample(file: string): void {
  let text = "steam_id,ip,name,created,length,reason\n";
  for (let index = 1; index <= bans; index++) {
    const id = Math.imul(index, 2654435761) >>> 0;
    const ip = `10.${id >>> 24}.${(id >>> 8) & 255}.${id & 255}`;
    const created = new Date((1_500_000_000 + index * 100) * 1000).toISOString();
    text += `[U:1:${id}],${ip},Игрок ${index},${created},${index % 3 ? "1w" : "0"},"Cheating, seen in demo ${index}"\n`;
    if (text.length < 1_000_000) continue;
    appendFileSync(file, text);
    text = "";
  }
  appendFileSync(file, text);
}

const reportUsage = `data:text/javascript,process.on("exit", () => console.error("usage " + JSON.stringify(process.resourceUsage())))`;

function typepawn(args: string[]): { output: string; seconds: number; usage: NodeJS.ResourceUsage } {
  const start = performance.now();
  const command = ["--import", reportUsage, join(packageRoot, "bin/typepawn.js"), ...args, "--json"];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  const seconds = (performance.now() - start) / 1000;
  return { output: stdout, seconds, usage: JSON.parse(/^usage (.*)/m.exec(stderr)![1]) };
}

/** `counted` is the field of the command's JSON that must equal the number of bans. */
function timed(work: string, counted: string, ...args: string[]): Row[] {
  const { output, seconds, usage } = typepawn(args);
  if (!new RegExp(`"${counted}": ${bans}\\b`).test(output)) throw new Error(`${work} gave ${output}`);
  const busy = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  const note = `(${busy.toFixed(1)} s of CPU, load ${loadavg()[0].toFixed(1)})`;
  return [
    { work, unit: "s", ours: seconds, limit: budget.seconds, note },
    { work, unit: "peak MB", ours: usage.maxRSS / 1024, limit: budget.megabytes },
  ];
}

function importAndExport(engine: string, url: string, folder: string): Row[] {
  typepawn(["db", "migrate", "--db", url]);
  return [
    ...timed(`${engine}: import CSV`, "added", "import", join(folder, "sample.csv"), "--db", url),
    ...timed(`${engine}: import it again`, "present", "import", join(folder, "sample.csv"), "--db", url),
    ...timed(`${engine}: export CSV`, "exported", "export", join(folder, "out.csv"), "--db", url),
    ...timed(`${engine}: export JSON`, "exported", "export", join(folder, "out.json"), "--db", url),
  ];
}

/** MariaDB's own defaults, in place of the test server's shortcuts. */
const durable = [
  "--innodb-flush-log-at-trx-commit=1",
  "--innodb-flush-method=O_DIRECT",
  "--innodb-log-file-size=96M",
  "--skip-debug-no-sync",
];

async function onMariadb(sqlite: string, folder: string): Promise<Row[]> {
  if (!hasMariadb) return [{ work: "MariaDB", unit: "s", note: "Install mariadb-server." }];
  const server = await MariadbServer.create(durable);
  const url = `mysql://${account.user}:${account.password}@${account.host}:${server.port}`;
  try {
    return [
      ...importAndExport("MariaDB", `${url}/imported`, folder),
      ...timed("Copy SQLite to MariaDB", "rows", "db", "copy", "--from", sqlite, "--to", `${url}/copied`),
    ];
  } finally {
    await server.stop();
  }
}

export async function measure(): Promise<Row[]> {
  execSync("npm run build:tools", { cwd: packageRoot });
  const folder = mkdtempSync(join(tmpdir(), "typepawn-bench-"));
  try {
    writeSample(join(folder, "sample.csv"));
    const sqlite = `sqlite:${join(folder, "bans.sq3")}`;
    return [...importAndExport("SQLite", sqlite, folder), ...(await onMariadb(sqlite, folder))];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
