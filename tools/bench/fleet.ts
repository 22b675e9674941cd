// An apply with nothing to do, as a whole command, beside rsync on the same trees.
import { execFile, execSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { packageRoot } from "../../lib/support/package-root.ts";
import { severalAtOnce } from "../../lib/support/several.ts";
import { hasFileServers, startSsh, type SshServer } from "../../test/support/file-servers.ts";
import { findProgram } from "../../test/support/mariadb-server.ts";
import { putFile } from "../site/local-copy.ts";
import type { Row } from "./row.ts";

const run = promisify(execFile);

const serverCount = Number(process.env.TYPEPAWN_SERVERS ?? 20);
const [fileCount, filesPerFolder, atOnce, rounds] = [2000, 40, 8, 3];

/** Mostly configs of a few hundred bytes, with some of the size of plugins and sounds. */
function writeLayer(layer: string): void {
  for (let n = 0; n < fileCount; n++) {
    const [folder, lines] = [Math.floor(n / filesPerFolder), n % 50 === 0 ? 10_000 : n % 5 === 0 ? 1000 : 30];
    const path = lines > 30 ? `sound/set${folder}/file${n}.wav` : `cfg/mode${folder}/file${n}.cfg`;
    putFile(layer, path, Buffer.from(`sm_setting_${n} 1\n`.repeat(lines)));
  }
}

interface Cost {
  wall: number;
  cpu: number;
}

/** The CPU seconds of the children that a process has waited for, which Linux gives in hundredths. */
function childSeconds(pid: number): number {
  const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ");
  return (Number(fields[13]) + Number(fields[14])) / 100;
}

/** Of both ends. */
async function costOf(work: () => Promise<unknown>, ssh?: SshServer): Promise<Cost> {
  const used = (): number => childSeconds(process.pid) + (ssh ? childSeconds(ssh.pid) : 0);
  const [cpu, start] = [used(), performance.now()];
  await work();
  const wall = (performance.now() - start) / 1000;
  await sleep(300); // Until sshd has seen its last sessions end.
  return { wall, cpu: used() - cpu };
}

async function compare(folder: string, games: string[], ssh?: SshServer): Promise<Row[]> {
  const server = (game: string, index: number): string =>
    `[servers.s${index}]\nlayers = ["layer"]\n` +
    (ssh
      ? `at = "sftp://${ssh.user}@127.0.0.1:${ssh.port}${game}"\nkey = "${ssh.key}"\nhost_key = "${ssh.fingerprint}"\n`
      : `at = "${game}"\n`);
  writeFileSync(join(folder, "fleet.toml"), games.map(server).join("\n"));
  const env = { ...process.env, XDG_CACHE_HOME: join(folder, "cache"), SSH_AUTH_SOCK: "" };
  const apply = (): Promise<{ stdout: string }> =>
    run(process.execPath, [join(packageRoot, "bin/typepawn.js"), "fleet", "apply", "--yes"], { cwd: folder, env });
  const shell = ssh
    ? ["-e", `ssh -F none -p ${ssh.port} -i ${ssh.key} -o UserKnownHostsFile=${join(folder, "known")}`]
    : [];
  const rsync = (): Promise<{ stdout: string }[]> =>
    severalAtOnce(games, atOnce, (game) =>
      run("rsync", ["-ri", "--checksum", ...shell, "layer/", ssh ? `${ssh.user}@127.0.0.1:${game}` : game], {
        cwd: folder,
        env,
      }),
    );

  const first = await costOf(apply, ssh);
  const [ours, theirs]: Cost[][] = [[], []];
  for (let round = 0; round < rounds; round++) {
    let said = "";
    ours.push(await costOf(async () => (said += (await apply()).stdout.replace(/.*nothing to change\n/g, "")), ssh));
    theirs.push(await costOf(async () => (said += (await rsync()).map(({ stdout }) => stdout).join("")), ssh));
    if (said) throw new Error(`There was something to do:\n${said}`);
  }
  const way = ssh ? "over SSH" : "in local folders";
  return (["wall", "cpu"] as const).flatMap((kind): Row[] => {
    const unit = kind === "cpu" ? "CPU s" : "s";
    const best = (costs: Cost[]): number => Math.min(...costs.map((cost) => cost[kind]));
    return [
      { work: `Nothing to do, ${way}`, unit, ours: best(ours), limit: 5 },
      { work: "Beside rsync --checksum", unit, ours: best(ours), theirs: best(theirs), limit: 1 },
      { work: "This computer's first look, which reads every file", unit, ours: first[kind] },
    ];
  });
}

export async function measure(): Promise<Row[]> {
  if (process.platform !== "linux" || !hasFileServers || !findProgram("rsync"))
    return [{ work: "Fleet", unit: "s", note: "needs Linux, sshd, vsftpd and rsync" }];
  execSync("npm run --silent build:tools", { cwd: packageRoot });
  const [folder, ssh] = [mkdtempSync(join(tmpdir(), "typepawn-bench-")), await startSsh()];
  try {
    writeLayer(join(folder, "layer"));
    writeFileSync(join(folder, "known"), `[127.0.0.1]:${ssh.port} ${ssh.hostKeys.ed25519}\n`);
    // One real apply makes the records that every server then has.
    const games = Array.from({ length: serverCount }, (_, index) => join(folder, `game${index}`));
    putFile(games[0], "addons/readme.txt", Buffer.alloc(0));
    writeFileSync(join(folder, "fleet.toml"), `[servers.first]\nat = "${games[0]}"\nlayers = ["layer"]\n`);
    await run(process.execPath, [join(packageRoot, "bin/typepawn.js"), "fleet", "apply", "--yes"], {
      cwd: folder,
      env: { XDG_CACHE_HOME: join(folder, "first") },
    });
    execSync(`find . -type f -exec touch -d "2 days ago" {} +`, { cwd: games[0] });
    for (const game of games.slice(1)) cpSync(games[0], game, { recursive: true, preserveTimestamps: true });
    return [...(await compare(folder, games, ssh)), ...(await compare(folder, games))];
  } finally {
    await ssh.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}
