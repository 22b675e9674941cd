// Times import, export and copy through the built command line: node build/tools/bench/database.js --help
import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { appendFileSync, mkdtempSync, rmSync } from "node:fs";
import { cpus, loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { packageRoot } from "../../codegen/package-root.ts";
import { parseDatabaseUrl } from "../db/address.ts";
import { connect } from "../db/connect.ts";

const budget = { seconds: 60, megabytes: 300 };

const options = new Command()
  .option("--bans <count>", "how many", Number, 1_000_000)
  .option(
    "--mariadb <url>",
    "mysql://USER:PASSWORD@HOST:PORT of a server on which to create and drop two scratch databases",
  )
  .parse()
  .opts<{ bans: number; mariadb?: string }>();

/** IDs and addresses come in no order, as real ones do, which is the costly case for an index. */
function writeSample(file: string): void {
  let text = "steam_id,ip,name,created,length,reason\n";
  for (let index = 1; index <= options.bans; index++) {
    const account = Math.imul(index, 2654435761) >>> 0;
    const ip = `10.${account >>> 24}.${(account >>> 8) & 255}.${account & 255}`;
    const created = new Date((1_500_000_000 + index * 100) * 1000).toISOString();
    text += `[U:1:${account}],${ip},Игрок ${index},${created},${index % 3 ? "1w" : "0"},"Cheating, seen in demo ${index}"\n`;
    if (text.length < 1_000_000) continue;
    appendFileSync(file, text);
    text = "";
  }
  appendFileSync(file, text);
}

const reportPeak = `data:text/javascript,process.on("exit", () => console.error("peak " + process.resourceUsage().maxRSS))`;

function typepawn(args: string[]): { output: string; seconds: number; megabytes: number } {
  const start = performance.now();
  const command = ["--import", reportPeak, join(packageRoot, "bin/typepawn.js"), ...args, "--json"];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  return {
    output: stdout,
    seconds: (performance.now() - start) / 1000,
    megabytes: Number(/peak (\d+)/.exec(stderr)![1]) / 1024,
  };
}

/** `counted` is the field of the command's JSON that must equal the number of bans. */
function measure(title: string, counted: string, ...args: string[]): void {
  const { output, seconds, megabytes } = typepawn(args);
  if (!new RegExp(`"${counted}": ${options.bans}\\b`).test(output)) throw new Error(`${title} gave ${output}`);
  const over = seconds > budget.seconds || megabytes > budget.megabytes;
  if (over) process.exitCode = 1;
  const figures = `${seconds.toFixed(1).padStart(6)} s ${megabytes.toFixed(0).padStart(5)} MB   load ${loadavg()[0].toFixed(1)}`;
  console.log(`${title.padEnd(28)}${figures}${over ? "   OVER BUDGET" : ""}`);
}

const folder = mkdtempSync(join(tmpdir(), "typepawn-bench-"));
const sample = join(folder, "sample.csv");

function measureEngine(engine: string, url: string): void {
  typepawn(["db", "migrate", "--db", url]);
  measure(`${engine} import`, "added", "import", sample, "--db", url);
  measure(`${engine} import again`, "present", "import", sample, "--db", url);
  measure(`${engine} export CSV`, "exported", "export", join(folder, "out.csv"), "--db", url);
  measure(`${engine} export JSON`, "exported", "export", join(folder, "out.json"), "--db", url);
}

async function withScratchDatabase(server: string, work: (url: string) => void): Promise<void> {
  const name = `typepawn_bench_${randomBytes(4).toString("hex")}`;
  const url = `${server.replace(/\/$/, "")}/${name}`;
  const db = await connect(parseDatabaseUrl(url), { create: true });
  try {
    work(url);
  } finally {
    await db.query(`drop database ${name}`).finally(() => db.close());
  }
}

try {
  console.log(`${options.bans} bans; Node ${process.version}; ${cpus().length} x ${cpus()[0].model}`);
  writeSample(sample);
  const sqlite = `sqlite:${join(folder, "bans.sq3")}`;
  measureEngine("SQLite", sqlite);
  if (options.mariadb) {
    await withScratchDatabase(options.mariadb, (url) => measureEngine("MariaDB", url));
    await withScratchDatabase(options.mariadb, (url) =>
      measure("SQLite to MariaDB copy", "rows", "db", "copy", "--from", sqlite, "--to", url),
    );
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
