import { mkdirSync, symlinkSync } from "node:fs";
import path from "node:path";
import Sqlite from "better-sqlite3";
import { onTestFinished } from "vitest";
import { quoteSmc } from "../../../lib/formats/smc.ts";
import type { JoinOptions, PluginSource, ServerOptions, TestServer } from "../../../lib/shim/index.ts";
import { Databases } from "../../../lib/shim/natives/database/databases.ts";
import type { Start } from "../../../lib/shim/vitest.ts";
import { parseDatabaseUrl } from "../../../tools/db/address.ts";
import { connect } from "../../../tools/db/connect.ts";
import type { Database } from "../../../tools/db/database.ts";
import { compiled } from "../../support/compile.ts";
import { type Engine, freshDatabase, scratchFolder } from "../../support/database.ts";
import { DATABASES_CFG, databasesCfg } from "../../support/databases-cfg.ts";
import { freshMariadb, type MariadbServer, type TestMariadb } from "../../support/mariadb.ts";

export const family = ["main", "admcfg", "checker", "sleuth", "comms", "report"] as const;
export type Member = (typeof family)[number];

export const SOURCEMOD = "addons/sourcemod";
export const CONFIGS = `${SOURCEMOD}/configs/sourcebans`;
export const SQLITE = `${SOURCEMOD}/data/sqlite`;

/** A change made elsewhere must have reached an online player by then. */
export const ROUND = 30;
/** Longer than the wait between attempts to connect. */
const RECONNECT = 17;

export const sbpp = (member: Member) => compiled(`plugins/sourcebans/sbpp_${member}/index.ts`);

type Settings = Record<string, string | number>;

export function sourcebansCfg(settings: Settings, sections = ""): string {
  const lines = Object.entries(settings).map(([key, value]) => `"${key}" ${quoteSmc(String(value))}`);
  return ['"SourceBans"', "{", '"Config"', "{", ...lines, "}", sections, "}", ""].join("\n");
}

export interface GameOptions extends Omit<ServerOptions, "plugins"> {
  /** Those to load after sbpp_main. */
  plugins?: readonly (Member | Exclude<PluginSource, string> | `${string}.smx`)[];
  /** Keys of `sourcebans.cfg`. `ServerID` is 1 unless set. */
  config?: Settings;
  /** False returns before the first frame. */
  settled?: boolean;
}

/** One shared database, and the game servers on it. */
export class Network {
  /** When every server's clock starts. */
  now = Math.floor(Date.now() / 1000);
  private readonly options = new WeakMap<TestServer, GameOptions>();

  constructor(
    private readonly start: Start,
    readonly url: string,
    /** For what the web panel would do. */
    readonly db: Database,
    readonly mariadb: TestMariadb | undefined,
  ) {}

  server(options: GameOptions = {}): TestServer {
    const { plugins = [], config, settled = true, root = this.gameFolder(), ...rest } = options;
    const isMember = (plugin: unknown): plugin is Member => family.includes(plugin as Member);
    const server = this.start({
      unixTime: this.now,
      ...rest,
      root,
      plugins: [sbpp("main"), ...plugins.map((plugin) => (isMember(plugin) ? sbpp(plugin) : plugin))],
      files: {
        [DATABASES_CFG]: databasesCfg("sourcebans", this.mariadb),
        [`${CONFIGS}/sourcebans.cfg`]: sourcebansCfg({
          ServerID: 1,
          DatabasePrefix: this.db.address.prefix,
          ...config,
        }),
        ...rest.files,
      },
    });
    this.options.set(server, { ...options, root, files: undefined });
    if (settled) server.settle();
    return server;
  }

  /** Ends a server as a crash would, and starts another in its folder. An outage goes on. */
  restart(crashed: TestServer, changes: GameOptions = {}): TestServer {
    crashed.close();
    const unixTime = crashed.clock.unixTime;
    const server = this.server({ ...this.options.get(crashed), unixTime, ...changes, settled: false });
    databases(server).network.down = databases(crashed).network.down;
    if (changes.settled !== false) server.settle();
    return server;
  }

  /** A table's rows, in the order of its first column. */
  rows(table: string, where: object = {}) {
    return this.db.table(table).where(where).orderByRaw("1");
  }

  /** Gives the new row's id. */
  async insert(table: string, row: object): Promise<number> {
    const [id] = await this.db.table(table).insert(row);
    return id;
  }

  /** As the panel would store it. It is permanent and a minute old, unless `row` says otherwise. */
  ban(row: Record<string, unknown>): Promise<number> {
    return this.insert("bans", this.sanction(row));
  }

  /** The same for a mute (type 1) or a gag (type 2). */
  block(row: Record<string, unknown>): Promise<number> {
    return this.insert("comms", this.sanction(row));
  }

  /** An admin of server 1, unless `link` says otherwise. */
  async admin(user: string, authid: string, row: object = {}, link: object = { server_id: 1 }): Promise<number> {
    const aid = await this.insert("admins", { user, authid, password: "", gid: -1, email: "", extraflags: 0, ...row });
    await this.insert("admins_servers_groups", {
      admin_id: aid,
      group_id: 0,
      srv_group_id: -1,
      server_id: -1,
      ...link,
    });
    return aid;
  }

  group(name: string, flags: string, immunity = 0): Promise<number> {
    return this.insert("srvgroups", { name, flags, immunity, groups_immune: "" });
  }

  private sanction({ created = this.now - 60, length = 0, ...row }: Record<string, unknown>): object {
    return { created, length, ends: Number(created) + Number(length), reason: "from the panel", ...row };
  }

  private gameFolder(): string {
    const root = scratchFolder();
    for (const folder of [SQLITE, `${SOURCEMOD}/logs`, "cfg/sourcemod"]) {
      mkdirSync(path.join(root, folder), { recursive: true });
    }
    if (this.db.address.dialect === "sqlite")
      symlinkSync(this.db.address.file, path.join(root, SQLITE, "sourcebans.sq3"));
    return root;
  }
}

export async function network(
  start: Start,
  engine: Engine,
  options: { prefix?: string; migrated?: boolean; server?: MariadbServer } = {},
): Promise<Network> {
  if (engine === "SQLite") {
    const { url, db } = await freshDatabase(engine, options);
    return new Network(start, url, db, undefined);
  }
  const mariadb = await freshMariadb(options);
  const db = await connect(parseDatabaseUrl(mariadb.url, options.prefix));
  onTestFinished(() => db.close());
  return new Network(start, mariadb.url, db, mariadb);
}

export const databases = (server: TestServer) => server.use(Databases);

/** Joins, and waits for the verdict. */
export function arrive(server: TestServer, name: string, options: JoinOptions = {}) {
  const player = server.join(name, options);
  server.advance(0.8);
  server.settle();
  return player;
}

/** Types into the console, and gives all that it prints until the database has answered. */
export function run(server: TestServer, command: string): string {
  const before = server.console.length;
  server.command(command);
  server.settle();
  return server.console.slice(before).join("\n");
}

/** Cuts the way to MariaDB. The plugin notices at its next operation. */
export function cutOff(server: TestServer): void {
  databases(server).network.down = true;
}

export function reconnect(server: TestServer): void {
  databases(server).network.down = false;
  server.advance(RECONNECT);
  server.settle();
}

/** Works on one of the server's own SQLite files. */
export function withSqlite<T>(server: TestServer, name: string, use: (file: Sqlite.Database) => T): T {
  const file = new Sqlite(path.join(server.files.root, SQLITE, `${name}.sq3`));
  try {
    return use(file);
  } finally {
    file.close();
  }
}

export function outbox(server: TestServer) {
  return withSqlite(server, "sourcebans-outbox", (file) =>
    file.prepare<[], Record<string, unknown>>("select * from outbox order by ticket").all(),
  );
}

/** The lines of `logs/sourcebans.log`. */
export function faults(server: TestServer): string[] {
  return (server.files.readText(`${SOURCEMOD}/logs/sourcebans.log`) ?? "").split("\n").filter(Boolean);
}
