import { execFile, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { tmpdir, userInfo } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { createConnection } from "mysql2/promise";
import { digestOf } from "../../lib/support/digest.ts";
import { packageRoot } from "../../lib/support/package-root.ts";
import { orElse } from "../../tools/build/or-else.ts";
import { stampOf } from "../../tools/build/stamp.ts";

export function findProgram(name: string): string | undefined {
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

const mariadbd = findProgram("mariadbd");
const installer = findProgram("mariadb-install-db");
const keptInstalls = join(packageRoot, "node_modules/.cache/typepawn-mariadb");

export const hasMariadb = mariadbd !== undefined && installer !== undefined;
export const account = { host: "127.0.0.1", user: "typepawn", password: "test-Secret-7" };

/** A loopback port that nothing listens on. */
export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, account.host);
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

/** A throwaway MariaDB on loopback, in a temporary folder of its own. */
export class MariadbServer {
  private child?: ChildProcess;
  private readonly folder = mkdtempSync(join(tmpdir(), "typepawn-mariadb-"));
  private readonly socketPath = join(this.folder, "socket");
  private readonly killOnExit = () => this.child?.kill("SIGKILL");

  private constructor(
    readonly port: number,
    private readonly extraOptions: string[],
  ) {}

  static async create(extraOptions: string[] = []): Promise<MariadbServer> {
    if (!hasMariadb) throw new Error("mariadbd is not installed");
    const server = new MariadbServer(await freePort(), extraOptions);
    await server.install();
    await server.start();
    const root = await createConnection({ socketPath: server.socketPath, user: "root" });
    await root.query("create user ?@? identified by ?", [account.user, account.host, account.password]);
    await root.query("grant all on *.* to ?@? with grant option", [account.user, account.host]);
    await root.end();
    return server;
  }

  /** The installer takes seconds, so the data that it makes is kept for the next server. */
  private async install(): Promise<void> {
    const flags = ["--auth-root-authentication-method=normal", "--skip-test-db", "--skip-name-resolve"];
    const options = [...this.options(), ...flags];
    const key = digestOf(stampOf(mariadbd!), ...options.filter((option) => !option.includes(this.folder)));
    const [data, kept] = [join(this.folder, "data"), join(keptInstalls, key)];
    if (existsSync(kept)) return cpSync(kept, data, { recursive: true });
    await promisify(execFile)(installer!, options);
    mkdirSync(keptInstalls, { recursive: true });
    const draft = mkdtempSync(`${kept}-`);
    cpSync(data, draft, { recursive: true });
    // Another process may have been first.
    orElse(() => renameSync(draft, kept), undefined);
    rmSync(draft, { recursive: true, force: true });
  }

  private options(): string[] {
    return [
      "--no-defaults",
      `--user=${userInfo().username}`,
      `--datadir=${join(this.folder, "data")}`,
      // A server that starts deletes every temporary table in this folder, those of other servers too.
      `--tmpdir=${this.folder}`,
      "--innodb-log-file-size=16M",
      // Commits reach the operating system, so they survive kill(), but nothing waits for the disk.
      "--innodb-flush-log-at-trx-commit=2",
      "--innodb-flush-method=nosync",
      "--debug-no-sync",
    ];
  }

  /** Starts it again after `kill`, with the same port and data. */
  async start(): Promise<void> {
    const log = join(this.folder, "error.log");
    const network = [`--bind-address=${account.host}`, `--port=${this.port}`, `--socket=${this.socketPath}`];
    const options = [...this.options(), ...network, "--skip-name-resolve", `--log-error=${log}`, ...this.extraOptions];
    const child = (this.child = spawn(mariadbd!, options, { stdio: "ignore" }));
    process.once("exit", this.killOnExit);
    while (child.exitCode === null && child.signalCode === null) {
      const connection = await createConnection({ socketPath: this.socketPath, user: "root" }).catch(() => undefined);
      if (connection) return connection.end();
      await sleep(50);
    }
    throw new Error(`mariadbd stopped while starting:\n${existsSync(log) ? readFileSync(log, "utf8") : ""}`);
  }

  /** Ends it as a crash would. */
  async kill(): Promise<void> {
    const child = this.child;
    this.child = undefined;
    process.off("exit", this.killOnExit);
    if (child?.kill("SIGKILL")) await once(child, "exit");
  }

  /** Ends it and deletes its data. */
  async stop(): Promise<void> {
    await this.kill();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
